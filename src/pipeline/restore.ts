// A plugin works on a copy, and the writer keeps the text only of the parts that are the document's own.

import { withEntries, withItems } from '../value/edit.js';
import { lazy } from '../value/memo.js';
import {
  asDict,
  asList,
  child,
  type Dict,
  type Entry,
  equal,
  fingerprint,
  isContainer,
  isDict,
  isList,
  isNumber,
  keysOf,
  type List,
  Numeral,
  type Value,
} from '../value/value.js';

/** Finds a member of the old container that a new one is, or is a copy of, wherever it now stands. */
function finderAmong(members: readonly Value[]): (member: Value) => Value | undefined {
  const containers = lazy(() => new Set(members.filter(isContainer)));
  const byContent = lazy(() => new Map([...containers()].map((member) => [fingerprint(member), member])));
  return (member) => {
    if (!isContainer(member) || containers().size === 0) return undefined;
    return containers().has(member) ? member : byContent().get(fingerprint(member));
  };
}

/** Gives back to `after` what copying loses: the identity of equal parts, long numbers and the order of status codes. */
export function restored(before: Value | undefined, after: Value): Value {
  // A frozen part is one of the document's own, which a plugin has moved.
  if (before === after || (isContainer(after) && Object.isFrozen(after))) return after;
  if (isNumber(after)) {
    if (isNumber(before) && Number(before) === Number(after)) return before;
    return after instanceof Numeral ? after : Number(after);
  }
  if (isList(after)) return restoredList(asList(before), after);
  return isDict(after) ? restoredDict(asDict(before), after) : after;
}

function restoredList(before: List, after: List): List {
  const findMoved = finderAmong(before);
  // Once items have come or gone, a place says nothing, and the comment of a removed item must not pass to the next.
  const oldFor = (item: Value, index: number): Value | undefined => {
    if (equal(before[index], item)) return before[index];
    const namesake = before.find(
      (old) => child(item, 'name') !== undefined && child(old, 'name') === child(item, 'name'),
    );
    return findMoved(item) ?? namesake ?? (before.length === after.length ? before[index] : undefined);
  };
  return withItems(
    before,
    after.map((item, index) => restored(oldFor(item, index), item)),
  );
}

function restoredDict(before: Dict, after: Dict): Dict {
  const wasSorted = keysOf(before).join() !== Object.keys(before).join();
  const keys = new Set([...(wasSorted ? keysOf(before) : []), ...keysOf(after)]);
  const findRenamed = finderAmong(
    keysOf(before).flatMap((key) => (child(after, key) === undefined ? [before[key] as Value] : [])),
  );
  const entries = [...keys].flatMap((key): Entry[] => {
    const value = child(after, key);
    return value === undefined ? [] : [[key, restored(child(before, key) ?? findRenamed(value), value)]];
  });
  return withEntries(before, entries);
}
