// What a config's text says of its outputs. No export is read and no plugin runs, so it serves an old revision too.

import { dirname, resolve } from 'node:path';
import type { ConfigReader } from '../config/config.js';
import { fileStems, stemIn } from '../config/each-pattern.js';
import { asOasError } from '../error.js';
import type { Files } from '../io/files.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { fileFor, TAG_PLACEHOLDER } from '../text/tag-pattern.js';
import { type Path, valueAt } from '../value/pointer.js';
import { child, type List, textOf, type Value } from '../value/value.js';

interface DeclaredOutput {
  /** Absolute. With `each`, it is a pattern. */
  readonly file: string;
  readonly isEach: boolean;
  /** Where the config has it. */
  readonly path: Path;
  /** Those for every output, and its own. */
  readonly steps: List;
}

/** In a config, a single value stands for a list of one. */
const listOf = (value: Value | undefined): List => [value ?? []].flat();

export function declaredOutputs(config: ConfigReader): DeclaredOutput[] {
  const { value } = config.source;
  return config.outputFiles().map(({ file, isEach, path }) => {
    const steps = [value, valueAt(value, path)].flatMap((parent) => listOf(child(parent, 'steps')));
    return { file: resolve(config.folder, file), isEach, path, steps };
  });
}

/** Who one of the config's files is for, as a text that is equal for equal audiences. */
export function audienceOf(file: string, config: ConfigReader): string {
  const outputs = declaredOutputs(config);
  const output =
    outputs.find((other) => other.file === file) ?? outputs.find((other) => other.isEach && stemIn(file, other.file));
  const given = (step: string, option: string): string[] =>
    (output?.steps ?? []).flatMap((written) => listOf(valueAt(written, [step, option]))).map(textOf);
  const ownStem = output?.isEach ? (stemIn(file, output.file) ?? []) : [];
  const stems = fileStems([...given('split', 'tag'), ...given('keep-operations', 'tag')]).values();
  const kept = [...new Set([ownStem, ...stems].flat())].sort();
  return kept.length > 0 ? `only ${kept}` : `all but ${given('split', 'excludeTag').sort()}`;
}

/** The version line of JSON, YAML or a page. It also finds a document that can no longer be parsed. */
const OPENAPI_VERSION = /\bopenapi["']?\s*:\s*["']?3\./;

/** A folder, or a file that this user may not read, is none that `run` wrote. */
async function isDocument(file: string, files: Files): Promise<boolean> {
  const bytes = await files.find(file).catch(asOasError);
  if (!(bytes instanceof Uint8Array)) return false;
  return isMarkdownReference(bytes) || OPENAPI_VERSION.test(Buffer.from(bytes).toString('latin1'));
}

/** The OpenAPI documents that an `each` pattern matches, apart from the export. `{tag}.json` also matches package.json. */
export async function documentsMatching(pattern: string, config: ConfigReader, files: Files): Promise<string[]> {
  let outermost = pattern;
  while (dirname(outermost).includes(TAG_PLACEHOLDER)) outermost = dirname(outermost);
  const folder = dirname(outermost);
  const input = config.input();
  const inputFile = input && 'file' in input ? resolve(config.folder, input.file) : undefined;
  const documents: string[] = [];
  for (const name of (await files.namesIn(folder)).sort()) {
    const stem = stemIn(resolve(folder, name), outermost);
    const file = stem === undefined ? undefined : fileFor(pattern, stem);
    if (file === undefined || file === inputFile) continue;
    if (await isDocument(file, files)) documents.push(file);
  }
  return documents;
}
