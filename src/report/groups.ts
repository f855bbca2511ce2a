// The entries that the text and the Markdown report list, and their order.

import { type Clause, foldChanges, type ReportEntry } from '../diff/folding.js';
import { compareTexts } from '../text/identifiers.js';
import { count } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { type Item, messageOf, type Section } from './report.js';

const HEADINGS = {
  breaking: 'Breaking changes',
  warning: 'Warnings',
  accepted: 'Accepted changes',
  info: 'Other changes',
};

export interface ListedItem extends Item {
  /** The same change in later outputs, which do not list it again. */
  readonly twins: readonly Item[];
}

export interface ListedEntry extends ReportEntry<ListedItem> {
  /** None for findings that are no changes. */
  readonly resource: string | undefined;
}

export interface Group {
  /** Empty for findings that are no changes. */
  readonly heading: string;
  readonly rank: number;
  /** In the order of the resources. */
  readonly entries: readonly ListedEntry[];
}

export interface Listing {
  readonly section: Section;
  readonly groups: readonly Group[];
  /** Says which of its changes an earlier section lists. */
  readonly notes: readonly string[];
}

/** Fewer findings than this read better one by one. */
const MANY = 3;

/** With one entry for the many findings of a kind that `repair` fixes. */
function condensed(items: readonly Item[]): Item[] {
  const kinds = groupBy(items, (item) => (item.repairable ? item.kind : item));
  return [...kinds.values()].flatMap((alike) =>
    alike.length < MANY ? alike : [{ ...(alike[0] as Item), repeats: alike.length - 1 }],
  );
}

/** For each section, the items that no earlier one has. Those of a stale file are compared with something else. */
function withoutRepeats(sections: readonly Section[]): ListedItem[][] {
  const earlier = new Map<string, Item[]>();
  return sections.map(({ items, verdict }) => {
    const keyOf = ({ fingerprint, message, level, isAccepted }: Item): string =>
      [fingerprint, message, level, isAccepted, verdict?.id].join();
    const own: (ListedItem & { twins: Item[] })[] = [];
    for (const item of condensed(items)) {
      const twins = item.outline && earlier.get(keyOf(item));
      if (twins) twins.push(item);
      else own.push({ ...item, message: messageOf(item), twins: [] });
    }
    for (const item of own) earlier.set(keyOf(item), item.twins);
    return own;
  });
}

function entriesOf(items: readonly ListedItem[]): ListedEntry[] {
  const merged = items.map((item) => ({
    ...item,
    operations: [...new Set([item, ...item.twins].flatMap(({ operations }) => operations))].sort(),
  }));
  // Changes fold only if the same outputs have them, so that an entry is true of every file that it names.
  const byOutputs = groupBy(merged, ({ twins }) => twins.map(({ place }) => place.file).join('\0'));
  return [...byOutputs.values()].flatMap(foldChanges).map((entry) => {
    const [resource, other] = new Set(entry.clauses.flatMap(({ changes }) => changes).map((item) => item.resource));
    return { ...entry, resource: other ? 'Several resources' : resource };
  });
}

export const itemsIn = (entries: readonly ListedEntry[]): ListedItem[] => [
  ...new Set(entries.flatMap(({ changes }) => changes)),
];

/** The entries as a reviewer reads them: the worst first, and those of one resource together. */
function groupsOf(items: readonly ListedItem[]): Group[] {
  const byKey = groupBy(entriesOf(items), ({ level, changes }) => (changes[0].isAccepted ? 'accepted' : level));
  return Object.entries(HEADINGS).flatMap(([key, title], rank) => {
    const entries = byKey.get(key as keyof typeof HEADINGS) ?? [];
    entries.sort(({ resource: a = '' }, { resource: b = '' }) => compareTexts(a, b));
    const heading = entries[0]?.resource === undefined ? '' : title;
    return entries.length > 0 ? [{ heading, rank, entries }] : [];
  });
}

/** A change that several outputs have is listed with the first of them. */
export function listingsOf(sections: readonly Section[]): Listing[] {
  const lists = withoutRepeats(sections);
  const repeated = new Set(lists.flat().flatMap(({ twins }) => twins));
  return sections.map((section, index) => {
    const { length } = section.items.filter((item) => repeated.has(item));
    const notes = length > 0 ? [`Listed above, with another output: ${count(length, 'change')}.`] : [];
    return { section, groups: groupsOf(lists[index] ?? []), notes };
  });
}

/** The changes of all the sections as one list. What reads the same in several files is one change. */
export function groupsAcross(sections: readonly Section[]): Group[] {
  const alike = groupBy(
    sections.flatMap(({ items }) => items),
    (item) => [item.id, item.level, messageOf(item)].join(),
  );
  return groupsOf(
    Array.from(alike.values(), (items) => {
      const operations = [...new Set(items.flatMap((item) => item.operations))].sort();
      const [first, ...twins] = Array.from(
        groupBy(items, ({ place }) => place.file).values(),
        ([item]) => item as Item,
      );
      return { ...(first as Item), message: messageOf(first as Item), operations, twins };
    }),
  );
}

/** Where a clause first shows in each file that has it. */
export const placedItemsOf = ({ changes: [first] }: Clause<ListedItem>): Item[] => [first, ...first.twins];

/** All of them, since `ignore` and `levels` need each one. */
export const idsOf = ({ changes }: Pick<ReportEntry<Item>, 'changes'>): string =>
  [...new Set(changes.map(({ id }) => id))].join(', ');
