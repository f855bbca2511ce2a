import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { OasError } from '../error.js';
import { inNewRun } from '../value/memo.js';
import { addCommand } from './command.js';
import { DECORATOR_COMMANDS } from './decorator-commands.js';
import { INSPECT_COMMANDS } from './inspect-commands.js';
import { PROJECT_COMMANDS } from './project-commands.js';
import { type Io, Session } from './session.js';

const GROUPS = { 'Decorators:': DECORATOR_COMMANDS, 'With a config:': PROJECT_COMMANDS, 'Reports:': INSPECT_COMMANDS };

/** From arguments and streams to an exit code: 0 done, 1 a finding, 2 could not do the job. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const session = new Session(io);
  const program = new Command('oas-tool')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) });
  for (const [heading, specs] of Object.entries(GROUPS)) {
    for (const spec of specs) addCommand(program.commandsGroup(heading), spec, session);
  }
  try {
    await inNewRun(() => program.parseAsync(args, { from: 'user' }));
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    session.fail(
      error instanceof OasError
        ? error
        : new OasError('this is a bug in oas-tool.', {
            details: String(error instanceof Error ? error.stack : error).split('\n'),
          }),
    );
  }
  return session.exitCode;
}
