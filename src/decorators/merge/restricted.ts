// Several outputs may share a fragment, so an edit of what a restriction removed from one of them is no mistake.

import { hasPlace } from '../../fragments/merge/places.js';
import type { MergeIssue } from '../../fragments/merge/result.js';
import type { Document } from '../../openapi/document.js';
import { ROOT } from '../../openapi/grammar/node-types.js';
import type { StepContext } from '../../pipeline/context.js';
import { skipNote, skippableLeaks } from '../../pipeline/skipping.js';
import { lazy } from '../../value/memo.js';
import { isWithin, pointerTo } from '../../value/pointer.js';

/** Gives the notes for a miss that a restriction explains, and nothing for any other. `merged` is the step's result. */
export function explainerOfRemoved(
  merged: Document,
  issues: readonly MergeIssue[],
  context: StepContext,
): (miss: MergeIssue) => string[] | undefined {
  // The guards also know a removed part by a name that it would have got after the restriction.
  const removed = lazy(() => {
    // A place names a parameter and not its index, so nothing can be written there.
    const writable = issues.filter(({ place, part }) => part !== undefined && !place.includes('parameters'));
    const withMissed = writable.reduce((result, { place, part }) => result.setIn(place, part), merged);
    return skippableLeaks(withMissed, context);
  });
  return ({ place }) => {
    const leaks = removed().filter((leak) => isWithin(place, leak.path));
    if (leaks.length > 0) return leaks.map(skipNote);
    const step = context.history.restrictionThatCaused((state) => !hasPlace(state, state.root, ROOT, place));
    return step === undefined ? undefined : [`skipped ${pointerTo(place)}, which ${step} removed.`];
  };
}
