// The file that a config names under `accepted`. Its `changes` are entries like those of `ignore`.

import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { decode } from '../syntax/decode.js';
import { conflictIn } from '../syntax/detect.js';
import { Lines } from '../syntax/lines.js';
import { readSource, type Source } from '../syntax/source.js';
import { ConfigValues } from './values.js';

/** A place where entries are written. */
export interface EntryList {
  /** Absolute. */
  readonly file: string;
  readonly source: Source;
  readonly key: 'ignore' | 'changes';
}

const HEAD = '# Breaking changes that are intended. `oas-tool check --accept` adds them, and removes the spent ones.\n';

/** Two branches that both accept have a conflict under this key. */
export function refuseConflict(text: string, name: string, key: EntryList['key']): void {
  const conflict = conflictIn(text);
  if (conflict >= 0)
    throw new OasError(
      `${name}:${new Lines(text).positionOf(conflict).line}:1: git conflict markers. Resolve the conflict; under "${key}", keep the lines of both sides.`,
    );
}

/** A file that is missing, or has only comments, is read as the empty list that `--accept` then fills. */
function withList(text: string, file: string): string {
  if (/^\s*[^\s#]/m.test(text)) return text;
  if (/\.json$/i.test(file)) return '{\n  "changes": []\n}\n';
  return `${text.trim() === '' ? HEAD : text.replace(/(?<!\n)$/, '\n')}changes: []\n`;
}

async function parse(bytes: Uint8Array | undefined, file: string, name: string): Promise<EntryList> {
  const text = decode(bytes ?? '', name);
  refuseConflict(text, name, 'changes');
  const source = await readSource(withList(text, file), name);
  new ConfigValues(source).object([], ['changes']);
  return { file, source, key: 'changes' };
}

/** An error in the text is returned, since it counts only for a job that needs the entries. */
export async function readAcceptedFile(file: string, files: Files): Promise<EntryList | OasError> {
  const bytes = (await files.has(file)) ? await files.read(file) : undefined;
  return parse(bytes, file, files.nameOf(file)).catch(asOasError);
}
