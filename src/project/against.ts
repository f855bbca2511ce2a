// All that only `check --against` needs, to be loaded in one piece.
import type { Repository } from '../io/git.js';
import { accept } from './accept.js';
import { baselineOf, type Project, pastAt } from './baseline.js';
import { type Comparison, comparisonsWith } from './comparison.js';
import type { Judge } from './judge.js';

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
