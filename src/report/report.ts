// What every report format is made from.

import type { Change, Outline, ReleaseNote } from '../diff/change.js';
import type { Level } from '../diff/classify.js';
import type { PublishedPart } from '../diff/published.js';
import type { Place } from '../syntax/source.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';

/** A change, a validation finding or a verdict on an output, and where it is. */
export interface Item extends Change {
  readonly place: Place;
  readonly fingerprint: string;
  /** What a reviewer files it under. */
  readonly resource?: string;
  /** Why it happened, or why it does no harm, where the tool can tell. The JSON report leaves it out. */
  readonly cause?: string;
  /** The operation or the field, for a finding in a text that the user cannot open. */
  readonly part?: string;
  /** Whether `repair` would fix it. */
  readonly repairable?: boolean;
  /** The same for the validation findings that differ only in their place. */
  readonly kind?: string;
  /** How many more of its kind it stands for. */
  readonly repeats?: number;
  /** For a change that a client can see. */
  readonly releaseNote?: ReleaseNote;
  /** For a change that may be folded with others. */
  readonly outline?: () => Outline;
  /** For a change: hashes of its old and new values, for its entry. */
  readonly facts?: () => readonly string[];
  /** For a change: its level to a client, whether or not it is accepted. */
  readonly severity?: Level;
  /** Whether an accepted entry has made a breaking change or a warning into info. */
  readonly isAccepted?: boolean;
  /** Why it was accepted. The JSON report leaves it out. */
  readonly reason?: string;
  /** Gives the lines of its file, for a code frame. */
  readonly lineAt?: (line: number) => string | undefined;
}

/** What a user runs so that a section passes. */
export interface Fix {
  readonly command: string;
  /** The file to stage afterwards. */
  readonly toStage?: string;
}

/** What is said of one file. */
export interface Section {
  /** In a check, the first file of the output that this one is a rendering of. */
  readonly outputName?: string;
  /** Which question about that file it answers. */
  readonly topic?: 'freshness' | 'comparison' | 'validity';
  /** For a file that is not what `run` would write: the words after "is", such as "missing". */
  readonly staleness?: string;
  /** For a comparison with a git revision. */
  readonly revision?: string;
  readonly fix?: Fix;
  /** The file's name, as a heading. A section whose title is short needs none. */
  readonly name?: string;
  readonly title: string;
  readonly items: readonly Item[];
  /** The title as an item, for the formats that show no titles. */
  readonly verdict?: Item;
  readonly isFailure: boolean;
  /** Changes that the title counts, and that are listed only if `--level` asks for them. */
  readonly onRequest?: readonly Item[];
  /** What a restricted output shows for the first time. */
  readonly published?: readonly PublishedPart[];
  /** The items that `--level` has taken out. */
  readonly hidden?: readonly Item[];
}

export const allItems = ({ verdict, items }: Section): readonly Item[] => (verdict ? [verdict, ...items] : items);

export const isValidation = ({ repairable }: Item): boolean => repairable !== undefined;

export function messageOf({ message, repairable, repeats, cause, reason }: Item): string {
  if (cause || reason) return message + (cause ? ` (${cause})` : '') + (reason ? ` – ${reason}` : '');
  if (!repairable) return message;
  return `${message} (repair fixes this${repeats ? `, and ${repeats} more of its kind` : ''})`;
}

/** An export that was fetched over HTTP is one line, so there the line says nothing. */
export const needsColumn = ({ place }: Pick<Item, 'place'>): boolean => place.line === 1 && place.column > 1;

export function placeOf(item: Item): string {
  const { file, line, column } = item.place;
  if (!needsColumn(item)) return `${file}:${line}${item.part ? ` (${item.part})` : ''}`;
  return `${file}:${line}:${column}${isValidation(item) ? ` (${item.part ?? item.pointer})` : ''}`;
}

/** A sentence that starts with its only operation does not repeat it. */
export const withOperations = (sentence: string, operations: readonly string[]): string =>
  operations.every((operation) => sentence.startsWith(`${operation}:`))
    ? sentence
    : `${sentence} (${someOf(operations)})`;

/** The message with its operations or its place, for the formats that have a single text for a finding. */
export function summaryOf(item: Item): string {
  if (isValidation(item) && needsColumn(item)) return `${messageOf(item)} at ${item.pointer}`;
  return withOperations(messageOf(item), item.operations);
}

export const hiddenNote = ({ hidden = [] }: Section): string[] =>
  hidden.length > 0 ? [`Hidden by --level: ${count(hidden.length, 'finding')}.`] : [];

export const labelOfPart = ({ name, operations }: PublishedPart): string =>
  operations.length > 0 ? `${name} (${someOf(operations, 3)})` : name;

const PUBLISHED_HEADINGS = { operation: 'Operations', field: 'Fields', parameter: 'Parameters', header: 'Headers' };

/** Each kind of thing that is newly published, with their names. */
export const publishedIn = ({ published = [] }: Section): [kind: string, names: readonly string[]][] =>
  Array.from(
    groupBy(published, ({ kind }) => kind),
    ([kind, parts]) => [PUBLISHED_HEADINGS[kind], parts.map(labelOfPart)],
  );

export function tally(items: readonly Pick<Item, 'level' | 'isAccepted'>[]): string {
  const amount = (level: Level): number => items.filter((item) => item.level === level).length;
  if (items.length === 0) return 'no changes';
  const accepted = items.filter(({ isAccepted }) => isAccepted).length;
  const levels = `${amount('breaking')} breaking, ${count(amount('warning'), 'warning')}, ${amount('info')} info`;
  return `${count(items.length, 'change')}: ${levels}${accepted > 0 ? ` (${accepted} accepted)` : ''}`;
}

export interface ReportOptions {
  /** The path of a file from the repository's root, where CI servers look for it. */
  fromRoot(file: string): string;
  /** The levels that make a section fail. */
  readonly failsOn: readonly Level[];
  readonly hasFrames?: boolean;
}
