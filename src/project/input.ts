import { resolve } from 'node:path';
import { type DocumentFile, readOpenApi } from '../api-platform/read.js';
import type { ConfigInput } from '../config/config.js';
import { OasError } from '../error.js';
import { runExport } from '../io/export-command.js';
import { type Files, firstIn } from '../io/files.js';
import type { Host } from '../io/host.js';
import { shellWord } from '../text/wording.js';
import { frameworkAround } from './framework.js';

const USUAL_NAMES = ['openapi.json', 'openapi.yaml', 'openapi.yml'];

export interface Input {
  readonly source: DocumentFile;
  /** Absolute; none for a command or stdin. */
  readonly file?: string;
}

/** The absolute path of a file that the user named. */
export function localFile(folder: string, name: string): string {
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(name)) return resolve(folder, name);
  throw new OasError(
    `${name} is a URL, and oas-tool never uses the network. Save or pipe what \`curl -fsS ${shellWord(name)}\` prints, ` +
      "or make that the config's input command.",
  );
}

/** Reads what is named, or else the file with a usual name in the folder. */
export async function readInput(
  files: Files,
  folder: string,
  input: ConfigInput | undefined,
  host: Host,
): Promise<Input> {
  if (input && 'command' in input) {
    return { source: await readOpenApi(await runExport(input.command, folder, host), input.command.join(' ')) };
  }
  const file = input ? localFile(folder, input.file) : await firstIn(files, folder, USUAL_NAMES);
  if (file === undefined) {
    const { exportCommand } = await frameworkAround(folder, files);
    throw new OasError(
      `no input, and no ${USUAL_NAMES.join(', ')} here. Name a file, pipe the export in, or set the config's input. ` +
        `\`${exportCommand.join(' ')}\` prints it.`,
    );
  }
  return { source: await readOpenApi(await files.read(file), files.nameOf(file)), file };
}
