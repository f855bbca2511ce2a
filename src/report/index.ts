import type { Level } from '../diff/classify.js';
import { type Change, withoutPath } from '../diff/index.js';
import type { Place } from '../syntax/source.js';
import { count } from '../text/wording.js';
import { escapeAnnotation, escapeMarkdown, escapeProperty, printable } from './escape.js';

export const REPORT_FORMATS = ['text', 'json', 'markdown', 'github'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** A change or a fault, and where it is. */
export interface Item extends Change {
  readonly place: Place;
  /** Whether `repair` would mend it. */
  readonly repairable?: boolean;
}

export interface Section {
  readonly title: string;
  readonly items: readonly Item[];
  /** The title as an item, for the formats that show no titles. */
  readonly verdict?: Item;
}

const allItems = ({ verdict, items }: Section): readonly Item[] => (verdict ? [verdict, ...items] : items);

const SHOWN_OPERATIONS = 5;

function operationsLine({ operations }: Item): string {
  const more = operations.length - SHOWN_OPERATIONS;
  return operations.slice(0, SHOWN_OPERATIONS).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

const messageOf = ({ message, repairable }: Item): string => (repairable ? `${message} (repair mends this)` : message);
const placeOf = ({ place }: Item): string => `${place.file}:${place.line}`;

export function tally(items: readonly Item[]): string {
  const amount = (level: Level): number => items.filter((item) => item.level === level).length;
  if (items.length === 0) return 'no changes';
  return `${count(items.length, 'change')}: ${amount('breaking')} breaking, ${count(amount('warning'), 'warning')}, ${amount('info')} info`;
}

const ANNOTATIONS = { breaking: 'error', warning: 'warning', info: 'notice' } as const;

const LINES: Record<Exclude<ReportFormat, 'json'>, (section: Section) => string[]> = {
  text: ({ title, items }) =>
    [
      title,
      ...items.flatMap((item) => [
        `  ${item.level.padEnd(8)} ${messageOf(item)} [${item.id}]`,
        `           ${[placeOf(item), operationsLine(item)].filter(Boolean).join('  ')}`,
      ]),
    ].map(printable),
  markdown: ({ title, items }) => [
    `### ${escapeMarkdown(title)}`,
    ...(items.length > 0 ? ['', '| Level | What | Operations | Where | Id |', '|---|---|---|---|---|'] : []),
    ...items.map(
      (item) =>
        `| ${[item.level, messageOf(item), operationsLine(item), placeOf(item), item.id].map(escapeMarkdown).join(' | ')} |`,
    ),
    '',
  ],
  github: (section) =>
    allItems(section).map((item) => {
      const properties = `file=${escapeProperty(item.place.file)},line=${item.place.line},title=${item.id}`;
      const operations = item.operations.length > 0 ? ` (${operationsLine(item)})` : '';
      return `::${ANNOTATIONS[item.level]} ${properties}::${escapeAnnotation(messageOf(item) + operations)}`;
    }),
};

export function render(sections: readonly Section[], format: ReportFormat): string {
  if (format !== 'json')
    return sections
      .flatMap(LINES[format])
      .map((line) => `${line}\n`)
      .join('');
  const changes = sections.flatMap(allItems).map((item) => ({
    ...withoutPath(item),
    file: item.place.file,
    line: item.place.line,
    repairable: item.repairable,
  }));
  return `${JSON.stringify({ changes }, null, 2)}\n`;
}
