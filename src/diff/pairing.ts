import { groupBy } from '../value/group-by.js';

/** Calls `compare` for each key of either side, with `undefined` for the side that lacks it. */
export function eachPair<T>(
  base: ReadonlyMap<string, T>,
  next: ReadonlyMap<string, T>,
  compare: (before: T | undefined, after: T | undefined, key: string) => void,
): void {
  for (const key of new Set([...base.keys(), ...next.keys()])) compare(base.get(key), next.get(key), key);
}

export type Pair<T> = readonly [before: T | undefined, after: T | undefined];

/** Pairs what is alike by the first likeness, then the rest by the next, and so on. The old order is kept. */
export function pairUp<T>(
  base: readonly T[],
  next: readonly T[],
  likenesses: readonly ((item: T) => string)[],
): Pair<T>[] {
  const partners = new Map<T, T>();
  const unpaired = new Set(next);
  for (const likeness of likenesses) {
    if (unpaired.size === 0 || partners.size === base.length) break;
    const candidates = groupBy(unpaired, likeness);
    for (const old of base) {
      const partner = partners.has(old) ? undefined : candidates.get(likeness(old))?.shift();
      if (partner !== undefined && unpaired.delete(partner)) partners.set(old, partner);
    }
  }
  return [
    ...base.map((old): Pair<T> => [old, partners.get(old)]),
    ...[...unpaired].map((added): Pair<T> => [undefined, added]),
  ];
}
