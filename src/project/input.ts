import { resolve } from 'node:path';
import type { ConfigInput } from '../config/config.js';
import { firstIn } from '../config/find-config.js';
import { OasError } from '../error.js';
import { runExport } from '../io/export-command.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { type OpenApiFile, readOpenApi } from '../openapi/document.js';

const USUAL_NAMES = ['openapi.json', 'openapi.yaml', 'openapi.yml'];

export interface Input {
  readonly source: OpenApiFile;
  /** Absolute; none for a command or stdin. */
  readonly file?: string;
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
  const file = input ? resolve(folder, input.file) : await firstIn(files, folder, USUAL_NAMES);
  if (file === undefined)
    throw new OasError(`no input, and no ${USUAL_NAMES.join(', ')} here. Name a file, or pipe the export in.`);
  return { source: await readOpenApi(await files.read(file), files.nameOf(file)), file };
}
