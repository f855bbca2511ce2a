import { basename, dirname, join, relative, resolve } from 'node:path';
import { CONFIG_NAMES, nearestConfig } from '../config/find-config.js';
import { starterConfig } from '../config/starter-config.js';
import { OasError } from '../error.js';
import { type Files, firstIn } from '../io/files.js';
import { type Host, pasteable } from '../io/host.js';
import { type FileText, writeFiles } from '../io/write-files.js';
import { printable } from '../report/escape.js';
import { frameworkAround } from './framework.js';
import type { Input } from './input.js';

export interface InitOptions {
  readonly config?: string;
  /** Write the steps for a generated client too. */
  readonly client?: boolean;
  /** Write only the copy of the config's JSON Schema. */
  readonly schema?: boolean;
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

const INSTALLED_SCHEMA = 'node_modules/oas-tool/dist/config.schema.json';

const SCHEMA_COPY = 'oas-tool.schema.json';

/** The path to the schema in the nearest install, as Node would find it. */
async function installedSchemaFrom(folder: string, files: Files): Promise<string | undefined> {
  for (let up = ''; ; up += '../') {
    if (await files.has(resolve(folder, up, INSTALLED_SCHEMA))) return (up || './') + INSTALLED_SCHEMA;
    if (resolve(folder, up) === resolve(folder, up, '..')) return undefined;
  }
}

/** An editor cannot look into the single file, and the path of a global install is another one for each colleague. */
async function schemaCopyIn(folder: string): Promise<FileText> {
  const { configSchema } = await import('../config/json-schema.js');
  return { file: join(folder, SCHEMA_COPY), text: `${JSON.stringify(configSchema())}\n` };
}

/** Writes the copy of the schema beside the config, as after an upgrade. Returns its file. */
export async function writeSchemaCopy(files: Files, { config }: InitOptions): Promise<string> {
  const found = config === undefined ? await nearestConfig(files, files.cwd) : resolve(files.cwd, config);
  const copy = await schemaCopyIn(found === undefined ? files.cwd : dirname(found));
  writeFiles([copy]);
  return copy.file;
}

/** Returns the files that it wrote. */
export async function writeStarterConfig(
  file: string,
  input: Input,
  files: Files,
  host: Host,
  { client = false }: InitOptions,
): Promise<string[]> {
  const folder = dirname(file);
  const saved = input.file === undefined ? [await savedExport(folder, input, files)] : [];
  const installedSchema = await installedSchemaFrom(folder, files);
  const config = await starterConfig(input.source, {
    input: relative(folder, input.file ?? saved[0]?.file ?? ''),
    schema: installedSchema ?? `./${SCHEMA_COPY}`,
    ...(await frameworkAround(folder, files)),
    isForClient: client,
  });
  const text = config.replace(/^ *#.*`oas-tool .*/gm, (comment) =>
    printable(pasteable(comment, { ...host, cwd: folder })),
  );
  const texts = [{ file, text }, ...saved, ...(installedSchema ? [] : [await schemaCopyIn(folder)])];
  const isChanged = writeFiles(texts);
  return texts.filter((_, index) => isChanged[index]).map((written) => written.file);
}
