import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { codeFrame } from './code-frame.js';
import { printable } from './escape.js';
import {
  type Group,
  groupsOf,
  hiddenNote,
  type Item,
  lineOf,
  messageOf,
  type ReportOptions,
  type Section,
} from './report.js';

function itemLines(item: Item, hasFrames: boolean): string[] {
  const isError = item.resource === undefined;
  return [
    `  ${(isError ? 'error' : item.level).padEnd(8)} ${messageOf(item)} [${item.id}]`,
    `           at ${lineOf(item)}${item.operations.length > 0 ? `, in ${someOf(item.operations)}` : ''}`,
    ...(hasFrames && isError ? codeFrame(item) : []),
  ];
}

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
      ...(sections[index - 1]?.items.length ? [''] : []),
      section.title,
      ...groupsOf(section.items).flatMap(groupLines),
      ...hiddenNote(section),
    ])
    .map(printable);
}
