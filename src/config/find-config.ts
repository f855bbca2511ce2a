import { basename, dirname, resolve } from 'node:path';
import { asOasError, OasError } from '../error.js';
import { type Files, firstIn } from '../io/files.js';
import { decode } from '../syntax/decode.js';
import { readSource } from '../syntax/source.js';
import { child, textOf } from '../value/value.js';
import { refuseConflict } from './accepted-file.js';
import { ConfigReader } from './config.js';

export const CONFIG_NAMES = ['oas-tool.config.yaml', 'oas-tool.config.yml', 'oas-tool.config.json'] as const;

export async function nearestConfig(files: Files, folder: string): Promise<string | undefined> {
  const parent = dirname(folder);
  return (await firstIn(files, folder, CONFIG_NAMES)) ?? (parent === folder ? undefined : nearestConfig(files, parent));
}

/** Whether a file has a config's name, or else `outputs` that are documents. */
export async function isConfig(files: Files, file: string): Promise<boolean> {
  if (CONFIG_NAMES.some((name) => name === basename(file))) return files.has(file);
  const bytes = /\.(ya?ml|json)$/i.test(file) ? await files.find(file).catch(asOasError) : undefined;
  // Most such files are exports, which take long to parse.
  if (!(bytes instanceof Uint8Array) || !Buffer.from(bytes).includes('outputs')) return false;
  const source = await readSource(bytes, file).catch(asOasError);
  const outputs = source instanceof OasError ? undefined : child(source.value, 'outputs');
  return [outputs]
    .flat()
    .flatMap((output) => child(output, 'file'))
    .some((name) => /\.(ya?ml|json|html?|md)$/i.test(textOf(name)));
}

/** The config that was named, or else the nearest one from the current folder upward. */
export async function findConfig(files: Files, named: string | undefined): Promise<ConfigReader | undefined> {
  const file = named === undefined ? await nearestConfig(files, files.cwd) : resolve(files.cwd, named);
  if (file === undefined) return undefined;
  const name = files.nameOf(file);
  const text = decode(await files.read(file), name);
  refuseConflict(text, name, 'ignore');
  return ConfigReader.open(await readSource(text, name), file, files);
}

export async function requireConfig(files: Files, named: string | undefined): Promise<ConfigReader> {
  const config = await findConfig(files, named);
  if (config) return config;
  throw new OasError(
    `no ${CONFIG_NAMES[0]} in this folder or above. Name one with --config, or write one with \`oas-tool init\` and add it to git.`,
  );
}
