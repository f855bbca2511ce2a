// Hands out the names of operations or of types. The first claim on a name wins, and none gets a number.

import { OasError } from '../../error.js';
import { parsePins } from '../../pipeline/pins.js';
import { bareSpelling, suggestion } from '../../text/spelling.js';

const IDENTIFIER = /^[A-Za-z_]\w*$/;

export interface Claim {
  /** The same in every audience. Parts that were merged have several. */
  readonly keys: readonly string[];
  /** What the export calls it, by which a user may pin it too. The first is for messages. */
  readonly aliases: readonly string[];
  /** The best first, and each made only of what this document shows. */
  readonly candidates: readonly string[];
}

/** `flag` is the option that the pairs come from. */
export const pinsIn = (pairs: readonly string[], flag: string): Map<string, string> =>
  parsePins(pairs, flag, { isName: (name) => IDENTIFIER.test(name), description: 'of letters, digits and "_"' });

/** The names that the client of the whole API has given, for the client of an audience. */
export type LentNames = {
  readonly byKey: ReadonlyMap<string, string>;
  readonly taken: ReadonlySet<string>;
  readonly seen: ReadonlySet<string>;
};

export class Names {
  private readonly byKey = new Map<string, string>();
  /** Generators change the letter case and the punctuation, so those tell no two names apart. */
  private readonly taken = new Set<string>();
  /** What has each name once the pins are applied. */
  private readonly owners = new Map<string, string>();
  private readonly seen = new Set<string>();

  /** `whole` has the names of the document before its restrictions. */
  constructor(
    private readonly flag: string,
    private readonly pins: ReadonlyMap<string, string>,
    readonly whole?: LentNames,
  ) {}

  get wholeNames(): LentNames {
    return { byKey: this.byKey, taken: this.taken, seen: this.seen };
  }

  readonly isFree = (name: string): boolean => !this.taken.has(bareSpelling(name));

  reserve(name: string): void {
    this.taken.add(bareSpelling(name));
  }

  /** The name without pins, of which other names may be made. */
  derived(key: string): string | undefined {
    return this.byKey.get(key);
  }

  /** An audience takes the name that a part has in the whole API if it could have come by that name itself. */
  private choose({ keys, candidates }: Claim): string | undefined {
    const { isFree } = this;
    const inWhole = this.whole?.byKey.get(keys[0] ?? '');
    if (inWhole === undefined) return candidates.find(isFree);
    if (candidates.includes(inWhole) && isFree(inWhole)) return inWhole;
    const isUnused = (name: string): boolean => isFree(name) && !this.whole?.taken.has(bareSpelling(name));
    return candidates.find(isUnused) ?? candidates.find(isFree);
  }

  give(claim: Claim): string {
    const { keys, aliases, candidates } = claim;
    const [label = ''] = aliases;
    // A schema that is both read and sent is two types, and its pin is for the first.
    const pinned = aliases.flatMap((alias) => (this.seen.has(alias) ? [] : (this.pins.get(alias) ?? [])))[0];
    const derived = pinned ?? this.choose(claim);
    if (derived === undefined)
      throw new OasError(
        `${label} cannot be named ${candidates[0]}, which is taken. Pin a name: ${this.flag} '${label}=NAME'`,
      );
    this.reserve(derived);
    for (const key of keys) this.byKey.set(key, derived);

    const name = pinned ?? this.pins.get(derived) ?? derived;
    const owner = this.owners.get(bareSpelling(name));
    if (owner !== undefined)
      throw new OasError(
        `${label} and ${owner} would both be named ${name}. Pin another name for one with ${this.flag}.`,
      );
    this.owners.set(bareSpelling(name), label);
    for (const alias of aliases) this.seen.add(alias);
    return name;
  }

  /** A pin for another audience's part is no mistake. */
  unusedPinWarnings(): string[] {
    const known = new Set(
      [this.wholeNames, this.whole].flatMap((names) => (names ? [...names.seen, ...names.byKey.values()] : [])),
    );
    return [...this.pins]
      .filter(([old, name]) => !known.has(old) && !known.has(name))
      .map(([old]) => `${this.flag}: nothing is named "${old}".${suggestion(old, known)}`);
  }
}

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
