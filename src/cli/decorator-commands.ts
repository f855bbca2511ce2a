import { join } from 'node:path';
import { Option } from 'commander';
import { eachOptions, type Output } from '../config/output.js';
import { split } from '../decorators/split/index.js';
import { OasError } from '../error.js';
import type { AnyDecorator } from '../pipeline/decorator.js';
import {
  extensionFor,
  formatFor,
  OUTPUT_FORMATS,
  type OutputForm,
  type OutputFormat,
  PAGES,
} from '../print/formats.js';
import { build, refuseOverwrites, warningsOf } from '../project/build.js';
import { writeOutputs } from '../project/write-outputs.js';
import type { Syntax } from '../syntax/source.js';
import type { CommandSpec } from './command.js';
import { addFlags, INPUT_HELP, withStrictAndQuiet, withVerbose } from './flags.js';
import type { CommonFlags, Session } from './session.js';

interface DecoratorFlags extends CommonFlags {
  readonly output?: string;
  readonly to?: OutputFormat;
  readonly page?: OutputForm['page'];
  readonly each?: boolean;
  readonly outDir?: string;
}

/** What a config would have under `outputs`. `--each` is the flag for an output's `each`. */
function outputFor(
  decorator: AnyDecorator,
  given: Record<string, unknown>,
  flags: DecoratorFlags,
): (inputSyntax: Syntax) => Output {
  const { output = '-', to: format, page, each, outDir } = flags;
  if (page && formatFor({ file: output, format }) !== 'html')
    throw new OasError('--page is for an HTML file. Name one with -o, or add --to html.');
  if (!each && outDir === undefined) {
    const steps = [decorator(given as never)];
    return () => ({ file: output, steps, format, page });
  }
  if (!each || outDir === undefined) throw new OasError('--each and --out-dir go together. Give both.');
  const options = eachOptions(given);
  return (inputSyntax) => ({
    file: outDir,
    steps: [],
    page,
    each: { options, fileFor: (stem) => join(outDir, stem + extensionFor(format ?? inputSyntax)) },
  });
}

async function decorateInput(
  session: Session,
  output: (inputSyntax: Syntax) => Output,
  argument: string | undefined,
  flags: DecoratorFlags,
): Promise<void> {
  const { io, files } = session;
  const input = await session.input(argument, flags);
  const plan = {
    folder: io.cwd,
    steps: [],
    outputs: [output(input.source.syntax)],
    isQuiet: flags.quiet,
    verbosity: flags.verbose ? 'details' : 'changes',
  } as const;
  const built = await build(plan, input, files);
  // A single output may replace the input: that is editing it in place.
  if (flags.each) refuseOverwrites(built);
  session.warn(warningsOf(built), flags);
  const isPrinted = !flags.each && (flags.output ?? '-') === '-';
  if (!isPrinted) await writeOutputs(built);
  for (const { name, text, notes } of built.outputs) {
    if (isPrinted) io.stdout.write(text);
    session.summarize(isPrinted ? input.source.name : `${input.source.name} → ${name}`, notes, flags);
  }
  session.note(built.shared.notes, flags);
}

export function commandFor(decorator: AnyDecorator): CommandSpec {
  const { name, summary, example = '', options } = decorator.definition;
  return {
    name,
    summary,
    example,
    configure(command, session) {
      const given = addFlags(command.argument('[input]', INPUT_HELP), options);
      if (decorator === split) {
        command
          .addOption(new Option('--each', 'write one file for each audience').conflicts(['output', 'tag', 'match']))
          .option('--out-dir <folder>', 'where --each writes');
      }
      const to = new Option('--to <format>', "the output's format (default: by its extension, else the input's)");
      withVerbose(withStrictAndQuiet(command))
        .option('-o, --output <file>', 'where to write (default: stdout)')
        .addOption(to.choices(OUTPUT_FORMATS))
        .addOption(new Option('--page <kind>', `what an HTML file is (default: ${PAGES[0]})`).choices(PAGES))
        .action((argument: string | undefined, flags: DecoratorFlags) =>
          decorateInput(session, outputFor(decorator, given(), flags), argument, flags),
        );
    },
  };
}
