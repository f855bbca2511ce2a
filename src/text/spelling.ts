/** Swapping two neighbours counts as one edit, like adding, dropping or changing a letter. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? (earlier[j - 1] ?? 0) + 1 : Infinity;
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), swap));
    }
    [earlier, row] = [row, next];
  }
  return row[b.length] ?? 0;
}

/** Shorter words that are one letter apart are mostly different words: `b2b` and `b2c`. */
const SHORTEST_TYPO = 4;
const MOST_TYPOS = 2;

/** A slip in every third letter is the most that still looks like the same word. */
const isMistyped = (a: string, b: string): boolean =>
  editDistance(a, b) <= Math.min(MOST_TYPOS, Math.max(a.length, b.length) / 3);

const isPartOf = (part: string, whole: string): boolean => part.length >= SHORTEST_TYPO && whole.includes(part);

/** The word may also be cut short, or hold the name among others: `Book` for `Book.jsonld`, `Supplier.iban` for `iban`. */
const resembles = (word: string, name: string): boolean =>
  [word, ...word.split(/[\s,;|.]+/)].some((piece) => isMistyped(piece, name)) ||
  isPartOf(word, name) ||
  isPartOf(name, word);

/** A sentence to append that names the candidate nearest to a mistyped word; empty if none is near. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const typed = word.toLowerCase();
  const [nearest] = [...new Set(candidates)]
    .filter((text) => resembles(typed, text.toLowerCase()))
    .map((text) => ({ text, distance: editDistance(typed, text.toLowerCase()) }))
    .sort((a, b) => a.distance - b.distance);
  return nearest ? ` Did you mean "${nearest.text}"?` : '';
}

/** A name without its letter case, spaces and punctuation. */
export function bareSpelling(name: string): string {
  // A pattern with Unicode classes takes milliseconds to compile, and most names do not need one.
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replace(/[^a-z\d]/g, '');
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Names in a series (`v1` and `v2`, `team-a` and `team-b`) differ on purpose. */
const withoutSerial = (name: string): string => bareSpelling(name.replace(/\d+|(?<=[-_. ])\p{L}$/gu, ''));

/** Whether two different names are probably one name: they differ in case, spaces or punctuation, or by one letter. */
export function isNearMiss(a: string, b: string): boolean {
  if (a === b) return false;
  const [bareA, bareB] = [bareSpelling(a), bareSpelling(b)];
  if (bareA === bareB) return a.match(/\d+/g)?.join() === b.match(/\d+/g)?.join();
  if (Math.abs(bareA.length - bareB.length) > 1 || Math.max(bareA.length, bareB.length) < SHORTEST_TYPO) return false;
  return editDistance(bareA, bareB) === 1 && withoutSerial(a) !== withoutSerial(b);
}

/** The names in what may be several that were written as one: `internal, partner`. */
export const namesListedIn = (text: string): string[] => [
  ...new Set([text, ...text.split(/[,;|]/), ...text.split(/[,;|\s]+/)]),
];
