// The values that a config takes from outside.

import { resolve } from 'node:path';
import { OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { decode } from '../syntax/decode.js';
import { readSource } from '../syntax/source.js';
import { environmentNamesIn, isVariableName, type Variables } from '../text/placeholders.js';
import { suggestion } from '../text/spelling.js';
import { type Path, pathIn, valueAt } from '../value/pointer.js';
import { type Dict, entriesOf, isContainer, isDict, keysOf, textOf, type Value } from '../value/value.js';
import type { ConfigValues } from './values.js';

export interface ConfigVariables {
  readonly values: Variables;
  /** The names of the environment's variables that they read. */
  readonly environment: readonly string[];
  /** Absolute. */
  readonly files: readonly string[];
  /** About values that may not be what their author expects. */
  readonly notes: readonly string[];
}

const KEYS_BY_SOURCE = { env: ['env', 'default'], file: ['file', 'pointer'] };

/** CI systems set a secret that does not exist to the empty text, so that counts as missing. */
function fromEnvironment({ env: name, default: fallback }: Dict, env: Host['env']): string {
  const value = env[textOf(name)];
  if (value) return value;
  if (fallback === undefined || fallback === null || isContainer(fallback))
    throw new OasError(
      `the environment variable ${textOf(name)} is not set, or empty. Set it, or give a default. No .env file is read.`,
    );
  return textOf(fallback);
}

async function fromFile(file: string, pointer: Value | undefined, files: Files): Promise<string> {
  const [bytes, name] = [await files.read(file), files.nameOf(file)];
  // Git may change the line ends, and an editor adds the last one.
  if (pointer === undefined) return decode(bytes, name).replaceAll('\r\n', '\n').replace(/\n$/, '');
  if (!/^#?\//.test(textOf(pointer))) throw new OasError('a pointer starts with a slash: /version.');
  const value = valueAt((await readSource(bytes, name)).value, pathIn(textOf(pointer)));
  if (value === undefined || value === null || isContainer(value))
    throw new OasError(`${name} has no text or number at ${textOf(pointer)}.`);
  return textOf(value);
}

/** Symfony reads `.env` and resolves `%env(X)%`, and its users expect both here. */
function notesOn(source: Value, env: Host['env']): string[] {
  if (typeof source === 'string')
    return environmentNamesIn(source).map(
      (name) => `its value is a text, and stays as it is. To read the environment, write { env: ${name} }.`,
    );
  const name = isDict(source) ? textOf(source.env) : '';
  if (name === '' || env[name]) return [];
  return [`the environment variable ${name} is not set, or empty, so the default is taken. No .env file is read.`];
}

export async function readVariables(
  config: ConfigValues,
  folder: string,
  files: Files,
  env: Host['env'],
): Promise<ConfigVariables> {
  const refusal = (path: Path, problem: string): OasError => config.refusal(['variables', ...path], problem);
  const declared = config.at(['variables']) ?? {};
  if (!isDict(declared)) throw refusal([], 'variables are names with their sources: `api_url: { env: API_URL }`.');
  const variables = {
    values: new Map<string, string>(),
    environment: [] as string[],
    files: [] as string[],
    notes: [] as string[],
  };

  async function valueFor(source: Value): Promise<string> {
    if (!isContainer(source) && source !== null) return textOf(source);
    const kind = isDict(source) ? (['env', 'file'] as const).find((key) => textOf(source[key]) !== '') : undefined;
    if (!kind || !isDict(source)) throw new OasError('give { env: NAME }, { file: PATH } or a text.');
    const unknown = keysOf(source).find((key) => !KEYS_BY_SOURCE[kind].includes(key));
    if (unknown !== undefined)
      throw new OasError(`"${unknown}" does not go with "${kind}".${suggestion(unknown, KEYS_BY_SOURCE[kind])}`);
    if (kind === 'env') {
      variables.environment.push(textOf(source.env));
      return fromEnvironment(source, env);
    }
    const file = resolve(folder, textOf(source.file));
    variables.files.push(file);
    return fromFile(file, source.pointer, files);
  }

  for (const [name, source] of entriesOf(declared)) {
    if (!isVariableName(name))
      throw refusal([name], `"${name}" is no name for a variable. Use letters, digits, _ and -.`);
    const value = await valueFor(source).catch((error: Error) => {
      throw error instanceof OasError ? refusal([name], `%${name}%: ${error.message}`) : error;
    });
    variables.values.set(name, value);
    variables.notes.push(...notesOn(source, env).map((note) => `%${name}%: ${note}`));
  }
  return variables;
}
