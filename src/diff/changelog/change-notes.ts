// The notes on what has changed inside the operations that both documents have.

import { withoutEnvelopes } from '../../api-platform/envelopes.js';
import { withoutOperator } from '../../api-platform/filters.js';
import { groupBy } from '../../value/group-by.js';
import { unique } from '../../value/unique.js';
import type { ChangeUse } from '../change.js';
import { rankOf } from '../classify.js';
import { type Clause, clausesOf, isFilter } from '../folding.js';
import { phraseOf } from '../kinds.js';
import type { Side } from '../scope.js';
import { labelOf, type Subject, subjectOf } from '../subject.js';
import { isError, type Listed, type Message, MOST_WAYS } from './catalogue.js';
import { type ChangeNote, commonResourceOf, type Reach, statusOf } from './note.js';
import type { Release, VisibleChange } from './release.js';

const ERRORS = 'Errors';

/** What this many resources share is said once for the whole API. */
const MANY = 3;

/** What is said of one subject, before it is joined with what is said of others. */
interface Draft extends Omit<ChangeNote, 'subjects' | 'reaches' | 'resource' | 'isUniversal'> {
  /** As the comparison knows it. */
  readonly subject: Subject;
  /** As a customer knows it. */
  readonly shown: Subject;
  readonly uses: readonly ChangeUse[];
}

/** The messages of an operation that could have a subject. */
function messagesWith(subject: Subject, side: Side | undefined, operation: Listed | undefined): Message[] {
  const messages = (operation?.messages ?? []).filter((message) => message.side === side);
  if (subject.kind === 'class') return messages.filter(({ ways }) => ways().has(subject.name));
  const status = statusOf(subject);
  return messages
    .filter((message) => (isError(status) ? message.status === status : !isError(message.status)))
    .filter(({ mediaTypes }) => subject.kind === 'header' || mediaTypes.length > 0);
}

/** What was removed is found only in the old document. */
function messagesOf(subject: Subject, side: Side | undefined, operation: Listed, release: Release): Message[] {
  return [operation, release.formerOf(operation)].flatMap((one) => messagesWith(subject, side, one));
}

const fieldAt = (way: string, { fieldPath }: Subject): Subject =>
  subjectOf('class', withoutEnvelopes(way + fieldPath.join('')).replace(/^(\[\])?\./, ''));

/** A field of a class is called by each way to it, in the operations that have that way. */
function byWays(draft: Draft, release: Release): Draft[] {
  const { subject, uses } = draft;
  const meetings = uses.flatMap((use) =>
    release.operationsLabelled(use.operations).flatMap((operation) => {
      const current = messagesWith(subject, use.side, operation);
      const messages = current.length > 0 ? current : messagesOf(subject, use.side, operation, release);
      const ways = unique(messages.flatMap((message) => message.ways().get(subject.name) ?? []));
      const named = ways.length > 0 && ways.length <= MOST_WAYS ? ways : [release.next.nameOf(subject.name)];
      return named.map((way) => ({ way, use: { ...use, operations: [operation.label] } }));
    }),
  );
  if (meetings.length === 0) return [draft];
  return Array.from(
    groupBy(meetings, ({ way }) => way),
    ([way, alike]) => ({ ...draft, shown: fieldAt(way, subject), uses: alike.map(({ use }) => use) }),
  );
}

/** A field that is written inline is called by the way to it from the body. Which success that is does not matter. */
function shownAs(subject: Subject): Subject {
  const isSuccess = statusOf(subject).startsWith('2');
  if (subject.kind === 'header') return isSuccess ? { ...subject, within: '' } : subject;
  if (!isSuccess && subject.kind !== 'requestBody') return subject;
  return subject.fieldPath.join('').includes('.') ? fieldAt('', subject) : { ...subject, name: '' };
}

/** A filter with a new name has it in each of its spellings. */
function asWholeFilter(draft: Draft): Draft {
  const { subject, meaning } = draft;
  if (!meaning.successor || !isFilter(subject)) return draft;
  const [name, newName] = [withoutOperator(subject.name), withoutOperator(meaning.successor.name)];
  if (name === newName) return draft;
  const successor = { ...meaning.successor, name: newName };
  return { ...draft, shown: { ...subject, name }, meaning: { ...meaning, successor } };
}

/** What all the operations still offer in place of a media type or a success status that is gone. */
function alternativesTo({ subject, meaning, uses }: Draft, release: Release): string[] {
  const offersOf = (operation: Listed, side: Side | undefined): readonly string[] => {
    if (meaning.aspect === 'mediaType') return messagesWith(subject, side, operation).flatMap((one) => one.mediaTypes);
    return operation.messages.map(({ status }) => status).filter((status) => status.startsWith('2'));
  };
  if (meaning.effect !== 'removed' || !['mediaType', 'status'].includes(meaning.aspect)) return [];
  const [first = [], ...others] = uses.flatMap(({ side, operations }) =>
    release.operationsLabelled(operations).map((operation) => offersOf(operation, side)),
  );
  return unique(first).filter((offer) => others.every((offers) => offers.includes(offer)));
}

function draftsOf({ changes, operations, replacement }: Clause<VisibleChange>, release: Release): Draft[] {
  // A status that replaced another comes first if it is the worse of the two.
  const change = changes.find(({ outline }) => !replacement || outline().meaning.after === undefined) ?? changes[0];
  const { meaning, subjects, formats, wholeSchema, uses: all } = change.outline();
  const harmful = all.filter(({ level }) => level !== 'info');
  const uses = (harmful.length > 0 ? harmful : all).map((use) =>
    meaning.aspect === 'status' ? { ...use, operations } : use,
  );
  const words = { kind: 'change', level: changes[0].level, heading: change.releaseNote.heading } as const;
  return subjects.flatMap((subject) => {
    const shown = meaning.aspect === 'status' ? subject : shownAs(subject);
    const draft = { ...words, meaning, subject, shown, uses, formats, alternatives: [], wholeSchema };
    if (subject.kind === 'class') return byWays(draft, release);
    return asWholeFilter({ ...draft, alternatives: replacement ? [replacement] : alternativesTo(draft, release) });
  });
}

/** The same for those that read the same after their subjects. */
function wordsOf({ heading, meaning, formats, alternatives, wholeSchema }: Draft | ChangeNote): string {
  const phrase = phraseOf(meaning, { isPlural: false, is: '', code: JSON.stringify });
  return JSON.stringify([heading, meaning.aspect, phrase, formats, alternatives, wholeSchema]);
}

const BODIES: readonly Subject['kind'][] = ['class', 'requestBody', 'response'];

/** In the order in which a sentence names them. */
const PLACES = [false, true].flatMap((isWebhook) =>
  ([undefined, 'request', 'response', 'callback'] as const).map((side) => ({ isWebhook, side })),
);

/** For every place where the subjects are, also those in which they have not changed. */
function reachesOf(drafts: readonly Draft[], release: Release): Reach[] {
  const { shown, meaning } = drafts[0] as Draft;
  const isInBody = BODIES.includes(shown.kind) && meaning.aspect !== 'status';
  const subjects = Array.from(
    groupBy(drafts, ({ subject }) => labelOf(subject)).values(),
    ([first]) => (first as Draft).subject,
  );
  return PLACES.flatMap(({ isWebhook, side }) => {
    const messagesIn = (operation: Listed): Message[] =>
      subjects.flatMap((subject) => messagesOf(subject, side, operation, release));
    const isHere = (operation: Listed): boolean => operation.isWebhook === isWebhook;
    const labels = drafts.flatMap(({ uses }) => uses).flatMap((use) => (use.side === side ? use.operations : []));
    const operations = release.operationsLabelled(labels).filter(isHere);
    const possible = release.kept.filter((one) => isHere(one) && (!isInBody || messagesIn(one).length > 0));
    if (operations.length + possible.length === 0) return [];
    const statuses = isInBody ? operations.flatMap(messagesIn).map(({ status }) => status) : [statusOf(shown)];
    const isEverywhere = possible.length > 0 && possible.every((one) => operations.includes(one));
    return [{ side, isWebhook, isError: statuses.length > 0 && statuses.every(isError), operations, isEverywhere }];
  });
}

/** The resource at which the way to a field starts. The field is listed there, wherever that is embedded. */
function ownerOf({ kind, name }: Subject, release: Release): string | undefined {
  const [start = '', field] = name.split(/[.[]/);
  return kind === 'class' && field && /^[A-Z]/.test(start) ? release.next.resourceOf(start) : undefined;
}

function resourceFor(shown: Subject, reaches: readonly Reach[], release: Release): string | undefined {
  const isAboutErrors = reaches.length > 0 && reaches.every((reach) => reach.isError);
  const common = commonResourceOf(reaches.flatMap(({ operations }) => operations));
  return ownerOf(shown, release) ?? common ?? (isAboutErrors ? ERRORS : undefined);
}

/** What few resources share is said under each. So is what is about the operations themselves. */
function byResource(drafts: readonly Draft[], release: Release): (readonly Draft[])[] {
  const { shown } = drafts[0] as Draft;
  const labels = drafts.flatMap(({ uses }) => uses).flatMap(({ operations }) => operations);
  const groups = [...groupBy(release.operationsLabelled(labels), ({ resource }) => resource).values()];
  const isGeneral = groups.length >= MANY && shown.kind !== 'operation';
  if (groups.length < 2 || isGeneral || ownerOf(shown, release)) return [drafts];
  return groups.map((operations) => {
    const own = new Set(operations.map(({ label }) => label));
    const narrowed = (use: ChangeUse): ChangeUse => ({
      ...use,
      operations: use.operations.filter((one) => own.has(one)),
    });
    return drafts
      .map((draft) => ({ ...draft, uses: draft.uses.map(narrowed) }))
      .filter(({ uses }) => uses.some((use) => use.operations.length > 0));
  });
}

/** `drafts` say the same of one subject, each for some of its messages. */
function noteOf(drafts: readonly Draft[], release: Release): ChangeNote {
  const { subject, shown, uses, ...words } = drafts.toSorted((a, b) => rankOf(a.level) - rankOf(b.level))[0] as Draft;
  const all = reachesOf(drafts, release);
  const reaches = all.filter(({ operations }) => operations.length > 0);
  return {
    ...words,
    subjects: [shown],
    reaches,
    isUniversal: reaches.length > 1 && all.every(({ isEverywhere }) => isEverywhere),
    resource: resourceFor(shown, reaches, release),
  };
}

/** The same for notes whose subjects can share a sentence. */
function placeOf({ level, resource, subjects: [subject], reaches, isUniversal }: ChangeNote): string {
  const places = reaches.map((reach) => ({ ...reach, operations: reach.operations.map(({ label }) => label) }));
  const { kind, name, within, fieldPath } = subject as Subject;
  const status = kind === 'response' && fieldPath.join('') !== '' && name;
  return JSON.stringify([level, resource, kind, within, status, places, isUniversal]);
}

export function changeNotes(changes: readonly VisibleChange[], release: Release): ChangeNote[] {
  const drafts = clausesOf(changes).flatMap((clause) => draftsOf(clause, release));
  const bySubject = groupBy(drafts, (draft) => [wordsOf(draft), draft.level === 'info', labelOf(draft.shown)].join());
  const notes = [...bySubject.values()]
    .flatMap((alike) => byResource(alike, release))
    .map((alike) => noteOf(alike, release));
  return Array.from(groupBy(notes, (note) => wordsOf(note) + placeOf(note)).values(), (alike) => ({
    ...(alike[0] as ChangeNote),
    subjects: alike.flatMap(({ subjects }) => subjects),
  }));
}
