import { sentenceOfClause } from '../diff/folding.js';
import { count, someOf } from '../text/wording.js';
import { escapeMarkdown } from './escape.js';
import { type Group, idsOf, itemsIn, type ListedEntry, type Listing, listingsOf, placedItemsOf } from './groups.js';
import { hiddenNote, type Item, placeOf, publishedIn, type Section, tally } from './report.js';

/** GitHub refuses a comment of more than 65,536 characters. The rest is room for headings and a few words of the poster's. */
const MAX_LENGTH = 60_000;
const MAX_TEXT = 400;

/** One entry may stand for hundreds of changes, but must leave room for the others. */
const MAX_ENTRY = MAX_LENGTH / 6;

const cell = (text: string, room = MAX_TEXT): string =>
  escapeMarkdown(text.length > room ? `${text.slice(0, room)}…` : text);

function findingOf({ clauses, changes }: ListedEntry): string {
  if (changes.length === 1 && clauses[0].subjects.length < 2) return cell(sentenceOfClause(clauses[0]));
  const lines = clauses.map(sentenceOfClause);
  let left = MAX_ENTRY;
  const shown = lines.flatMap((line) => {
    const room = left;
    left -= line.length;
    return room > 0 ? [cell(line, room)] : [];
  });
  return [...shown, ...(left < 0 ? ['Cut short. `--report text` lists everything.'] : [])].join('<br>');
}

/** The heading has the file's name already. */
const whereIs = (item: Item, { name }: Section): string =>
  item.place.file === name ? `line ${placeOf(item).slice(name.length + 1)}` : placeOf(item);

const isAboutOperation = ({ clauses }: ListedEntry): boolean => clauses[0].subjects[0]?.kind === 'route';

const COLUMNS: Readonly<Record<string, (entry: ListedEntry, section: Section) => string>> = {
  What: findingOf,
  Operations: (entry) =>
    isAboutOperation(entry) && entry.sentence.startsWith(`${entry.operations}:`) ? '' : cell(someOf(entry.operations)),
  Where: ({ clauses }, section) =>
    cell(
      placedItemsOf(clauses[0])
        .map((item) => whereIs(item, section))
        .join(', '),
    ),
  Id: (entry) => cell(idsOf(entry)),
};

/** Without the columns that would be empty. */
function tableOf({ heading, entries }: Group, section: Section): { head: string[]; rows: string[] } {
  const columns = Object.entries(COLUMNS)
    .map(([title, cellOf]) => ({ title, cells: entries.map((entry) => cellOf(entry, section)) }))
    .filter(({ cells }) => cells.some(Boolean));
  const rowOf = (cells: readonly (string | undefined)[]): string => `| ${cells.join(' | ')} |`;
  return {
    head: [
      ...(heading ? [`#### ${heading}`, ''] : []),
      rowOf(columns.map(({ title }) => title)),
      `|${'---|'.repeat(columns.length)}`,
    ],
    rows: entries.map((_, index) => rowOf(columns.map(({ cells }) => cells[index]))),
  };
}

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

/** Whether all that there is to say is that it passes, which needs no heading of its own. */
const onlyPasses = ({ name, isFailure, items, hidden = [], published = [] }: Section): boolean =>
  !name && !isFailure && items.length + hidden.length + published.length === 0;

function titleOf({ section, notes }: Listing): string[] {
  const { name, title } = section;
  if (onlyPasses(section)) return [`- ${cell(title)}`];
  const paragraphs = [`### ${cell(name ?? title)}`, ...(name ? [cell(title)] : []), ...notes, ...hiddenNote(section)];
  return paragraphs.flatMap((paragraph) => [paragraph, '']);
}

export function renderMarkdown(sections: readonly Section[]): string[] {
  const fits = budget();
  const failuresFirst = listingsOf(sections.toSorted((a, b) => Number(b.isFailure) - Number(a.isFailure)));
  const titled = failuresFirst.filter((listing) => fits(titleOf(listing)));

  const tables = new Map<Group, { lines: string[]; shown: number }>();
  const addTable = ({ group, section }: { group: Group; section: Section }): void => {
    const { head, rows } = tableOf(group, section);
    const shown = fits([...head, '']) ? rows.filter((row) => fits([row])) : [];
    tables.set(group, { lines: shown.length > 0 ? [...head, ...shown, ''] : [], shown: shown.length });
  };
  // The breaking changes of every file get their room first, then what is newly published, then the lesser findings.
  const worstFirst = titled
    .flatMap(({ section, groups }) => groups.map((group) => ({ group, section })))
    .sort((a, b) => a.group.rank - b.group.rank);
  for (const table of worstFirst) if (table.group.rank === 0) addTable(table);
  const published = new Map(titled.map(({ section }) => [section, publishedLines(section, fits)]));
  for (const table of worstFirst) if (table.group.rank > 0) addTable(table);

  const passes = titled.filter(({ section }) => onlyPasses(section));
  const lines = titled
    .filter((listing) => !passes.includes(listing))
    .flatMap((listing) => [
      ...titleOf(listing),
      ...listing.groups.flatMap((group) => tables.get(group)?.lines ?? []),
      ...(published.get(listing.section)?.lines ?? []),
    ]);
  if (passes.length > 0) lines.push('### Passed', '', ...passes.flatMap(titleOf), '');

  const findings = itemsIn(
    failuresFirst.flatMap(({ groups }) => groups).flatMap((group) => group.entries.slice(tables.get(group)?.shown)),
  );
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
