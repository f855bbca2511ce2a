import { count, someOf } from '../text/wording.js';
import { escapeMarkdown } from './escape.js';
import { type Group, groupsOf, hiddenNote, type Item, lineOf, messageOf, type Section, tally } from './report.js';

/** GitHub refuses a comment of more than 65,536 characters. The rest is room for headings and a few words of the poster's. */
const MAX_LENGTH = 60_000;
const MAX_TEXT = 400;

const cell = (text: string): string => escapeMarkdown(text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);
const TABLE_HEAD = ['| Resource | What | Operations | Where | Id |', '|---|---|---|---|---|'];
const rowOf = (item: Item): string =>
  `| ${[item.resource ?? '', messageOf(item), someOf(item.operations), lineOf(item), item.id].map(cell).join(' | ')} |`;

/** Takes lines from a budget of bytes, which are never fewer than the characters. */
function budget(): (lines: readonly string[]) => boolean {
  let left = MAX_LENGTH;
  return (lines) => {
    left -= lines.reduce((sum, line) => sum + Buffer.byteLength(line) + 1, 0);
    return left >= 0;
  };
}

export function renderMarkdown(sections: readonly Section[]): string[] {
  const fits = budget();
  const titleOf = (section: Section): string[] => [
    `### ${cell(section.title)}`,
    '',
    ...hiddenNote(section).flatMap((note) => [note, '']),
  ];
  const headOf = ({ heading }: Group): string[] => [...(heading ? [`#### ${heading}`, ''] : []), ...TABLE_HEAD];
  const failuresFirst = sections.toSorted((a, b) => Number(b.isFailure) - Number(a.isFailure));
  const titled = failuresFirst
    .filter((section) => fits(titleOf(section)))
    .map((section) => ({ section, groups: groupsOf(section.items) }));

  // The breaking changes of every file get their room before any lesser finding does.
  const worstFirst = titled.flatMap(({ groups }) => groups).sort((a, b) => a.rank - b.rank);
  const rows = new Map(
    worstFirst.map((group) => [
      group,
      fits([...headOf(group), '']) ? group.items.map(rowOf).filter((row) => fits([row])) : [],
    ]),
  );
  const lines = titled.flatMap(({ section, groups }) => [
    ...titleOf(section),
    ...groups.flatMap((group) => (rows.get(group)?.length ? [...headOf(group), ...(rows.get(group) ?? []), ''] : [])),
  ]);

  const leftOut = [
    ...worstFirst.flatMap((group) => group.items.slice(rows.get(group)?.length)),
    ...failuresFirst.slice(titled.length).flatMap(({ items }) => items),
  ];
  const files =
    sections.length > titled.length ? ` and the lines of ${count(sections.length - titled.length, 'file')}` : '';
  if (leftOut.length === 0 && !files) return lines;
  return [...lines, `Left out to fit a comment: ${tally(leftOut)}${files}. \`--report text\` lists everything.`];
}
