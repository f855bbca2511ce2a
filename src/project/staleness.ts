import { readOpenApi } from '../api-platform/read.js';
import { fingerprintOf } from '../diff/change.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { MergeConflict } from '../io/git-snapshot.js';
import { type Fix, type Item, type Section, tally } from '../report/report.js';
import { conflictIn } from '../syntax/detect.js';
import { documentInPage } from '../syntax/json/in-page.js';
import { isMarkdownReference } from '../syntax/markdown-reference.js';
import { shellWord } from '../text/wording.js';
import { equal } from '../value/value.js';
import type { Built } from './build.js';

const withoutCarriageReturns = (bytes: Uint8Array): string =>
  Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n');

/** Where the outputs are kept, and what the user runs to bring one up to date or to delete it. */
export interface Store {
  readonly files: Files;
  /** Whether git converts the line ends in which the two differ. */
  isConverted(file: string, stored: Uint8Array, built: Uint8Array): Promise<boolean>;
  fixFor(output: Built): Promise<Fix>;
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

const CONFLICT = 'has a merge conflict. Do not resolve it by hand';

/** How the stored text differs from the built one, and the changes to the API that this amounts to. */
async function differenceOf(
  bytes: Uint8Array,
  output: Built,
): Promise<Pick<Section, 'items' | 'published'> & { readonly state: string }> {
  const embedded = documentInPage(output.text);
  if (embedded !== undefined && embedded.trim() === documentInPage(Buffer.from(bytes).toString())?.trim())
    return { state: 'stale: its document is the same, but a picture or the page itself differs', items: [] };
  const stored = await readOpenApi(bytes, output.name).catch(asOasError);
  if (stored instanceof OasError) return { state: `stale and unreadable (${stored.message})`, items: [] };
  const fresh = await output.reread();
  const { pendingChanges } = await import('./comparison.js');
  const changes = pendingChanges(stored, fresh, output);
  if (changes.items.length > 0) return { state: 'stale', ...changes };
  const extent = equal(stored.value, fresh.value)
    ? 'formatting or order differs'
    : 'order, or the way of writing the same API, differs';
  return { state: `stale: only ${extent}`, items: [] };
}

/** A section if the stored file is missing, or is not what `run` would write. */
export async function staleness(
  output: Built,
  { files, isConverted, fixFor, environment }: Store,
): Promise<Section | undefined> {
  const { file, name } = output;
  const advice = ({ command, toStage }: Fix): string =>
    `Run: ${command}${toStage === undefined ? '' : ` && git add -- ${shellWord(toStage)}`}`;
  const bytes = await files.find(file).catch(async (error: unknown) => {
    throw error instanceof MergeConflict ? new OasError(`${name} ${CONFLICT}. ${advice(await fixFor(output))}`) : error;
  });
  const built = Buffer.from(output.text);
  if (bytes && built.equals(bytes)) return undefined;

  const cause =
    bytes && environment.length > 0 ? `. The config reads ${environment.join(', ')} from the environment` : '';
  async function failure(state: string, items: readonly Item[] = []): Promise<Section> {
    const fix = await fixFor(output);
    const title = `${name} is ${state}${items.length > 0 ? ` (${tally(items)})` : ''}${cause}. ${advice(fix)}`;
    const section = failureOf(bytes ? 'output-stale' : 'output-missing', output, title, items);
    return { ...section, staleness: state + cause, fix };
  }
  if (!bytes) return failure('missing');
  if (withoutCarriageReturns(bytes) === withoutCarriageReturns(built))
    return (await isConverted(file, bytes, built)) ? undefined : failure('stale: only its line ends differ');
  if (conflictIn(withoutCarriageReturns(bytes)) >= 0) {
    const fix = await fixFor(output);
    const section = failureOf('output-stale', output, `${name} ${CONFLICT}. ${advice(fix)}`);
    return { ...section, staleness: 'in a merge conflict, which is not to be resolved by hand', fix };
  }
  if (isMarkdownReference(output.text)) return failure('stale');
  const { state, items, published } = await differenceOf(bytes, output);
  return { ...(await failure(state, items)), published };
}
