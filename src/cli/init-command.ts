import { type InitOptions, newConfigFile, writeStarterConfig } from '../project/init.js';
import { readInput } from '../project/input.js';
import type { CommandSpec } from './command.js';
import type { Session } from './session.js';

async function init(session: Session, argument: string | undefined, flags: InitOptions): Promise<void> {
  const { files, io } = session;
  const file = await newConfigFile(files, flags);
  const input =
    (await session.piped(argument)) ??
    (await readInput(files, io.cwd, argument === undefined ? undefined : { file: argument }, io));
  session.warn(input.source.warnings, flags);
  const written = await writeStarterConfig(file, input, files, flags);
  session.summarize(
    input.source.name,
    [`wrote ${written.map((path) => files.nameOf(path)).join(' and ')}. Read the config, then run \`oas-tool run\`.`],
    flags,
  );
}

export const INIT_COMMAND: CommandSpec = {
  name: 'init',
  summary: 'Write a config that suits an export',
  example: 'openapi.json',
  configure: (command, session) =>
    command
      .argument('[input]', 'the export, or - for stdin (default: stdin or openapi.json)')
      .option('--client', 'add the steps that prepare the document for a client generator')
      .action((argument: string | undefined, flags: InitOptions) => init(session, argument, flags)),
};
