import type { ReleaseNote } from '../diff/change.js';
import { type Level, rankOf } from '../diff/classify.js';
import { compareTexts } from '../text/identifiers.js';
import { someOf } from '../text/wording.js';
import { codeSpan, escapeMarkdown } from './escape.js';
import type { Item, Section } from './report.js';

const HEADINGS: readonly ReleaseNote['heading'][] = ['Added', 'Changed', 'Deprecated', 'Removed'];
const MARKS = { breaking: '**Breaking:** ', warning: '**May break:** ', info: '' };

interface Entry extends ReleaseNote {
  readonly severity: Level;
}

const entriesIn = (items: readonly Item[]): Entry[] =>
  items.flatMap(({ releaseNote, severity = 'info' }) => (releaseNote ? [{ ...releaseNote, severity }] : []));

const nameOf = ({ subject, operations }: Entry): string => subject ?? operations.join();

function adviceFor(items: readonly Item[]): string {
  const entries = entriesIn(items);
  const has = (level: Level): boolean => entries.some(({ severity }) => severity === level);
  if (has('breaking')) return 'There are breaking changes, so the **major** version goes up.';
  if (has('warning')) return 'No change is sure to break a client, so the **minor** version goes up.';
  if (has('info')) return 'All changes are backward compatible, so the **minor** version goes up.';
  if (items.length > 0) return 'Only the documentation has changed, so the **patch** version goes up.';
  return 'Nothing has changed, so the version stays.';
}

function linesOf({ subject, detail, operations, severity }: Entry): string[] {
  const line = (name: string, where = ''): string =>
    `- ${MARKS[severity]}${codeSpan(name)}${escapeMarkdown(detail)}${where}`;
  if (subject === undefined) return operations.map((operation) => line(operation));
  return [line(subject, `, in ${someOf(operations.map(codeSpan))}`)];
}

/** Release notes for the API's consumers. What the team has accepted breaks them all the same. */
export function renderChangelog(sections: readonly Section[]): string[] {
  const [shown, hidden] = [sections.flatMap(({ items }) => items), sections.flatMap(({ hidden = [] }) => hidden)];
  const entries = [...entriesIn(shown), ...entriesIn(hidden).filter(({ severity }) => severity === 'breaking')].sort(
    (a, b) => rankOf(a.severity) - rankOf(b.severity) || compareTexts(nameOf(a), nameOf(b)),
  );
  const lists = HEADINGS.flatMap((heading) => {
    const lines = entries.filter((entry) => entry.heading === heading).flatMap(linesOf);
    return lines.length > 0 ? ['', `### ${heading}`, '', ...lines] : [];
  });
  return ['## API changes', '', adviceFor([...shown, ...hidden]), ...lists];
}
