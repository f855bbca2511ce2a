import { count, someOf } from '../text/wording.js';
import { escapeMarkdown } from './escape.js';
import { type Group, groupsOf } from './groups.js';
import { hiddenNote, type Item, messageOf, placeOf, publishedIn, type Section, tally } from './report.js';

/** GitHub refuses a comment of more than 65,536 characters. The rest is room for headings and a few words of the poster's. */
const MAX_LENGTH = 60_000;
const MAX_TEXT = 400;

const cell = (text: string): string => escapeMarkdown(text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);
const TABLE_HEAD = ['| Resource | What | Operations | Where | Id |', '|---|---|---|---|---|'];
const rowOf = (item: Item): string =>
  `| ${[item.resource ?? '', messageOf(item), someOf(item.operations), placeOf(item), item.id].map(cell).join(' | ')} |`;

type Fits = (lines: readonly string[]) => boolean;

/** Takes lines from a budget of bytes, which are never fewer than the characters. */
function budget(): Fits {
  let left = MAX_LENGTH;
  return (lines) => {
    left -= lines.reduce((sum, line) => sum + Buffer.byteLength(line) + 1, 0);
    return left >= 0;
  };
}

function publishedLines(section: Section, fits: Fits): { lines: string[]; leftOut: number } {
  const head = ['#### Newly published', '', '| Kind | Name |', '|---|---|'];
  const rows = publishedIn(section).flatMap(([kind, names]) => names.map((name) => `| ${kind} | ${cell(name)} |`));
  const shown = rows.length > 0 && fits([...head, '']) ? rows.filter((row) => fits([row])) : [];
  return { lines: shown.length > 0 ? [...head, ...shown, ''] : [], leftOut: rows.length - shown.length };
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

  const rows = new Map<Group, string[]>();
  const addRows = (group: Group): unknown =>
    rows.set(group, fits([...headOf(group), '']) ? group.items.map(rowOf).filter((row) => fits([row])) : []);
  // The breaking changes of every file get their room first, then what is newly published, then the lesser findings.
  const worstFirst = titled.flatMap(({ groups }) => groups).sort((a, b) => a.rank - b.rank);
  for (const group of worstFirst) if (group.rank === 0) addRows(group);
  const published = new Map(titled.map(({ section }) => [section, publishedLines(section, fits)]));
  for (const group of worstFirst) if (group.rank > 0) addRows(group);

  const lines = titled.flatMap(({ section, groups }) => [
    ...titleOf(section),
    ...groups.flatMap((group) => (rows.get(group)?.length ? [...headOf(group), ...(rows.get(group) ?? []), ''] : [])),
    ...(published.get(section)?.lines ?? []),
  ]);

  const findings = [
    ...worstFirst.flatMap((group) => group.items.slice(rows.get(group)?.length)),
    ...failuresFirst.slice(titled.length).flatMap(({ items }) => items),
  ];
  const names = [...published.values()].reduce((sum, { leftOut }) => sum + leftOut, 0);
  const files = sections.length - titled.length;
  const leftOut = [
    findings.length > 0 && tally(findings),
    names > 0 && count(names, 'newly published name'),
    files > 0 && `the lines of ${count(files, 'file')}`,
  ].filter(Boolean);
  if (leftOut.length === 0) return lines;
  return [...lines, `Left out to fit a comment: ${leftOut.join(' and ')}. \`--report text\` lists everything.`];
}
