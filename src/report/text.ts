import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { codeFrame } from './code-frame.js';
import { printable } from './escape.js';
import { type Group, groupsOf } from './groups.js';
import { hiddenNote, type Item, messageOf, placeOf, publishedIn, type ReportOptions, type Section } from './report.js';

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
