// The sentences on fields, parameters and headers.

import { withoutOperator } from '../../api-platform/filters.js';
import { titleOfFormat } from '../../api-platform/formats.js';
import type { ChangeNote, Reach } from '../../diff/changelog/note.js';
import { isFilter } from '../../diff/folding.js';
import { phraseOf } from '../../diff/kinds.js';
import { has } from '../../diff/phrases.js';
import { labelOf, type Subject } from '../../diff/subject.js';
import { andList, orList } from '../../text/lists.js';
import { groupBy } from '../../value/group-by.js';
import { unique } from '../../value/unique.js';
import { codeSpan, escapeMarkdown } from '../escape.js';
import { type Entry, INLINE, listOf, needsNoList, operationsIn, statusesOf, voiceFor } from './entry.js';

/** `price` stands for `price[]` too. Its operators are named, since each may come or go alone. */
function filterNames(subjects: readonly Subject[]): string[] {
  const byFilter = groupBy(unique(subjects.map(({ name }) => name)), withoutOperator);
  return Array.from(byFilter, ([filter, names]) => {
    if (names.length === 1) return codeSpan(names.join());
    const isPlain = names.includes(filter);
    const operators = names.map((name) => name.slice(filter.length)).filter((one) => one !== '');
    const named = operators.filter((one) => !isPlain || one !== '[]').map(codeSpan);
    return codeSpan(filter) + (named.length > 0 ? ` (${isPlain ? 'also ' : ''}with ${andList(named)})` : '');
  });
}

const fieldPathOf = ({ fieldPath }: Subject): string => fieldPath.join('');
const withFieldPath = (subject: Subject): string =>
  codeSpan((subject.name + fieldPathOf(subject)).replaceAll(' (additionalProperties)', '.*').trim());

function inBody(subject: Subject): string {
  const fieldPath = fieldPathOf(subject);
  if (fieldPath === '[]') return 'each item of the body';
  return fieldPath ? codeSpan(fieldPath.replace(/^(\[\])?\./, '').trim()) : 'the body';
}

const PARAMETERS = new Map([
  ['query', 'query parameter'],
  ['path', 'path parameter'],
  ['header', 'header'],
  ['cookie', 'cookie'],
]);

/** The names of subjects of one kind, and the noun that stands before them. */
function namesOf(subjects: readonly Subject[]): { noun?: string; names: string[] } {
  const { kind, within } = subjects[0] as Subject;
  if (kind === 'class')
    return { names: subjects.map((subject) => (subject.name ? withFieldPath(subject) : 'the body')) };
  if (kind === 'header') return { noun: 'header', names: subjects.map(withFieldPath) };
  if (kind === 'requestBody' || kind === 'response') return { names: subjects.map(inBody) };
  if (kind !== 'parameter') return { names: subjects.map((subject) => codeSpan(labelOf(subject))) };
  // The items of a filter's list are values of that filter.
  const areFilters = subjects.every((subject) => isFilter(subject) && ['', '[]'].includes(fieldPathOf(subject)));
  const noun = PARAMETERS.get(within) ?? 'parameter';
  return { noun, names: areFilters ? filterNames(subjects) : subjects.map(withFieldPath) };
}

/** Such as "response" or "422 response". */
function messageIn({ side = 'request', isError }: Reach, note: ChangeNote): string {
  return [orList(statusesOf(note)) || (isError ? 'error' : ''), side].filter(Boolean).join(' ');
}

function inFull(reach: Reach, note: ChangeNote): string {
  const { operations, isWebhook, side } = reach;
  if (note.subjects[0]?.kind === 'parameter') return listOf(operations);
  if (isWebhook) return `${side === 'response' ? 'your answer to ' : ''}${listOf(operations)}`;
  return `the ${messageIn(reach, note)}${operations.length > 1 ? 's' : ''} of ${listOf(operations)}`;
}

function inShort(reach: Reach, note: ChangeNote): string {
  const ofWebhooks = reach.side === 'response' ? 'answers to webhooks' : 'webhooks';
  return (reach.isEverywhere ? '' : 'some ') + (reach.isWebhook ? ofWebhooks : `${messageIn(reach, note)}s`);
}

/** Where a change shows: the words for the sentence, and the lists below it. */
function placesOf(note: ChangeNote): { places: string[] } & Omit<Entry, 'sentence'> {
  const { reaches, isUniversal } = note;
  const places = isUniversal ? [] : reaches.map((reach) => inShort(reach, note));
  if (needsNoList(note)) return { places };
  if (reaches.flatMap(({ operations }) => operations).length <= INLINE)
    return { places: reaches.map((reach) => inFull(reach, note)) };
  if (note.subjects[0]?.kind === 'parameter')
    return { places: ['some operations'], affected: listOf(operationsIn(reaches)) };
  if (reaches.length === 1 || reaches.every(({ isEverywhere }) => isEverywhere))
    return { places, affected: listOf(operationsIn(reaches)) };
  return { places, details: reaches.map((reach) => `In ${inFull(reach, note)}.`) };
}

const formatsOf = ({ formats }: ChangeNote): string =>
  formats.length > 0 ? ` (${andList(formats.map(titleOfFormat).map(escapeMarkdown))} only)` : '';

export function entryOnValues(note: ChangeNote): Entry {
  const { meaning, wholeSchema } = note;
  const { noun, names: all } = namesOf(note.subjects);
  const names = unique(all);
  const voice = voiceFor(names);
  const subject = (noun ? `the ${noun}${voice.isPlural ? 's' : ''} ` : '') + andList(names);
  const phrase = wholeSchema
    ? `${wholeSchema === 'added' ? 'now' : 'no longer'} ${has(voice)} a documented structure`
    : phraseOf(meaning, voice);
  const { places, ...lists } = placesOf(note);
  const where = places.length > 0 ? ` in ${andList(places)}` : '';
  return { sentence: `${subject} ${phrase}${where}${formatsOf(note)}.`, ...lists };
}
