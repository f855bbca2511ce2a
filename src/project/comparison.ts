// What each output has changed since a revision, as sections of the report.
import { fingerprintOf } from '../diff/change.js';
import { idOf } from '../diff/classify.js';
import { changesBetween } from '../diff/index.js';
import { readOpenApi } from '../openapi/document.js';
import { type Item, type Section, tally } from '../report/report.js';
import type { Source } from '../syntax/source.js';
import type { Baseline } from './baseline.js';
import { type Built, reread } from './build.js';
import { placedIn } from './findings.js';
import type { Predecessor } from './history.js';
import type { Judge, JudgedChange } from './judge.js';

export interface Comparison extends Section {
  /** The output's `file`, as the config writes it. */
  readonly output: string;
}

export const isBreaking = ({ level }: Item): boolean => level === 'breaking';

async function changesSince({ content, description }: Predecessor, output: Built, judge: Judge) {
  if (Buffer.from(output.text).equals(content)) return [];
  const old = await readOpenApi(content, description);
  return changesBetween(old.value, output.document).map((change) => judge.judge(change, output.configured));
}

async function changesSection(output: Built, old: Predecessor, changes: readonly JudgedChange[]): Promise<Comparison> {
  // Scripts take every finding of `check` for a reason to look, so lesser changes are only counted.
  const shown = changes.filter((change) => change.level === 'breaking' || change.isAccepted);
  const items = shown.length > 0 ? placedIn(await reread(output), shown) : [];
  const isFailure = items.some(isBreaking);
  const advice = isFailure ? '. If that is intended, add --accept.' : '';
  return {
    title: `${output.name}, compared with ${old.description}: ${tally(changes)}${advice}`,
    items,
    isFailure,
    output: output.configured,
  };
}

const newOutputSection = (output: Built, revision: string): Comparison => ({
  title: `${output.name} is new since ${revision}, so there is nothing to compare it with`,
  items: [],
  isFailure: false,
  output: output.configured,
});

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
    if (old) comparisons.push(await changesSection(output, old, await changesSince(old, output, judge)));
    else comparisons.push(newOutputSection(output, revision));
  }
  return [...comparisons, ...removed.map((file) => removalSection(file, revision, config, judge))];
}
