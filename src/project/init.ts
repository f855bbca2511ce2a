import { basename, dirname, join, relative, resolve } from 'node:path';
import { CONFIG_NAMES } from '../config/find-config.js';
import { starterConfig } from '../config/starter-config.js';
import { OasError } from '../error.js';
import { type Files, firstIn } from '../io/files.js';
import { type FileText, writeFiles } from '../io/write-files.js';
import { frameworkAround } from './framework.js';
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

/** A config needs an input that is still there at the next run, so a piped export is saved beside it. */
async function savedExport(folder: string, { source }: Input, files: Files): Promise<FileText> {
  const text = source.rewrite(source.value);
  for (let number = 1; ; number++) {
    const file = join(folder, `openapi${number > 1 ? `-${number}` : ''}.${source.syntax}`);
    const existing = await files.find(file);
    if (!existing || Buffer.from(text).equals(existing)) return { file, text };
  }
}

const CONFIG_SCHEMA = 'node_modules/oas-tool/dist/config.schema.json';

/** The path to the schema in the nearest install, as Node would find it. Without one, an install beside the config is assumed. */
async function schemaPathFrom(folder: string, files: Files): Promise<string> {
  for (let up = ''; ; up += '../') {
    if (await files.has(resolve(folder, up, CONFIG_SCHEMA))) return (up || './') + CONFIG_SCHEMA;
    if (resolve(folder, up) === resolve(folder, up, '..')) return `./${CONFIG_SCHEMA}`;
  }
}

/** Returns the files that it wrote. */
export async function writeStarterConfig(
  file: string,
  input: Input,
  files: Files,
  { client = false }: InitOptions,
): Promise<string[]> {
  const folder = dirname(file);
  const saved = input.file === undefined ? [await savedExport(folder, input, files)] : [];
  const inputPath = relative(folder, input.file ?? saved[0]?.file ?? '');
  const starter = {
    input: inputPath,
    schema: await schemaPathFrom(folder, files),
    ...(await frameworkAround(folder, files)),
    isForClient: client,
  };
  const texts = [{ file, text: await starterConfig(input.source, starter) }, ...saved];
  const isChanged = writeFiles(texts);
  return texts.filter((_, index) => isChanged[index]).map((written) => written.file);
}
