// The sentences whose subjects are operations.

import { isError, type Listed } from '../../diff/changelog/catalogue.js';
import type { ChangeNote, MoveNote, PresenceNote } from '../../diff/changelog/note.js';
import { type Aspect, phraseOf } from '../../diff/kinds.js';
import { type Voice, verb } from '../../diff/phrases.js';
import { andList, orList } from '../../text/lists.js';
import { asList, textOf } from '../../value/value.js';
import { codeSpan, escapeMarkdown } from '../escape.js';
import { type Entry, INLINE, listOf, needsNoList, operationsIn, statusesOf, voiceFor } from './entry.js';

type OperationPhrase = (note: ChangeNote, voice: Voice) => string;

const asPhrased: OperationPhrase = ({ meaning }, voice) => phraseOf(meaning, voice);

/** The API sends a webhook's request, and its client answers. */
const isFromClient = ({ meaning }: ChangeNote): boolean => meaning.direction === 'request';

const status: OperationPhrase = (note, voice) => {
  const statuses = orList(statusesOf(note));
  const others = orList(note.alternatives.map(escapeMarkdown));
  const [stem, link] = isFromClient(note) ? ['accept', 'an answer with status'] : ['answer', 'with status'];
  if (others) return `now ${verb(voice, stem)} ${link} ${others} instead of ${statuses}`;
  if (note.meaning.after !== undefined) return `can now ${stem} ${link} ${statuses}`;
  // A server may well go on sending an error that its document leaves out.
  if (note.subjects.every(({ name }) => isError(name)))
    return `no longer ${verb(voice, 'document')} status ${statuses}`;
  return `no longer ${verb(voice, stem)} ${link} ${statuses}`;
};

const mediaType: OperationPhrase = (note, voice) => {
  const { before, after, at } = note.meaning;
  const types = orList(asList(before ?? after).map((type) => codeSpan(textOf(type))));
  const action = isFromClient(note) ? 'accept' : 'send';
  const bodies = at.subject.kind === 'requestBody' ? 'a body' : `${andList(statusesOf(note))} responses`.trim();
  if (after) return `can now ${action} ${bodies} in ${types}`;
  const others = orList(note.alternatives.map(codeSpan));
  return `no longer ${verb(voice, action)} ${bodies} in ${types}${others && `, only in ${others}`}`;
};

const requestBody: OperationPhrase = (note, voice) => {
  const { before, after } = note.meaning;
  const [takes, requires] = isFromClient(note)
    ? [verb(voice, 'take'), verb(voice, 'require')]
    : [verb(voice, 'send'), `always ${verb(voice, 'send')}`];
  if (after === undefined) return `no longer ${takes} a body`;
  if (after === 'required') return `now ${requires} a body`;
  return before ? `no longer ${requires} a body` : `now ${takes} an optional body`;
};

const callback: OperationPhrase = ({ meaning: { at, after } }, voice) =>
  `${after ? 'now' : 'no longer'} ${verb(voice, 'call')} back with ${codeSpan(at.subject.name)}`;

/** The kinds of change whose sentence has the operations as its subject. */
const OPERATION_PHRASES: { readonly [Kind in Aspect]?: OperationPhrase } = {
  status,
  mediaType,
  requestBody,
  operation: callback,
  security: asPhrased,
  server: asPhrased,
};

/** None for a change that is told of a field, a parameter or a header. */
export function entryOnOperations(note: ChangeNote): Entry | undefined {
  const { aspect, at } = note.meaning;
  const phrase = at.subject.kind === 'operation' ? asPhrased : OPERATION_PHRASES[aspect];
  if (!phrase || at.subject.kind === 'parameter' || at.subject.kind === 'header') return undefined;
  const operations = operationsIn(note.reaches);
  const words = phrase(note, voiceFor(operations));
  if (operations.length <= INLINE) return { sentence: `${listOf(operations)} ${words}.` };
  if (needsNoList(note) && operations.some(({ isWebhook }) => !isWebhook))
    return { sentence: `The API ${phrase(note, voiceFor([]))}.` };
  return { sentence: `These operations ${words}:`, details: [listOf(operations)] };
}

export function presenceIn({ heading, resource = '', operations, isWholeResource }: PresenceNote): string {
  const [{ summary }] = operations as [Listed];
  const [is, was] = operations.length > 1 ? ['are', 'were'] : ['is', 'was'];
  const isNew = heading === 'Added';
  if (isWholeResource && operations.length > 1)
    return `The resource ${escapeMarkdown(resource)} ${isNew ? 'is new' : 'was removed'}, with ${listOf(operations)}.`;
  if (!isNew) return `${listOf(operations)} ${was} removed.`;
  return `${listOf(operations)} ${is} new${summary && operations.length === 1 ? `: ${escapeMarkdown(summary)}` : '.'}`;
}

export function moveIn({ from, to, isPrefix }: MoveNote): string {
  if (!isPrefix) return `${codeSpan(from)} is now ${codeSpan(to)}.`;
  if (from === '') return `All paths now start with ${codeSpan(to)}.`;
  if (to === '') return `Paths no longer start with ${codeSpan(from)}.`;
  return `Paths that started with ${codeSpan(from)} now start with ${codeSpan(to)}.`;
}
