// What one step changed, in the terms of the API.

import type { Change } from '../diff/change.js';
import { foldChanges, type ReportEntry, sentenceOfClause } from '../diff/folding.js';
import { changesBetween } from '../diff/index.js';
import { partAt } from '../openapi/part-names.js';
import { sectionOf } from '../openapi/references/resolve.js';
import type { StepChange } from '../report/explanation.js';
import { count } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import type { Path } from '../value/pointer.js';
import { child, equal, isContainer, keysOf, type Value } from '../value/value.js';
import type { Stage } from '../visibility/stage.js';
import { changeIn, documentBefore, isChange, restricts } from '../visibility/stage.js';
import { Removals } from './removals.js';

/** With more entries than these, those of one kind are summed up. */
const LISTED_ENTRIES = 5;
/** More operations than these are only counted. */
const LISTED_OPERATIONS = 3;
/** Only the first few changes are shown, and those to the schemas come after this many others. */
const LEADING_EDITS = 3;

const changeOf = (message: string, parts: readonly string[], details: readonly string[] = []): StepChange => ({
  message,
  parts,
  details,
});

const schemaAt = (name: string): Path => ['components', 'schemas', name];

/** To the diff, a rename is one schema that went and one that came, so the schemas are followed here instead. */
function schemaChangesBy(after: Stage): StepChange[] {
  const [olds, news] = [
    keysOf(sectionOf(documentBefore(after), 'schemas')),
    keysOf(sectionOf(after.document, 'schemas')),
  ];
  const gone = olds.filter((name) => after.document.at(schemaAt(name)) === undefined);
  const namesNow = (name: string): string[] =>
    changeIn(after)
      .forward.of(schemaAt(name))
      .flatMap((path) => (path.length === 3 && path[1] === 'schemas' ? [String(path[2])] : []));
  const known = new Set([...olds, ...gone.flatMap(namesNow)]);
  const lists = {
    renamed: gone.flatMap((name) => namesNow(name).map((other) => `${name} → ${other}`)),
    added: news.filter((name) => !known.has(name)),
    removed: gone.filter((name) => namesNow(name).length === 0),
  };
  return Object.entries(lists).flatMap(([verb, names]) =>
    names.length > 0 ? [changeOf(`${verb} ${count(names.length, 'schema')}`, names)] : [],
  );
}

const isAboutWholeSchema = ({ id, pointer }: Change): boolean =>
  id.startsWith('component-') && pointer.startsWith('#/components/schemas/');

const operationsIn = (entries: readonly ReportEntry[]): string[] => [
  ...new Set(entries.flatMap(({ operations }) => operations)),
];

/** `added` or `removed`, if the entries are about whole operations. Those always make one list. */
const presenceIn = ([first]: readonly ReportEntry[]): string | undefined =>
  /^operation-(added|removed)$/.exec(first?.changes[0].id ?? '')?.[1];

const apart = (kind: ReportEntry[]): ReportEntry[][] => (presenceIn(kind) ? [kind] : kind.map((entry) => [entry]));

/** One clause speaks for the entries, and the details have them all. */
function summed(entries: readonly ReportEntry[]): StepChange {
  const operations = operationsIn(entries);
  const verb = presenceIn(entries);
  if (verb) return changeOf(`${verb} ${count(operations.length, 'operation')}`, operations);
  const clauses = entries.flatMap((entry) => entry.clauses).sort((a, b) => b.operations.length - a.operations.length);
  const [first = '', ...others] = clauses.map(sentenceOfClause);
  const message = others.length > 0 ? `${first}, and ${others.length} more of this kind` : first;
  const details = clauses.map((clause) =>
    [others.length > 0 && sentenceOfClause(clause), clause.operations.join(', ')].filter(Boolean).join(', in '),
  );
  return operations.length > LISTED_OPERATIONS
    ? changeOf(`${message} (${count(operations.length, 'operation')})`, [], details)
    : changeOf(message, operations, others.length > 0 ? details : []);
}

/** The outermost places at which two values differ. */
function placesChanged(before: Value | undefined, after: Value | undefined, path: Path = []): Path[] {
  if (equal(before, after)) return [];
  if (!isContainer(before) || !isContainer(after)) return [path];
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => placesChanged(child(before, key), child(after, key), [...path, key]));
}

/** For a step of which a client sees nothing, such as `sort`. */
function changeOfForm(after: Stage): StepChange {
  const places = placesChanged(documentBefore(after).root, after.document.root).map((path) =>
    partAt(after.document, path),
  );
  return places.length > 0
    ? changeOf(`wrote ${count(places.length, 'part')} in another form, which means the same to a client`, [
        ...new Set(places),
      ])
    : changeOf('changed only the order', []);
}

function editsBy(stage: Stage): StepChange[] {
  const changes = changesBetween(documentBefore(stage), stage.document);
  const entries = foldChanges(changes.filter((change) => !isAboutWholeSchema(change)));
  const kinds = [...groupBy(entries, ({ changes: [{ id }] }) => id).values()].sort(
    (a, b) => operationsIn(b).length - operationsIn(a).length,
  );
  const groups = entries.length <= LISTED_ENTRIES ? kinds.flatMap(apart) : kinds;
  const edits = groups.map(summed);
  return edits.toSpliced(LEADING_EDITS, 0, ...schemaChangesBy(stage));
}

export function changesBy(stage: Stage): StepChange[] {
  if (!isChange(stage)) return [];
  const changes = restricts(stage) && stage.author === 'tool' ? new Removals(stage).changes() : editsBy(stage);
  return changes.length > 0 ? changes : [changeOfForm(stage)];
}
