// One edit is one entry, for people. An entry names all that it is about, and holds every change that it stands for.

import { withoutOperator } from '../api-platform/filters.js';
import { compareTexts } from '../text/identifiers.js';
import { groupBy } from '../value/group-by.js';
import { unique } from '../value/unique.js';
import type { Change, Outline, ReleaseNote } from './change.js';
import { aspectIn, type Level, rankOf } from './classify.js';
import { labelOf, labelOfAll, type Subject } from './subject.js';

/** A change as the diff finds it, or as a config has judged it. One without an outline is never folded. */
export interface Foldable extends Change {
  readonly fingerprint: string;
  readonly isAccepted?: boolean;
  readonly releaseNote?: ReleaseNote;
  readonly outline?: () => Outline;
}

/** One thing that is said of one or more subjects. */
export interface Clause<Member> {
  readonly subjects: readonly Subject[];
  /** What is said of them. Without subjects, it is the whole message. */
  readonly predicate: string;
  /** Whether the predicate is that of its changes, and not one that sums them up. */
  readonly isVerbatim: boolean;
  /** The status that has taken the place of its subject. */
  readonly replacement?: string;
  readonly operations: readonly string[];
  /** The worst first. */
  readonly changes: readonly [Member, ...Member[]];
}

export interface ReportEntry<Member = Foldable> {
  readonly level: Level;
  /** Its clauses, with semicolons between them. */
  readonly sentence: string;
  readonly operations: readonly string[];
  readonly clauses: readonly [Clause<Member>, ...Clause<Member>[]];
  readonly changes: readonly [Member, ...Member[]];
}

type Some<T> = [T, ...T[]];
type FoldedPart = Clause<Foldable>;

/** The same change in fewer places than this may well be separate edits. */
const MANY = 3;

const groupsBy = <T>(items: readonly T[], keyOf: (item: T) => unknown): Some<T>[] =>
  [...groupBy(items, keyOf).values()] as Some<T>[];
const operationsIn = (parts: readonly Pick<Change, 'operations'>[]): string[] =>
  unique(parts.flatMap(({ operations }) => operations)).sort();
const changesIn = <Member>(clauses: readonly Clause<Member>[]): Some<Member> =>
  unique(clauses.flatMap(({ changes }) => changes)) as Some<Member>;

export const sentenceOfClause = ({ subjects, predicate }: Clause<unknown>): string =>
  subjects.length > 0 ? `${labelOfAll(subjects)}: ${predicate}` : predicate;

function clauseOf<Member extends Foldable>(change: Member): Clause<Member> {
  const { message, operations } = change;
  const outline = change.outline?.();
  const clause = { subjects: [], predicate: message, isVerbatim: true, operations, changes: [change] } as const;
  // The judge may have added to the message, or have replaced it.
  if (!outline || !message.startsWith(outline.message)) return clause;
  const { subjects, predicate, wholeSchema } = outline;
  if (wholeSchema) return { ...clause, subjects, predicate: `schema ${wholeSchema}`, isVerbatim: false };
  return { ...clause, subjects, predicate: predicate + message.slice(outline.message.length) };
}

/** A change joins its causes only if they are as bad as it is, and name all of its operations. */
function withoutConsequences<Member extends Foldable>(clauses: readonly Clause<Member>[]): Clause<Member>[] {
  const byFingerprint = groupBy(clauses, ({ changes }) => changes[0].fingerprint);
  const pairs = clauses.flatMap((consequence) => {
    const [{ level, isAccepted, operations, outline }] = consequence.changes;
    const causes = (outline?.().causes ?? [])
      .flatMap((fingerprint) => byFingerprint.get(fingerprint) ?? [])
      .filter(({ changes: [cause] }) => rankOf(cause.level) <= rankOf(level) && cause.isAccepted === isAccepted);
    const covered = new Set(operationsIn(causes));
    return operations.every((one) => covered.has(one)) ? causes.map((cause) => ({ cause, consequence })) : [];
  });
  const consequences = new Set(pairs.map(({ consequence }) => consequence));
  const byCause = groupBy(pairs, ({ cause }) => cause);
  return clauses
    .filter((clause) => !consequences.has(clause))
    .map((clause) => ({
      ...clause,
      changes: changesIn([clause, ...(byCause.get(clause) ?? []).map(({ consequence }) => consequence)]),
    }));
}

/** Where an operation lost one status and gained one of the same class, such as 200 and 201. */
function withReplacedStatuses<Member extends Foldable>(clauses: readonly Clause<Member>[]): Clause<Member>[] {
  const statusOf = ({ subjects }: FoldedPart): string => subjects[0]?.name ?? '';
  const isGone = ({ changes }: FoldedPart): boolean => /-(removed|narrowed)$/.test(changes[0].id);
  const meetings = clauses
    .filter(({ changes, subjects }) => aspectIn(changes[0].id) === 'status' && subjects.length > 0)
    .flatMap((clause) => clause.operations.map((operation) => ({ clause, operation })));
  const swaps = groupsBy(meetings, ({ clause, operation }) =>
    [operation, statusOf(clause)[0], clause.changes[0].isAccepted].join(),
  ).flatMap((alike) => {
    const [old, current] = [true, false].map((gone) => alike.find(({ clause }) => isGone(clause) === gone)?.clause);
    return alike.length === 2 && old && current ? [{ old, current, operation: alike[0].operation }] : [];
  });
  const pairs = groupsBy(swaps, ({ old }) => old).flatMap((ofOld) => groupsBy(ofOld, ({ current }) => current));

  return clauses.flatMap((clause) => {
    const own = pairs.filter(([{ old, current }]) => old === clause || current === clause);
    if (own.length === 0) return [clause];
    const replacements = own
      .filter(([{ old }]) => old === clause)
      .map((pair) => ({
        ...clause,
        predicate: `replaced by ${statusOf(pair[0].current)}`,
        replacement: statusOf(pair[0].current),
        isVerbatim: false,
        operations: pair.map(({ operation }) => operation),
        changes: changesIn([clause, pair[0].current]).sort((a, b) => rankOf(a.level) - rankOf(b.level)),
      }));
    const swapped = new Set(own.flat().map(({ operation }) => operation));
    const operations = clause.operations.filter((operation) => !swapped.has(operation));
    return operations.length > 0 ? [...replacements, { ...clause, operations }] : replacements;
  });
}

/** Clauses fold only if they agree in this. Operations, and whatever has no subject, stay on their own. */
function kindOf(clause: FoldedPart): unknown {
  const [{ id, level, isAccepted, releaseNote, outline }] = clause.changes;
  if (clause.subjects.length === 0 || clause.subjects[0]?.kind === 'route') return clause;
  const uses = outline?.().uses ?? [];
  const sides = unique(uses.filter((use) => use.level === uses[0]?.level).map(({ side }) => side));
  return [id, level, isAccepted, releaseNote?.heading, clause.isVerbatim, sides.sort()].join();
}

const setOf = (texts: readonly string[]): string => JSON.stringify(unique(texts).sort());
const isAboutClasses = ({ subjects }: FoldedPart): boolean => subjects.every(({ kind }) => kind === 'class');

/** A class says where its fields are. Any other subject needs its operations for that. */
const ownerOf = (clause: FoldedPart): string =>
  setOf(isAboutClasses(clause) ? clause.subjects.map(({ name }) => name) : clause.operations);

/** What is said of whole operations, such as their new ids, makes one list. */
const placeOf = (clause: FoldedPart): string => (clause.subjects[0]?.kind === 'operation' ? '' : ownerOf(clause));

export const isFilter = ({ kind, within }: Subject): boolean => kind === 'parameter' && within === 'query';
const filterOf = (clause: FoldedPart): unknown =>
  clause.subjects.every(isFilter) ? setOf(clause.subjects.map(({ name }) => withoutOperator(name))) : clause;

const fieldsOf = (clause: FoldedPart): unknown =>
  isAboutClasses(clause) ? setOf(clause.subjects.map(({ fieldPath }) => fieldPath.join(''))) : clause;

const joinedBy = <Member extends Foldable>(
  clauses: readonly Clause<Member>[],
  keyOf: (clause: FoldedPart) => unknown,
): Clause<Member>[] =>
  groupsBy(clauses, keyOf).map((alike) => ({
    ...alike[0],
    subjects: groupsBy(
      alike.flatMap(({ subjects }) => subjects),
      labelOf,
    ).map(([subject]) => subject),
    operations: operationsIn(alike),
    changes: changesIn(alike),
  }));

/** The clauses of one kind, in entries: the same change in many places, and else the changes in one place. */
function entriesOfKind<Member extends Foldable>(clauses: readonly Clause<Member>[]): Some<Clause<Member>>[] {
  const byPredicate = groupsBy(clauses, ({ predicate }) => predicate).map(
    (alike) => [filterOf, ownerOf, fieldsOf].reduce<Clause<Member>[]>(joinedBy, alike) as Some<Clause<Member>>,
  );
  const scattered = byPredicate.filter(({ length }) => length < MANY).flat();
  return [...byPredicate.filter(({ length }) => length >= MANY), ...groupsBy(scattered, placeOf)];
}

function entryOf<Member extends Foldable>(clauses: Some<Clause<Member>>): ReportEntry<Member> {
  clauses.sort((a, b) => compareTexts(sentenceOfClause(a), sentenceOfClause(b)));
  const changes = changesIn(clauses);
  const sentence = clauses.map(sentenceOfClause).join('; ');
  return { level: changes[0].level, sentence, operations: operationsIn(clauses), clauses, changes };
}

/** One for each change, but for those that follow from another or complete it. */
export const clausesOf = <Member extends Foldable>(changes: readonly Member[]): Clause<Member>[] =>
  withReplacedStatuses(withoutConsequences(changes.map(clauseOf)));

/** The changes between two documents as a person would list them, the worst first. Each is in at least one entry. */
export function foldChanges<Member extends Foldable>(changes: readonly Member[]): ReportEntry<Member>[] {
  return groupsBy(clausesOf(changes), kindOf)
    .flatMap(entriesOfKind)
    .map(entryOf)
    .sort((a, b) => rankOf(a.level) - rankOf(b.level));
}
