// Several outputs may share a fragment, so an edit of what a filter removed from one of them is no mistake.

import type { Document } from '../../openapi/document.js';
import type { Miss } from '../../openapi/merge/merge-fragment.js';
import type { Context } from '../../pipeline/decorator.js';
import { historyOf } from '../../pipeline/history.js';
import { skipNote, skippableLeaks } from '../../pipeline/skipping.js';
import { cached } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import { pointerTo } from '../../value/pointer.js';

/** Merges a step's fragments into a document. `onMiss` says whether to write a part all the same. */
export type MergeAll = (base: Document, onMiss: (miss: Miss) => boolean) => Document;

function missedPlaces(base: Document, mergeAll: MergeAll): PathSet {
  const places = new PathSet();
  mergeAll(base, ({ path }) => {
    places.add(path);
    return false;
  });
  return places;
}

/** Gives a note for each miss that a filter explains, and a warning for the others. */
export function reportMisses(misses: readonly Miss[], document: Document, mergeAll: MergeAll, context: Context): void {
  if (misses.length === 0) return;
  const history = historyOf(context, document);
  const missedIn = cached((base: Document) => missedPlaces(base, mergeAll));
  // The guards also know a removed part by a name that it would have got after the filter.
  const withMissedParts = mergeAll(document, () => true);
  const removed = skippableLeaks(document, withMissedParts, context);
  for (const [pointer, { path, problem }] of new Map(misses.map((miss) => [pointerTo(miss.path), miss]))) {
    const leaks = removed.filter((leak) => new PathSet([leak.path]).covers(path));
    const filter = history.filterThatCaused((state) => missedIn(state).covers(path));
    if (leaks.length > 0) leaks.map(skipNote).forEach(context.note);
    else if (filter) context.note(`skipped ${pointer}, which ${filter} removed.`);
    else context.warn(`${pointer} ${problem}`);
  }
}
