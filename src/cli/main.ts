import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { OasError } from '../source/error.js';
import { addDecoratorCommands } from './decorator-commands.js';
import { addInspectCommands } from './inspect-commands.js';
import { addProjectCommands } from './project-commands.js';
import { type Io, Session } from './session.js';

/** From arguments and streams to an exit code: 0 done, 1 a finding, 2 could not do the job. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const session = new Session(io);
  const program = new Command('oas-tool')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) });
  addDecoratorCommands(program.commandsGroup('Decorators:'), session);
  addProjectCommands(program.commandsGroup('With a config:'), session);
  addInspectCommands(program.commandsGroup('Reports:'), session);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    session.fail(
      error instanceof OasError
        ? error.message
        : `this is a bug in oas-tool.\n${error instanceof Error ? error.stack : error}`,
    );
  }
  return session.exitCode;
}
