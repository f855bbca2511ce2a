export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** A sentence to append that names the candidate nearest to a mistyped word; empty without candidates. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const [nearest] = [...new Set(candidates)]
    .map((text) => ({ text, distance: editDistance(word.toLowerCase(), text.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return nearest ? ` Did you mean "${nearest.text}"?` : '';
}
