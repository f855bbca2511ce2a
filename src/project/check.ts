import type { Accepted } from '../config/config.js';
import { OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Repository } from '../io/git.js';
import { readOpenApi } from '../openapi/document.js';
import { type Item, type Section, tally } from '../report/index.js';
import { count } from '../text/wording.js';
import { memoized } from '../value/memo.js';
import { equal } from '../value/value.js';
import type { Built } from './build.js';
import { changeItems, faultItems } from './findings.js';

/** The output as its readers will see it, parsed once for all the checks. */
const reread = memoized(({ text, name }: Built) => readOpenApi(text, name));

/** Each of these gives a section if the output fails it. */
type Verdict = Promise<Section | undefined>;

export async function staleness(output: Built, files: Files, fix: string): Verdict {
  const { file, name, text } = output;
  const bytes = await files.find(file);
  if (bytes && Buffer.from(text).equals(bytes)) return undefined;
  const verdict = (id: string, state: string, changes: readonly Item[] = []): Section => {
    const title = `${name} is ${state}. Run: ${fix}`;
    const place = { file: name, line: 1, column: 1 };
    return {
      title,
      items: changes,
      verdict: { id, level: 'breaking', operations: [], pointer: '#', message: title, place },
    };
  };
  if (!bytes) return verdict('output-missing', 'missing');
  const stored = await readOpenApi(bytes, name).catch((error: unknown) => {
    if (error instanceof OasError) return error;
    throw error;
  });
  if (stored instanceof OasError) return verdict('output-stale', `stale and unreadable (${stored.message})`);
  const fresh = await reread(output);
  const changes = changeItems(stored, fresh, []);
  if (changes.length > 0) return verdict('output-stale', `stale (${tally(changes)})`, changes);
  const extent = equal(stored.value, fresh.value)
    ? 'formatting or order differs'
    : 'order, or the way of writing the same API, differs';
  return verdict('output-stale', `stale: only ${extent}`);
}

export async function breakage(
  output: Built,
  repository: Repository,
  revision: string,
  accepted: readonly Accepted[],
): Verdict {
  const { file, name } = output;
  const bytes = await repository.fileAt(revision, file);
  if (!bytes) return undefined;
  const changes = changeItems(await readOpenApi(bytes, `${revision}:${name}`), await reread(output), accepted);
  const items = changes.filter(({ level }) => level === 'breaking');
  if (items.length === 0) return undefined;
  return {
    title: `${name} has ${count(items.length, 'breaking change')} since ${revision}. Accept an intended one under "ignore" in the config.`,
    items,
  };
}

export async function invalidity(output: Built): Verdict {
  const items = await faultItems(await reread(output));
  return items.length === 0
    ? undefined
    : { title: `${output.name} is invalid: ${count(items.length, 'fault')}`, items };
}
