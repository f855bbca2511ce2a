import { sentenceOfClause } from '../diff/folding.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { printable } from './escape.js';
import { type Group, idsOf, type ListedEntry, listingsOf, placedItemsOf } from './groups.js';
import { hiddenNote, type Item, placeOf, publishedIn, type ReportOptions, type Section } from './report.js';

const FRAME_WIDTH = 100;

/** The line of a finding between its neighbours, with a mark under its place. */
function codeFrame({ place: { line, column }, lineAt }: Item): string[] {
  // An export may be one long line.
  const from = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const gutter = (label: unknown): string => `${String(label).padStart(String(line + 1).length + 6)} | `;
  return [line - 1, line, line + 1].flatMap((number) => {
    const text = lineAt?.(number)
      ?.slice(from, from + FRAME_WIDTH)
      .replaceAll('\t', ' ');
    if (text === undefined) return [];
    return [gutter(number) + text, ...(number === line ? [`${gutter('') + ' '.repeat(column - 1 - from)}^`] : [])];
  });
}

/** Two lines for each clause. Only the first has the level. */
function entryLines({ level, clauses, resource }: ListedEntry, hasFrames: boolean): string[] {
  const isChange = resource !== undefined;
  const label = !isChange && level === 'breaking' ? 'error' : level;
  return clauses.flatMap((clause, index) => {
    const places = placedItemsOf(clause).map(placeOf).join(', ');
    const { operations, changes } = clause;
    return [
      `  ${(index === 0 ? label : '').padEnd(8)} ${sentenceOfClause(clause)} [${idsOf(clause)}]`,
      `           at ${places}${operations.length > 0 ? `, in ${someOf(operations)}` : ''}`,
      ...(hasFrames && !isChange ? codeFrame(changes[0]) : []),
    ];
  });
}

function publishedLines(section: Section): string[] {
  const lines = publishedIn(section).flatMap(([kind, names]) => [`# ${kind}`, ...names.map((name) => `  ${name}`)]);
  return lines.length > 0 ? ['', 'Newly published', ...lines] : [];
}

const hasDetails = (section: Section | undefined): boolean =>
  section !== undefined && section.items.length + publishedIn(section).length > 0;

export function renderText(
  sections: readonly Section[],
  { hasFrames = false }: Pick<ReportOptions, 'hasFrames'>,
): string[] {
  const groupLines = ({ heading, entries }: Group): string[] => [
    ...(heading ? ['', heading] : []),
    ...[...groupBy(entries, ({ resource }) => resource)].flatMap(([resource, members]) => [
      ...(resource === undefined ? [] : [`# ${resource}`]),
      ...members.flatMap((entry) => entryLines(entry, hasFrames)),
    ]),
  ];
  return listingsOf(sections)
    .flatMap(({ section, groups, notes }, index) => [
      ...(hasDetails(sections[index - 1]) ? [''] : []),
      section.title,
      ...notes,
      ...groups.flatMap(groupLines),
      ...publishedLines(section),
      ...hiddenNote(section),
    ])
    .map(printable);
}
