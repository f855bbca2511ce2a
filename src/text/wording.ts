export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export const kebab = (camel: string): string => camel.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The stem, or if that is taken, the stem with the lowest number from 2 that is not. */
export function freeName(stem: string, separator: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = stem + separator + number;
  return name;
}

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
