/** Sorts by the first rank, then by the second, and so on. Items of equal ranks keep their order. */
export function sortedByRanks<Item>(items: readonly Item[], ranksOf: (item: Item) => readonly number[]): Item[] {
  const compare = (a: readonly number[], b: readonly number[]): number => {
    const index = a.findIndex((rank, at) => rank !== b[at]);
    return (a[index] ?? 0) - (b[index] ?? 0);
  };
  return items
    .map((item) => ({ item, ranks: ranksOf(item) }))
    .sort((a, b) => compare(a.ranks, b.ranks))
    .map(({ item }) => item);
}
