import { resolve } from 'node:path';
import { Option } from 'commander';
import { split } from '../decorators/all.js';
import { decorators } from '../decorators/index.js';
import { syntaxFor, writeFiles } from '../io/write-files.js';
import type { AnyDecorator, Step } from '../pipeline/decorator.js';
import { decorate } from '../pipeline/run.js';
import { type Syntax, writeSource } from '../syntax/source.js';
import type { CommandSpec } from './command.js';
import { addFlags, INPUT_HELP, withStrictAndQuiet } from './flags.js';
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

function commandFor(decorator: AnyDecorator): CommandSpec {
  const { name, summary, example = '', options } = decorator.definition;
  return {
    name,
    summary,
    example,
    configure(command, session) {
      const given = addFlags(command.argument('[input]', INPUT_HELP), options);
      if (decorator === split) {
        command
          .addOption(new Option('--each', 'write one file for each tag').conflicts(['output', 'tag', 'match']))
          .option('--out-dir <folder>', 'where --each writes');
      }
      const to = new Option('--to <syntax>', "the output's syntax (default: by its extension, else the input's)");
      withStrictAndQuiet(command)
        .option('-o, --output <file>', 'where to write (default: stdout)')
        .addOption(to.choices(['json', 'yaml']))
        .action((argument: string | undefined, flags: DecoratorFlags) =>
          flags.each || flags.outDir !== undefined
            ? splitEach(session, given(), argument, flags)
            : runStep(session, decorator(given() as never), argument, flags),
        );
    },
  };
}

export const DECORATOR_COMMANDS: readonly CommandSpec[] = decorators.map(commandFor);
