// What each output has changed since a revision, as sections of the report.

import { type DocumentFile, readOpenApi } from '../api-platform/read.js';
import { fingerprintOf } from '../diff/change.js';
import { idOf } from '../diff/classify.js';
import { changesBetween } from '../diff/index.js';
import { newlyPublished } from '../diff/published.js';
import type { Document } from '../openapi/document.js';
import { labelOf, operationsOf } from '../openapi/operations/operations.js';
import { type Item, type Section, tally } from '../report/report.js';
import type { Source } from '../syntax/source.js';
import { count, someOf } from '../text/wording.js';
import { only } from '../value/edit.js';
import { lazy } from '../value/memo.js';
import type { Predecessor } from './at-revision.js';
import type { Baseline } from './baseline.js';
import type { Built } from './build.js';
import { Judge, type JudgedChange } from './judge.js';
import { withLostMarks } from './lost-marks.js';
import { changesSince, locatedIn } from './repaired-changes.js';
import { isRestricted } from './restricted.js';

export interface Comparison extends Section {
  /** The output's `file`, as the config writes it. */
  readonly output: string;
  /** All its changes, listed or not. None for a new output, which was not compared. */
  readonly changes: readonly JudgedChange[] | undefined;
  /** The labels of all the operations that the output had or has. */
  operations(): ReadonlySet<string>;
}

export const isBreaking = ({ level }: Pick<Item, 'level'>): boolean => level === 'breaking';

/** Scripts take every finding of `check` for a reason to look, so lesser changes are listed only on request. */
const isListed = (item: Pick<Item, 'level' | 'isAccepted'>): boolean => isBreaking(item) || item.isAccepted === true;

const labelsIn = (...documents: readonly Document[]): Comparison['operations'] =>
  lazy(() => new Set(documents.flatMap(operationsOf).map(labelOf)));

const placed = async (output: Built, changes: readonly JudgedChange[]): Promise<Item[]> =>
  changes.length > 0 ? withLostMarks(locatedIn(await output.reread(), changes), output) : [];

/** What `run` would change in a stale file. The config's policy does not count, since nothing here needs accepting. */
export function pendingChanges(
  stored: DocumentFile,
  fresh: DocumentFile,
  output: Built,
): Pick<Section, 'items' | 'published'> {
  const changes = changesSince(stored.document, fresh.document);
  const judge = new Judge();
  const judged = changes.map((change) => judge.judge(change));
  return {
    items: withLostMarks(locatedIn(fresh, judged), output),
    published: isRestricted(output) ? newlyPublished(stored.document, fresh.document, changes) : undefined,
  };
}

async function changesSection(
  output: Built,
  { content, description }: Predecessor,
  judge: Judge,
  listsLesser: boolean,
): Promise<Comparison> {
  const old = Buffer.from(output.text).equals(content)
    ? output.document
    : (await readOpenApi(content, description)).document;
  const changes = old === output.document ? [] : changesSince(old, output.document);
  const judged = changes.map((change) => judge.judge(change, output.configured));
  const items = await placed(output, listsLesser ? judged : judged.filter(isListed));
  return {
    name: output.name,
    title: `${output.name}, compared with ${description}: ${tally(judged)}`,
    items: items.filter(isListed),
    onRequest: items.filter((item) => !isListed(item)),
    published: changes.length > 0 && isRestricted(output) ? newlyPublished(old, output.document, changes) : undefined,
    isFailure: items.some(isBreaking),
    output: output.configured,
    changes: judged,
    operations: labelsIn(old, output.document),
  };
}

/** A new file of an old `each` comes from a new mark and shows in no edit of the config, so `levels` judge what it adds. */
async function newOutputSection(
  output: Built,
  { revision, predecessors }: Baseline,
  judge: Judge,
): Promise<Comparison> {
  const { name, document, configured, place } = output;
  const empty = document.with(only(document.root, ['openapi', 'info', 'servers']));
  const compared = [...predecessors.keys()];
  // A new page of an old output shows nothing that its other files do not.
  const publishes = isRestricted(output) && !compared.some(({ outputName }) => outputName === output.outputName);
  const changes = publishes ? changesBetween(empty, document) : [];
  const isNewAudience = compared.some((other) => other.place === place);
  const additions = isNewAudience ? changes.filter(({ id }) => id === idOf('operation', 'added')) : [];
  const items = await placed(output, additions.map((change) => judge.judge(change, configured)).filter(isListed));
  const verdict = items.length > 0 ? `: ${tally(items)}` : ', so there is nothing to compare it with';
  return {
    name,
    title: `${name} is new since ${revision}${verdict}`,
    items,
    published: publishes ? newlyPublished(empty, document, changes) : undefined,
    isFailure: items.some(isBreaking),
    output: configured,
    changes: undefined,
    operations: labelsIn(document),
  };
}

function removalSection(file: string, revision: string, config: Source, judge: Judge): Comparison {
  const id = idOf('output', 'removed');
  const message = `${file}: no longer an output of the config`;
  const change = {
    id,
    level: 'breaking',
    operations: [],
    pointer: '#/outputs',
    message,
    path: [],
    fingerprint: fingerprintOf(id, file),
    resource: file,
    milder: [],
  } as const;
  const item = { ...judge.judge(change, file), place: config.locate(['outputs']) };
  return {
    name: file,
    title: `${file} was an output at ${revision}, and is gone`,
    items: [item],
    isFailure: isBreaking(item),
    output: file,
    changes: [item],
    operations: labelsIn(),
  };
}

/** One for each of today's outputs, in their order, and then one for each output that is gone. */
export async function comparisonsWith(
  baseline: Baseline,
  outputs: readonly Built[],
  config: Source,
  judge: Judge,
  listsLesser: boolean,
): Promise<Comparison[]> {
  const { revision, predecessors, removed } = baseline;
  const comparisons: Comparison[] = [];
  for (const output of outputs) {
    const old = predecessors.get(output);
    const section = old ? changesSection(output, old, judge, listsLesser) : newOutputSection(output, baseline, judge);
    comparisons.push({ ...(await section), outputName: output.outputName });
  }
  const removals = removed.map((file) => removalSection(file, revision, config, judge));
  return [...comparisons, ...removals].map((comparison) => ({ ...comparison, topic: 'comparison', revision }));
}

/** Comparisons that have all passed, in a few words. A change that several outputs have counts once. */
export function summaryOf(comparisons: readonly Comparison[], revision: string): string {
  const fresh = comparisons.filter(({ changes }) => !changes).map(({ output }) => output);
  const all = comparisons.flatMap(({ changes = [] }) => changes);
  const changes = [...new Map(all.map((change) => [change.message, change])).values()];
  const doubtful = changes.filter(({ level }) => level === 'warning').length;
  const amounts = [
    [changes.filter(({ isAccepted }) => isAccepted).length, 'accepted change'],
    [doubtful, 'possibly breaking change'],
    [changes.filter(({ level, isAccepted }) => level === 'info' && !isAccepted).length, 'harmless change'],
  ] as const;
  const found = amounts.flatMap(([amount, noun]) => (amount > 0 ? [count(amount, noun)] : [])).join(', ');
  const hint = doubtful > 0 ? ' (--level warning lists what may break)' : '';
  return [
    ...(fresh.length < comparisons.length ? [`compared with ${revision}: ${found || 'no changes'}${hint}`] : []),
    ...(fresh.length > 0 ? [`new since ${revision}, and not compared: ${someOf(fresh)}`] : []),
  ].join('; ');
}
