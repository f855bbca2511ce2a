// Release notes in Markdown for an API's customers.

import type { Changelog } from '../../diff/changelog/index.js';
import type { Note } from '../../diff/changelog/note.js';
import { type Level, rankOf } from '../../diff/classify.js';
import { capitalized, compareTexts } from '../../text/identifiers.js';
import { count } from '../../text/wording.js';
import { groupBy } from '../../value/group-by.js';
import { codeSpan, escapeMarkdown } from '../escape.js';
import type { Entry } from './entry.js';
import { entryOnOperations, moveIn, presenceIn } from './operations.js';
import { entryOnValues } from './values.js';

/** In the order of a changelog. A note goes into the first that takes it. */
const SECTIONS: readonly (readonly [title: string, takes: (note: Note) => boolean])[] = [
  ['Breaking changes', ({ level }) => level === 'breaking'],
  ['Changes that may break a client', ({ level }) => level === 'warning'],
  ['Deprecated', ({ heading }) => heading === 'Deprecated'],
  ['Added', ({ heading }) => heading === 'Added'],
  ['Changed', () => true],
];

const REMOVED = 'Removed operations';
const GENERAL = 'General';
const FIRST_GROUPS = [REMOVED, GENERAL];

/** This many entries with the same list of operations stand below it. */
const MANY = 3;

/** More new operationIds than these are only counted. */
const LISTED_IDS = 10;

const groupOf = ({ kind, heading, resource = GENERAL }: Note): string =>
  kind === 'presence' && heading === 'Removed' ? REMOVED : resource;

function compareGroups(a: string, b: string): number {
  const placeOf = (group: string): number => [...FIRST_GROUPS, group].indexOf(group);
  return placeOf(a) - placeOf(b) || compareTexts(a.toLowerCase(), b.toLowerCase());
}

/** A reader needs a new path or name first, since the other entries use it. */
const orderOf = (note: Note): number => (note.kind !== 'change' ? 0 : note.meaning.successor ? 1 : 2);

function entryOf(note: Note): Entry {
  if (note.kind === 'change') return entryOnOperations(note) ?? entryOnValues(note);
  return { sentence: note.kind === 'move' ? moveIn(note) : presenceIn(note) };
}

const linesOf = ({ sentence, affected, details = affected ? [`This affects ${affected}.`] : [] }: Entry): string[] => [
  `- ${capitalized(sentence)}`,
  ...details.map((detail) => `  - ${capitalized(detail)}`),
];

function linesOfGroup(notes: readonly Note[]): string[] {
  const entries = notes
    .map((note) => ({ order: orderOf(note), ...entryOf(note) }))
    .sort((a, b) => a.order - b.order || compareTexts(a.sentence, b.sentence));
  const byAffected = groupBy(entries, (entry) => entry.affected ?? entry);
  return [...byAffected.values()].flatMap((alike) => {
    const affected = alike[0]?.affected;
    if (alike.length < MANY) return alike.flatMap(linesOf);
    const details = alike.map(({ sentence }) => sentence);
    return linesOf({ sentence: `These changes affect ${affected}:`, details });
  });
}

function sectionBlocks(notes: readonly Note[]): string[][] {
  const bySection = groupBy(notes, (note) => SECTIONS.find(([, takes]) => takes(note)));
  return SECTIONS.flatMap((section) => {
    const groups = [...groupBy(bySection.get(section) ?? [], groupOf)].sort(([a], [b]) => compareGroups(a, b));
    const blocks = groups.flatMap(([group, members]) => [[`#### ${escapeMarkdown(group)}`], linesOfGroup(members)]);
    return blocks.length > 0 ? [[`### ${section[0]}`], ...blocks] : [];
  });
}

function operationIdBlocks(ids: Changelog['operationIds']): string[][] {
  if (ids.length === 0) return [];
  const named = ids.filter(({ before, after }) => before && after && ids.length <= LISTED_IDS);
  const sentence = `If you generate your client again, ${count(ids.length, 'method')} will have a new name, since the \`operationId\` has changed.`;
  const list = named.map(({ before, after }) => `- ${codeSpan(before)} is now ${codeSpan(after)}.`);
  return [['### Generated clients'], [sentence], ...(list.length > 0 ? [list] : [])];
}

/** With the entries from a level up. */
export function renderChangelog({ title, version, notes, operationIds }: Changelog, least: Level = 'info'): string {
  const isShown = ({ level }: { level: Level }): boolean => rankOf(level) <= rankOf(least);
  const heading = [title.trim() || (version ? 'Version' : 'API changes'), version].join(' ').trim();
  const blocks = [
    [`## ${escapeMarkdown(heading)}`],
    ...(notes.length === 0 ? [['There are no changes to requests or responses.']] : []),
    ...sectionBlocks(notes.filter(isShown)),
    ...operationIdBlocks(operationIds.filter(isShown)),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
