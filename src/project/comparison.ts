// What each output has changed since a revision, as sections of the report.
import { fingerprintOf } from '../diff/change.js';
import { idOf } from '../diff/classify.js';
import { changesBetween } from '../diff/index.js';
import { newlyPublished } from '../diff/published.js';
import { readOpenApi } from '../openapi/document.js';
import { type Item, type Section, tally } from '../report/report.js';
import type { Source } from '../syntax/source.js';
import { only } from '../value/edit.js';
import type { Baseline } from './baseline.js';
import { type Built, reread } from './build.js';
import { placedIn } from './findings.js';
import type { Predecessor } from './history.js';
import type { Judge } from './judge.js';
import { changesSince } from './repaired-changes.js';

export interface Comparison extends Section {
  /** The output's `file`, as the config writes it. */
  readonly output: string;
}

export const isBreaking = ({ level }: Item): boolean => level === 'breaking';

async function changesSection(output: Built, { content, description }: Predecessor, judge: Judge): Promise<Comparison> {
  const old = Buffer.from(output.text).equals(content)
    ? output.document
    : (await readOpenApi(content, description)).value;
  const changes = old === output.document ? [] : changesSince(old, output.document);
  const judged = changes.map((change) => judge.judge(change, output.configured));
  const items = judged.length > 0 ? placedIn(await reread(output), judged) : [];
  // Scripts take every finding of `check` for a reason to look, so lesser changes are listed only on request.
  const isListed = (item: Item): boolean => isBreaking(item) || item.isAccepted === true;
  const isFailure = items.some(isBreaking);
  const advice = isFailure ? '. If that is intended, add --accept.' : '';
  return {
    title: `${output.name}, compared with ${description}: ${tally(items)}${advice}`,
    items: items.filter(isListed),
    onRequest: items.filter((item) => !isListed(item)),
    published: output.isFiltered && changes.length > 0 ? newlyPublished(old, output.document, changes) : undefined,
    isFailure,
    output: output.configured,
  };
}

function newOutputSection({ name, document, configured, isFiltered }: Built, revision: string): Comparison {
  const empty = only(document, ['openapi', 'info', 'servers']);
  return {
    title: `${name} is new since ${revision}, so there is nothing to compare it with`,
    items: [],
    published: isFiltered ? newlyPublished(empty, document, changesBetween(empty, document)) : undefined,
    isFailure: false,
    output: configured,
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
    title: `${file} was an output at ${revision}, and is gone`,
    items: [item],
    isFailure: isBreaking(item),
    output: file,
  };
}

/** One for each of today's outputs, in their order, and then one for each output that is gone. */
export async function comparisonsWith(
  { revision, predecessors, removed }: Baseline,
  outputs: readonly Built[],
  config: Source,
  judge: Judge,
): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const output of outputs) {
    const old = predecessors.get(output);
    if (old) comparisons.push(await changesSection(output, old, judge));
    else comparisons.push(newOutputSection(output, revision));
  }
  return [...comparisons, ...removed.map((file) => removalSection(file, revision, config, judge))];
}
