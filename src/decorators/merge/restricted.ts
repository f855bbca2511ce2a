// Several outputs may share a fragment, so an edit of what a restriction removed from one of them is no mistake.

import { hasPlace } from '../../fragments/merge/places.js';
import type { MergeIssue } from '../../fragments/merge/result.js';
import type { Document } from '../../openapi/document.js';
import { ROOT } from '../../openapi/grammar/node-types.js';
import type { Context } from '../../pipeline/decorator.js';
import { historyOf } from '../../pipeline/history.js';
import { skipNote, skippableLeaks } from '../../pipeline/skipping.js';
import { lazy } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import { pointerTo } from '../../value/pointer.js';

/** Gives the notes for a miss that a restriction explains, and nothing for any other. `merged` is the edit of `document`. */
export function explainerOfRemoved(
  document: Document,
  merged: Document,
  issues: readonly MergeIssue[],
  context: Context,
): (miss: MergeIssue) => string[] | undefined {
  // The guards also know a removed part by a name that it would have got after the restriction.
  const removed = lazy(() => {
    // A place names a parameter and not its index, so nothing can be written there.
    const writable = issues.filter(({ place, part }) => part !== undefined && !place.includes('parameters'));
    const withMissed = writable.reduce((result, { place, part }) => result.setIn(place, part), merged);
    return skippableLeaks(document, withMissed, context);
  });
  return ({ place }) => {
    const leaks = removed().filter((leak) => new PathSet([leak.path]).covers(place));
    if (leaks.length > 0) return leaks.map(skipNote);
    const filter = historyOf(context, document).restrictionThatCaused(
      (state) => !hasPlace(state, state.root, ROOT, place),
    );
    return filter === undefined ? undefined : [`skipped ${pointerTo(place)}, which ${filter} removed.`];
  };
}
