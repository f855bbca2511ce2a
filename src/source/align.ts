// Pairs the entries of an edited container with those it had, so that a writer can reuse their text.
import { originOf } from './edit.js';
import { type Dict, entriesOf, isContainer, isList, keysOf, type List, Numeral, type Value } from './value.js';

type Matches = (number | undefined)[];

/** For each entry of `after`, the index of the entry of `before` whose text it reuses. No index comes twice. */
export function align(before: Dict | List, after: Dict | List): Matches {
  if (isList(before) && isList(after)) return alignLists(before, after);
  if (!isList(before) && !isList(after)) return alignDicts(before, after);
  return Object.keys(after).map(() => undefined);
}

const lineage = (value: Value | undefined): unknown => (isContainer(value) ? originOf(value) : value);

function alignDicts(before: Dict, after: Dict): Matches {
  const indexes = new Map(keysOf(before).map((key, i) => [key, i]));
  const matches = entriesOf(after).map(([key, value]) =>
    lineage(before[key]) === lineage(value) ? indexes.get(key) : undefined,
  );
  const [old, edited] = [entriesOf(before), entriesOf(after)];
  matchBy(matches, old, edited, ([key, value]) => (isContainer(value) ? originOf(value) : key));
  matchBy(matches, old, edited, ([key]) => key);
  return matches;
}

function alignLists(before: List, after: List): Matches {
  const matches: Matches = after.map(() => undefined);
  matchBy(matches, before, after, lineage);
  matchBy(matches, before, after, fingerprint);
  const claimed = new Set(matches);
  let next = 0;
  return matches.map((found) => {
    const match = found ?? (next < before.length && !claimed.has(next) ? next : undefined);
    claimed.add(match);
    if (match !== undefined) next = match + 1;
    return match;
  });
}

/** Gives each unmatched entry the first unclaimed one of the same identity. */
function matchBy<T>(
  matches: Matches,
  before: readonly T[],
  after: readonly T[],
  identify: (entry: T) => unknown,
): void {
  if (!matches.includes(undefined)) return;
  const claimed = new Set(matches);
  const unclaimed = new Map<unknown, number[]>();
  for (let i = before.length - 1; i >= 0; i--) {
    if (claimed.has(i)) continue;
    const identity = identify(before[i] as T);
    const indexes = unclaimed.get(identity) ?? [];
    indexes.push(i);
    unclaimed.set(identity, indexes);
  }
  after.forEach((entry, i) => {
    matches[i] ??= unclaimed.get(identify(entry))?.pop();
  });
}

/** The same text for equal values, which spares comparing every pair. */
function fingerprint(value: Value): string {
  if (value instanceof Numeral) return value.text;
  if (!isContainer(value)) return JSON.stringify(value);
  if (isList(value)) return `[${value.map(fingerprint)}]`;
  const members = entriesOf(value).map(([key, member]) => `${JSON.stringify(key)}:${fingerprint(member)}`);
  return `{${members.sort()}}`;
}
