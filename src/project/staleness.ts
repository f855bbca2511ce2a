import { readOpenApi } from '../api-platform/read.js';
import { fingerprintOf } from '../diff/change.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { MergeConflict } from '../io/git-snapshot.js';
import { type Item, type Section, tally } from '../report/report.js';
import { conflictIn } from '../syntax/detect.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { equal } from '../value/value.js';
import type { Built } from './build.js';
import { withLostMarks } from './lost-marks.js';

const withoutCarriageReturns = (bytes: Uint8Array): string =>
  Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n');

/** Where the outputs are kept, and what the user runs to bring one up to date or to delete it. */
export interface Store {
  readonly files: Files;
  /** Whether git converts the line ends in which the two differ. */
  isConverted(file: string, stored: Uint8Array, built: Uint8Array): Promise<boolean>;
  fixFor(output: Built): string;
  /** The environment's variables that the config reads, which may differ from those of the run that wrote a file. */
  readonly environment: readonly string[];
  removalOf(file: string): Promise<string>;
}

/** The verdict on a file as a whole. */
export function failureOf(
  id: string,
  { name, configured }: Pick<Built, 'name' | 'configured'>,
  title: string,
  items: readonly Item[] = [],
): Section {
  const verdict: Item = {
    id,
    level: 'breaking',
    operations: [],
    pointer: '#',
    message: title,
    place: { file: name, line: 1, column: 1 },
    fingerprint: fingerprintOf(id, configured),
  };
  return { name, title, items, verdict, isFailure: true };
}

/** A section if the stored file is missing, or is not what `run` would write. */
export async function staleness(
  output: Built,
  { files, isConverted, fixFor, environment }: Store,
): Promise<Section | undefined> {
  const { file, name } = output;
  const conflicted = `${name} has a merge conflict. Do not resolve it by hand. Run: ${fixFor(output)}`;
  const bytes = await files.find(file).catch((error: unknown) => {
    throw error instanceof MergeConflict ? new OasError(conflicted) : error;
  });
  const built = Buffer.from(output.text);
  if (bytes && built.equals(bytes)) return undefined;
  const cause =
    bytes && environment.length > 0 ? ` The config reads ${environment.join(', ')} from the environment.` : '';
  const failure = (id: string, state: string, items?: readonly Item[]): Section =>
    failureOf(id, output, `${name} is ${state}.${cause} Run: ${fixFor(output)}`, items);
  if (!bytes) return failure('output-missing', 'missing');
  if (withoutCarriageReturns(bytes) === withoutCarriageReturns(built))
    return (await isConverted(file, bytes, built))
      ? undefined
      : failure('output-stale', 'stale: only its line ends differ');
  if (conflictIn(withoutCarriageReturns(bytes)) >= 0) return failureOf('output-stale', output, conflicted);
  if (isMarkdownReference(output.text)) return failure('output-stale', 'stale');

  const stored = await readOpenApi(bytes, name).catch(asOasError);
  if (stored instanceof OasError) return failure('output-stale', `stale and unreadable (${stored.message})`);
  const fresh = await output.reread();
  const { changeItems } = await import('./repaired-changes.js');
  const changes = withLostMarks(changeItems(stored, fresh), output);
  if (changes.length > 0) return failure('output-stale', `stale (${tally(changes)})`, changes);
  const extent = equal(stored.value, fresh.value)
    ? 'formatting or order differs'
    : 'order, or the way of writing the same API, differs';
  return failure('output-stale', `stale: only ${extent}`);
}
