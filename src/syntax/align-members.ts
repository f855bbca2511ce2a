import { originOf } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { type Dict, fingerprint, isContainer, isList, keysOf, type List, type Value } from '../value/value.js';

/** An entry, or an item, which has no key. */
export interface Slot {
  readonly key: string | undefined;
  readonly value: Value;
}

export const slotsOf = (container: Dict | List): Slot[] =>
  isList(container)
    ? container.map((value) => ({ key: undefined, value }))
    : keysOf(container).map((key) => ({ key, value: container[key] as Value }));

/** For each slot of `after`, the index of the old slot whose text it takes over. */
export type Align = (after: readonly Slot[]) => (number | undefined)[];

type Likeness = (slot: Slot) => unknown;
const byKey: Likeness = ({ key }) => key;
const byOrigin: Likeness = ({ value }) => (isContainer(value) ? originOf(value) : undefined);
const byContent: Likeness = ({ value }) => fingerprint(value);

/** What it learns of `before` serves every edit of it. */
export function aligner(before: readonly Slot[]): Align {
  const indexes = new Map<Likeness, Map<unknown, number[]>>();
  const alike = (slot: Slot, likeness: Likeness): readonly number[] => {
    const id = likeness(slot);
    if (id === undefined) return [];
    const index = indexes.get(likeness) ?? groupBy(before.keys(), (old) => likeness(before[old] as Slot));
    indexes.set(likeness, index);
    return index.get(id) ?? [];
  };

  return (after) => {
    const matches: (number | undefined)[] = after.map(() => undefined);
    const taken = new Set<number>();
    const matchBy = (find: (slot: Slot, index: number) => number | undefined): void =>
      after.forEach((slot, index) => {
        const match = matches[index] === undefined && taken.size < before.length ? find(slot, index) : undefined;
        if (match === undefined || match >= before.length || taken.has(match)) return;
        taken.add(match);
        matches[index] = match;
      });
    const passed = new Map<readonly number[], number>();
    const firstFree = (slot: Slot, likeness: Likeness): number | undefined => {
      const candidates = alike(slot, likeness);
      let next = passed.get(candidates) ?? 0;
      while (taken.has(candidates[next] ?? -1)) next++;
      if (next > 0) passed.set(candidates, next);
      return candidates[next];
    };

    if (before[0]?.key === undefined) {
      matchBy((slot) => firstFree(slot, byOrigin));
      matchBy((slot) => firstFree(slot, byContent));
      // What is left replaces the item that stood in its place.
      matchBy((_, index) => {
        const previous = index === 0 ? -1 : matches[index - 1];
        return previous === undefined ? undefined : previous + 1;
      });
    } else {
      // An alias gives two entries one origin, so the key breaks the tie before a rename is assumed.
      matchBy((slot) => alike(slot, byKey).find((old) => byOrigin(before[old] as Slot) === byOrigin(slot)));
      matchBy((slot) => firstFree(slot, byOrigin));
      matchBy((slot) => firstFree(slot, byKey));
    }
    return matches;
  };
}
