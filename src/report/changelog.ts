import type { ChangeUse } from '../diff/change.js';
import type { Level } from '../diff/classify.js';
import { type Clause, foldChanges, type ReportEntry } from '../diff/folding.js';
import type { Heading } from '../diff/kinds.js';
import type { Side } from '../diff/scope.js';
import { labelOf, labelOfAll, type Subject } from '../diff/subject.js';
import { compareTexts } from '../text/identifiers.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { codeSpan, escapeMarkdown } from './escape.js';
import type { Item, Section } from './report.js';

const LEVELS: Readonly<Record<Level, { readonly title: string; readonly mark: string }>> = {
  breaking: { title: 'Breaking changes', mark: '**Breaking:** ' },
  warning: { title: 'Changes that may break a client', mark: '**May break:** ' },
  info: { title: 'Compatible changes', mark: '' },
};
const HEADINGS: readonly Heading[] = ['Added', 'Changed', 'Deprecated', 'Removed'];

const usesOf = ({ outline }: Item): readonly ChangeUse[] => outline?.().uses ?? [];

/** The uses that give a change its level. */
const worstUsesOf = (item: Item): ChangeUse[] => usesOf(item).filter(({ level }, _, [worst]) => level === worst?.level);

/** The changes that a client can see, as they are to a client: what the team has accepted breaks it all the same. */
const visibleIn = (items: readonly Item[]): Item[] =>
  items
    .filter(({ releaseNote }) => releaseNote)
    .map((item) => ({
      ...item,
      level: item.severity ?? 'info',
      message: item.outline?.().message ?? item.message,
      operations: [...new Set(worstUsesOf(item).flatMap(({ operations }) => operations))].sort(),
      isAccepted: false,
    }));

function adviceFor(items: readonly Item[]): string {
  const visible = visibleIn(items);
  const has = (wanted: Level): boolean => visible.some(({ level }) => level === wanted);
  if (has('breaking')) return 'There are breaking changes, so the **major** version goes up.';
  if (has('warning')) return 'No change is sure to break a client, so the **minor** version goes up.';
  if (has('info')) return 'All changes are backward compatible, so the **minor** version goes up.';
  if (items.length > 0) return 'Only the documentation has changed, so the **patch** version goes up.';
  return 'Nothing has changed, so the version stays.';
}

const SIDES: Readonly<Partial<Record<Subject['kind'], Side>>> = { requestBody: 'request', response: 'response' };

/** The side that these subjects name themselves, as "response 200" does. */
function sideNamedBy(subjects: readonly Subject[]): Side | undefined {
  const sides = new Set(subjects.map(({ kind }) => SIDES[kind]));
  return sides.size === 1 ? [...sides][0] : undefined;
}

/** A body or a response is named in words, and only the fields in it are code. */
function nameOf(subjects: readonly Subject[]): string {
  if (!sideNamedBy(subjects)) return labelOfAll(subjects, codeSpan);
  const byMessage = groupBy(subjects, (subject) => labelOf({ ...subject, fieldPath: [] }));
  const names = Array.from(byMessage, ([message, members]) => {
    const fieldPaths = members.map(({ fieldPath }) => fieldPath.join('').replace(/^\./, '').trim());
    const fields = fieldPaths.filter(Boolean).sort().map(codeSpan).join(', ');
    const whole = escapeMarkdown(message);
    return [...(fieldPaths.includes('') ? [whole] : []), ...(fields ? [`${fields} of ${whole}`] : [])];
  });
  return names.flat().sort().join(', ');
}

/** Such as "the request of `POST /books` and the response of `GET /books`". */
function messagesIn(uses: readonly ChangeUse[], shown: number, namedSide?: Side): string {
  const bySide = groupBy(uses, ({ side }) => (side === namedSide ? undefined : side));
  return Array.from(bySide, ([side, alike]) => {
    const operations = [...new Set(alike.flatMap((use) => use.operations))].sort();
    const list = someOf(operations.map(codeSpan), shown);
    return side ? `the ${side}${operations.length > 1 ? 's' : ''} of ${list}` : list;
  })
    .sort()
    .join(', and ');
}

/** What breaks is named in full, and the operations that come to no harm are left out. */
function whereOf({ subjects, changes, operations }: Clause<Item>): string {
  const { level, id } = changes[0];
  // Its consequences have other ids, and reach operations that another entry names.
  const own = changes.filter((change) => change.id === id);
  const worst = own.flatMap(worstUsesOf);
  const named = worst.map((use) => ({ ...use, operations: use.operations.filter((one) => operations.includes(one)) }));
  const atRisk = own.flatMap(usesOf).filter((use) => use.level === 'warning' && !worst.includes(use));
  const shown = level === 'info' ? 5 : Number.POSITIVE_INFINITY;
  const also = atRisk.length > 0 ? ` It may also affect ${messagesIn(atRisk, shown)}.` : '';
  return operations.length > 0 ? `, in ${messagesIn(named, shown, sideNamedBy(subjects))}.${also}` : '';
}

const headingOf = ({ isVerbatim, changes }: Clause<Item>): Heading =>
  (isVerbatim && changes[0].releaseNote?.heading) || 'Changed';

/** What follows the subject. It is empty where the heading says it all. */
const wordsOf = ({ predicate, isVerbatim, changes }: Clause<Item>): string =>
  escapeMarkdown(isVerbatim ? (changes[0].releaseNote?.detail ?? '') : `: ${predicate}`);

function linesOfClause(clause: Clause<Item>): string[] {
  const { subjects, operations, changes } = clause;
  const words = wordsOf(clause);
  if (changes[0].releaseNote?.isAboutOperations) return operations.map((operation) => codeSpan(operation) + words);
  const label = nameOf(subjects).replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return [label + words + whereOf(clause)];
}

/** What the clauses of an entry have in common: their words, or else their class. */
function leadOf({ clauses }: ReportEntry<Item>): string {
  const [{ predicate, subjects, changes }] = clauses;
  if (changes[0].releaseNote?.isAboutOperations) return 'Several operations:';
  if (clauses.every((clause) => clause.predicate === predicate)) return 'The same change in several places:';
  const classes = subjects
    .filter(({ kind }) => kind === 'class')
    .map((subject) => labelOf({ ...subject, fieldPath: [] }));
  if (classes.length === 0) return 'Several changes to the same operations:';
  return `Several changes to ${[...new Set(classes)].map(codeSpan).join(', ')}:`;
}

function linesOf(entry: ReportEntry<Item>): string[] {
  const { mark } = LEVELS[entry.level];
  const lines = entry.clauses.flatMap(linesOfClause);
  if (entry.clauses.length === 1) return lines.map((line) => `- ${mark}${line}`);
  return [`- ${mark}${leadOf(entry)}`, ...lines.map((line) => `  - ${line}`)];
}

function operationsFirst(a: ReportEntry<Item>, b: ReportEntry<Item>): number {
  const rankOf = ({ changes }: ReportEntry<Item>): number => (changes[0].releaseNote?.isAboutOperations ? 0 : 1);
  return rankOf(a) - rankOf(b) || compareTexts(a.sentence, b.sentence);
}

/** Release notes for the API's consumers, the breaking changes first. */
export function renderChangelog(sections: readonly Section[]): string[] {
  const [shown, hidden] = [sections.flatMap(({ items }) => items), sections.flatMap(({ hidden = [] }) => hidden)];
  const entries = foldChanges([...visibleIn(shown), ...visibleIn(hidden).filter(({ level }) => level === 'breaking')]);
  const parts = Array.from(
    groupBy(entries, ({ level }) => level),
    ([level, ofLevel]) => {
      const lists = HEADINGS.flatMap((heading) => {
        const listed = ofLevel.filter(({ clauses }) => headingOf(clauses[0]) === heading);
        const lines = listed.sort(operationsFirst).flatMap(linesOf);
        return lines.length > 0 ? ['', `#### ${heading}`, '', ...lines] : [];
      });
      return ['', `### ${LEVELS[level].title}`, ...lists];
    },
  );
  return ['## API changes', '', adviceFor([...shown, ...hidden]), ...parts.flat()];
}
