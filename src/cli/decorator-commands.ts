import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { split } from '../decorators/all.js';
import { decorators } from '../decorators/index.js';
import type { Step } from '../pipeline/decorator.js';
import { decorate } from '../pipeline/run.js';
import { syntaxFor, writeFiles } from '../project/output.js';
import { type Syntax, writeSource } from '../source/source.js';
import { addCommand, addFlags, INPUT_HELP, withStrictAndQuiet } from './flags.js';
import type { CommonFlags, Session } from './session.js';
import { splitEach } from './split-each.js';

export interface DecoratorFlags extends CommonFlags {
  readonly output?: string;
  readonly to?: Syntax;
  readonly each?: boolean;
  readonly outDir?: string;
}

async function runStep(
  session: Session,
  step: Step,
  argument: string | undefined,
  flags: DecoratorFlags,
): Promise<void> {
  const { cwd, stdout } = session.io;
  const { source } = await session.input(argument, flags);
  const { document, notes, warnings } = await decorate(source.value, [step], {
    readFile: (file) => session.files.read(resolve(cwd, file)),
  });
  session.warn([...source.warnings, ...warnings], flags);
  const { output = '-' } = flags;
  const text = await writeSource(source, document, flags.to ?? syntaxFor(output));
  if (output === '-') stdout.write(text);
  else writeFiles([{ file: resolve(cwd, output), text }]);
  session.summarize(output === '-' ? source.name : `${source.name} → ${output}`, notes, flags);
}

export function addDecoratorCommands(program: Command, session: Session): void {
  for (const decorator of decorators) {
    const { name, summary, example = '', options } = decorator.definition;
    const command = addCommand(program, name, summary, example).argument('[input]', INPUT_HELP);
    const given = addFlags(command, options);
    if (decorator === split) {
      command
        .addOption(new Option('--each', 'write one file for each tag').conflicts(['output', 'tag', 'match']))
        .option('--out-dir <folder>', 'where --each writes');
    }
    withStrictAndQuiet(command)
      .option('-o, --output <file>', 'where to write (default: stdout)')
      .addOption(
        new Option('--to <syntax>', "the output's syntax (default: by its extension, else the input's)").choices([
          'json',
          'yaml',
        ]),
      )
      .action((argument: string | undefined, flags: DecoratorFlags) =>
        flags.each || flags.outDir !== undefined
          ? splitEach(session, given(), argument, flags)
          : runStep(session, decorator(given() as never), argument, flags),
      );
  }
}
