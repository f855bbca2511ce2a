import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { OasError } from '../error.js';
import { commandOn } from '../io/host.js';
import { addCommandsFor } from './commands.js';
import { type Io, Session } from './session.js';

const EXAMPLES = `Examples:
  oas-tool init openapi.json && oas-tool run
  oas-tool migrate openapi.json with-classes.json
  oas-tool approve api/public.txt
  oas-tool check --against origin/main --merge-base
`;

/** From arguments and streams to an exit code: 0 done, 1 a finding, 2 could not do the job. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const session = new Session(io);
  const withCommand = (help: string): string => help.replace(/(?<=^ {2}|&& )oas-tool(?= [a-z])/gm, () => commandOn(io));
  const program = new Command('oas-tool')
    .description(manifest.description)
    .version(manifest.version)
    .addHelpText('before', EXAMPLES)
    .configureHelp({ minWidthToWrap: 20, subcommandTerm: (command) => command.name() })
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(withCommand(text)),
      writeErr: (text) => io.stderr.write(withCommand(text)),
    });
  try {
    await addCommandsFor(args[0], program, session);
    await program.parseAsync(args, { from: 'user' });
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
