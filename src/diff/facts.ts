// Two commits that change one keyword are a single change to their pull request, with a fingerprint of its own.
// It has only facts that they had, so the entries that accepted them can accept it too.

import { asList, fingerprint, type Value } from '../value/value.js';
import { fingerprintOf } from './change.js';
import type { Effect } from './classify.js';
import { worstOf } from './impact.js';
import type { ScopedDifference } from './scope.js';

/** A part comes or goes in one step. */
const PRESENCE: readonly Effect[] = ['added', 'removed', 'dropped'];

/** A hash for the old value and one for the new. An enum has one for each value that it loses or gains. */
export function factsOfEdit(edit: readonly ScopedDifference[], formats: readonly string[]): string[] {
  const facts = worstOf(edit).flatMap(({ aspect, effect, keyword, at: { subject }, before, after, schemas }) => {
    if (PRESENCE.includes(effect) || schemas !== undefined) return [];
    const topic = fingerprint([{ ...subject }, keyword ?? aspect, formats.toSorted()]);
    const isByValue = aspect === 'enum' && before !== undefined && after !== undefined;
    const factsOn = (side: string, value: Value | undefined): string[] =>
      (isByValue ? asList(value) : [value === undefined ? [] : [value]]).map((one) =>
        fingerprintOf(topic, side, fingerprint(one)),
      );
    return before === undefined && after === undefined ? [] : [...factsOn('old', before), ...factsOn('new', after)];
  });
  return [...new Set(facts)].sort();
}
