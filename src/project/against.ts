// `check --against` compares the outputs with a revision. Only such a check loads this module.

import type { Policy } from '../config/policy.js';
import type { Repository } from '../io/git.js';
import { type Acceptance, accept } from './accept.js';
import { baselineOf, type Project, pastAt } from './baseline.js';
import { type Comparison, comparisonsWith, summaryOf } from './comparison.js';
import { pathNotes } from './entries.js';
import { Judge } from './judge.js';
import { mergedEntries } from './merged-entries.js';

interface Compared {
  readonly comparisons: readonly Comparison[];
  readonly summary: string;
  readonly notes: readonly string[];
  /** Edits the accepted entries. */
  accept(reason: string | undefined): Promise<Acceptance>;
}

type Comparer = (project: Project, policy: Policy, listsLesser: boolean) => Promise<Compared>;

/** Refuses a revision that git cannot read. */
export async function comparerFor(against: string, mergeBase: boolean, repository: Repository): Promise<Comparer> {
  const past = await pastAt(against, mergeBase, repository);
  return async (project, policy, listsLesser) => {
    const { config, outputs } = project;
    const baseline = await baselineOf(past, project);
    const merged = against === 'HEAD' && !mergeBase ? await mergedEntries(project, repository) : [];
    const judge = new Judge({ ...policy, accepted: [...policy.accepted, ...merged] }, new Date(), baseline.spent);
    const comparisons = await comparisonsWith(baseline, outputs, config.source, judge, listsLesser);
    return {
      comparisons,
      summary: summaryOf(comparisons, baseline.revision),
      notes: [
        ...judge.unusedEntries((entry) => !merged.includes(entry)),
        ...judge.wideEntries(),
        ...pathNotes(
          policy.accepted,
          outputs.map(({ document }) => document),
        ),
      ],
      accept: (reason) => accept(comparisons, baseline, project, repository, reason),
    };
  };
}
