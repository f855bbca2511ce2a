import { basename, dirname, relative, resolve } from 'node:path';
import { CONFIG_NAMES, firstIn } from '../config/find-config.js';
import { starterConfig } from '../config/starter-config.js';
import { OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { writeFiles } from '../io/write-files.js';
import type { Input } from './input.js';

export interface InitOptions {
  readonly config?: string;
  /** Write the steps for a generated client too. */
  readonly client?: boolean;
}

/** The file for a new config. An existing one is never overwritten. */
export async function newConfigFile(files: Files, { config }: InitOptions): Promise<string> {
  const file = resolve(files.cwd, config ?? CONFIG_NAMES[0]);
  const existing = await firstIn(files, dirname(file), config === undefined ? CONFIG_NAMES : [basename(file)]);
  if (existing) throw new OasError(`${files.nameOf(existing)} exists already. Edit it, or move it away first.`);
  return file;
}

export async function writeStarterConfig(file: string, input: Input, { client = false }: InitOptions): Promise<void> {
  writeFiles([{ file, text: await starterConfig(input.source, relative(dirname(file), input.file ?? ''), client) }]);
}
