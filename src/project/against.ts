// `check --against` compares the outputs with a revision, and `--accept` records the breaking changes that it finds.

import type { ConfigReader } from '../config/config.js';
import type { Repository } from '../io/git.js';
import { writeFiles } from '../io/write-files.js';
import type { Source } from '../syntax/source.js';
import { count } from '../text/wording.js';
import { set, withItems } from '../value/edit.js';
import { asDict, type Dict, isList } from '../value/value.js';
import { baselineOf, type Project, pastAt } from './baseline.js';
import { type Comparison, comparisonsWith, isBreaking } from './comparison.js';
import type { Judge } from './judge.js';

/** The config's text with more entries under `ignore`. Its comments and layout stay. */
function withIgnoreEntries({ value, rewrite }: Source, entries: readonly Dict[]): string {
  const config = asDict(value);
  const written = config.ignore ?? [];
  return rewrite(
    set(config, 'ignore', isList(written) ? withItems(written, [...written, ...entries]) : [written, ...entries]),
  );
}

const entriesFor = ({ items, output }: Comparison): Dict[] =>
  items.filter(isBreaking).map(({ id, message, operations, fingerprint }) => ({
    id,
    change: message,
    output,
    ...(operations.length > 0 && { operation: operations.length === 1 ? (operations[0] as string) : operations }),
    fingerprint,
  }));

/** Records the breaking changes in the config, and returns a note that says so. Without any, it does nothing. */
function accept(comparisons: readonly Comparison[], { file, source }: ConfigReader): string | undefined {
  const entries = comparisons.flatMap(entriesFor);
  if (entries.length === 0) return undefined;
  writeFiles([{ file, text: withIgnoreEntries(source, entries) }]);
  return `recorded ${count(entries.length, 'breaking change')} under "ignore" in ${source.name}.`;
}

interface Comparer {
  compare(project: Project, judge: Judge, listsLesser: boolean): Promise<Comparison[]>;
  readonly accept: typeof accept;
}

/** Refuses a revision that git cannot read. */
export async function comparerFor(against: string, mergeBase: boolean, repository: Repository): Promise<Comparer> {
  const past = await pastAt(against, mergeBase, repository);
  return {
    compare: async (project, judge, listsLesser) =>
      comparisonsWith(await baselineOf(past, project), project.outputs, project.config.source, judge, listsLesser),
    accept,
  };
}
