// What every report format is made from.
import type { Change } from '../diff/change.js';
import type { Level } from '../diff/classify.js';
import type { Place } from '../syntax/source.js';
import { compareTexts } from '../text/identifiers.js';
import { count, someOf } from '../text/wording.js';

/** A change, a validation error or a verdict on an output, and where it is. */
export interface Item extends Change {
  readonly place: Place;
  readonly fingerprint: string;
  /** What a reviewer files it under. */
  readonly resource?: string;
  /** Whether `repair` would fix it. */
  readonly repairable?: boolean;
  /** Whether the config's `ignore` has made a breaking change or a warning into info. */
  readonly isAccepted?: boolean;
  /** Gives the lines of its file, for a code frame. */
  readonly lineAt?: (line: number) => string | undefined;
}

/** What is said of one file. */
export interface Section {
  readonly title: string;
  readonly items: readonly Item[];
  /** The title as an item, for the formats that show no titles. */
  readonly verdict?: Item;
  readonly isFailure: boolean;
  /** How many items `--level` has taken out. */
  readonly hidden?: number;
}

export const allItems = ({ verdict, items }: Section): readonly Item[] => (verdict ? [verdict, ...items] : items);

export const messageOf = ({ message, repairable }: Item): string =>
  repairable ? `${message} (repair fixes this)` : message;

export const lineOf = ({ place }: Item): string => `${place.file}:${place.line}`;

/** The message with its operations, for the formats that have a single text for a finding. */
export const summaryOf = (item: Item): string =>
  messageOf(item) + (item.operations.length > 0 ? ` (${someOf(item.operations)})` : '');

export const hiddenNote = ({ hidden }: Section): string[] =>
  hidden ? [`Hidden by --level: ${count(hidden, 'finding')}.`] : [];

export function tally(items: readonly Pick<Item, 'level' | 'isAccepted'>[]): string {
  const amount = (level: Level): number => items.filter((item) => item.level === level).length;
  if (items.length === 0) return 'no changes';
  const accepted = items.filter(({ isAccepted }) => isAccepted).length;
  const levels = `${amount('breaking')} breaking, ${count(amount('warning'), 'warning')}, ${amount('info')} info`;
  return `${count(items.length, 'change')}: ${levels}${accepted > 0 ? ` (${accepted} accepted)` : ''}`;
}

const HEADINGS = {
  breaking: 'Breaking changes',
  warning: 'Warnings',
  accepted: 'Accepted changes',
  info: 'Other changes',
};

export interface Group {
  /** Empty for items that are no changes. */
  readonly heading: string;
  readonly rank: number;
  /** In the order of the resources. */
  readonly items: readonly Item[];
}

/** The items as a reviewer reads them: the worst first, and those of one resource together. */
export function groupsOf(items: readonly Item[]): Group[] {
  const byResource = ({ resource: a = '' }: Item, { resource: b = '' }: Item): number => compareTexts(a, b);
  return Object.entries(HEADINGS)
    .map(([key, heading], rank) => {
      const members = items
        .filter(({ level, isAccepted }) => (isAccepted ? 'accepted' : level) === key)
        .sort(byResource);
      return {
        heading: members[0]?.resource === undefined ? '' : `${heading} (${members.length})`,
        rank,
        items: members,
      };
    })
    .filter((group) => group.items.length > 0);
}

export interface ReportOptions {
  /** The path of a file from the repository's root, where CI servers look for it. */
  fromRoot(file: string): string;
  /** The levels that make a section fail. */
  readonly failsOn: readonly Level[];
  readonly hasFrames?: boolean;
}
