import { originOf } from './edit.js';
import { type Dict, entriesOf, fingerprint, isContainer, isList, type List, type Value } from './value.js';

/** An entry, or an item, which has no key. */
export interface Slot {
  readonly key: string | undefined;
  readonly value: Value;
}

export const slotsOf = (container: Dict | List): Slot[] =>
  isList(container)
    ? container.map((value) => ({ key: undefined, value }))
    : entriesOf(container).map(([key, value]) => ({ key, value }));

/** For each slot of `after`, the index of the slot of `before` whose text it takes over. */
export function align(before: readonly Slot[], after: readonly Slot[]): (number | undefined)[] {
  const matches: (number | undefined)[] = after.map(() => undefined);
  const free = new Set(before.keys());
  const claim = (index: number, match: number | undefined): void => {
    if (match !== undefined && free.delete(match)) matches[index] = match;
  };
  const matchBy = (idOf: (slot: Slot) => unknown): void => {
    if (free.size === 0 || !matches.includes(undefined)) return;
    const candidates = new Map<unknown, number[]>();
    for (const index of [...free].reverse()) {
      const id = idOf(before[index] as Slot);
      if (id === undefined) continue;
      const indexes = candidates.get(id) ?? [];
      indexes.push(index);
      candidates.set(id, indexes);
    }
    after.forEach((slot, index) => {
      if (matches[index] === undefined) claim(index, candidates.get(idOf(slot))?.pop());
    });
  };
  const origin = ({ value }: Slot): unknown => (isContainer(value) ? originOf(value) : undefined);

  if (before[0]?.key === undefined) {
    matchBy(origin);
    matchBy(({ value }) => fingerprint(value));
    // What is left replaces the item that stood in its place.
    for (const index of after.keys()) {
      const previous = index === 0 ? -1 : matches[index - 1];
      if (matches[index] === undefined && previous !== undefined) claim(index, previous + 1);
    }
    return matches;
  }
  // An alias gives two entries one origin, so the key breaks the tie before a rename is assumed.
  const indexes = new Map(before.map(({ key }, index) => [key, index]));
  after.forEach((slot, index) => {
    const match = indexes.get(slot.key);
    if (match !== undefined && origin(before[match] as Slot) === origin(slot)) claim(index, match);
  });
  matchBy(origin);
  matchBy(({ key }) => key);
  return matches;
}
