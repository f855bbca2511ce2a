import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { printable } from './escape.js';
import { type Group, groupsOf } from './groups.js';
import { hiddenNote, type Item, messageOf, placeOf, publishedIn, type ReportOptions, type Section } from './report.js';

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

function itemLines(item: Item, hasFrames: boolean): string[] {
  const isChange = item.resource !== undefined;
  const label = !isChange && item.level === 'breaking' ? 'error' : item.level;
  return [
    `  ${label.padEnd(8)} ${messageOf(item)} [${item.id}]`,
    `           at ${placeOf(item)}${item.operations.length > 0 ? `, in ${someOf(item.operations)}` : ''}`,
    ...(hasFrames && !isChange ? codeFrame(item) : []),
  ];
}

function publishedLines(section: Section): string[] {
  const lines = publishedIn(section).flatMap(([kind, names]) => [`# ${kind}`, ...names.map((name) => `  ${name}`)]);
  return lines.length > 0 ? ['', 'Newly published', ...lines] : [];
}

const hasDetails = (section: Section | undefined): boolean =>
  section !== undefined && section.items.length + publishedIn(section).length > 0;

export function renderText(sections: readonly Section[], { hasFrames = false }: ReportOptions): string[] {
  const groupLines = ({ heading, items }: Group): string[] => [
    ...(heading ? ['', heading] : []),
    ...[...groupBy(items, ({ resource }) => resource)].flatMap(([resource, members]) => [
      ...(resource === undefined ? [] : [`# ${resource}`]),
      ...members.flatMap((item) => itemLines(item, hasFrames)),
    ]),
  ];
  return sections
    .flatMap((section, index) => [
      ...(hasDetails(sections[index - 1]) ? [''] : []),
      section.title,
      ...groupsOf(section.items).flatMap(groupLines),
      ...publishedLines(section),
      ...hiddenNote(section),
    ])
    .map(printable);
}
