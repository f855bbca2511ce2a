import { dirname } from 'node:path';
import { nearestConfig } from '../config/find-config.js';
import { lossesIn } from '../decorators/repair/doubts.js';
import { repaired } from '../decorators/repair/rules.js';
import { OasError } from '../error.js';
import { type InitOptions, newConfigFile, writeSchemaCopy, writeStarterConfig } from '../project/init.js';
import { readInput } from '../project/input.js';
import type { CommandSpec } from './command.js';
import type { Session } from './session.js';

async function initSchema(session: Session, argument: string | undefined, flags: InitOptions): Promise<void> {
  if (argument !== undefined || flags.client)
    throw new OasError('--schema writes no config, so it takes no input and no --client.');
  const { files } = session;
  session.summarize(files.nameOf(await writeSchemaCopy(files, flags)), ['written'], flags);
}

async function init(session: Session, argument: string | undefined, flags: InitOptions): Promise<void> {
  const { files, io } = session;
  const file = await newConfigFile(files, flags);
  const input =
    (await session.piped(argument)) ??
    (await readInput(files, io.cwd, argument === undefined ? undefined : { file: argument }, io));
  session.warn([...input.source.warnings, ...lossesIn(repaired(input.source.document).doubts)], flags);
  const above = await nearestConfig(files, dirname(file));
  if (above && flags.config === undefined)
    session.note(
      [`${files.nameOf(above)} exists too. In this folder, commands now take the new config instead.`],
      flags,
    );
  const written = await writeStarterConfig(file, input, files, session.host(flags), flags);
  const names = new Intl.ListFormat('en-GB').format(written.map((path) => files.nameOf(path)));
  session.summarize(input.source.name, [`wrote ${names}. Read the config, then run \`oas-tool run\`.`], flags);
}

export const INIT_COMMAND: CommandSpec = {
  name: 'init',
  summary: 'Write a config that suits an export',
  example: 'openapi.json',
  configure: (command, session) =>
    command
      .argument('[input]', 'the export, or - for stdin (default: stdin or openapi.json)')
      .option('--client', 'add the steps that prepare the document for a client generator')
      .option('--schema', "only write the config's JSON Schema for your editor again, after an upgrade")
      .action((argument: string | undefined, flags: InitOptions) =>
        (flags.schema ? initSchema : init)(session, argument, flags),
      ),
};
