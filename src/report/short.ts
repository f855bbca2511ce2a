// The text of a check. It is about the API and not about files: each edit once, then one count and one command.

import { aspectIn } from '../diff/classify.js';
import { type Clause, sentenceOfClause } from '../diff/folding.js';
import { distinctParts, type PublishedPart } from '../diff/published.js';
import { labelOfAll } from '../diff/subject.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { printable } from './escape.js';
import { type Group, groupsAcross, idsOf, type ListedItem, placedItemsOf } from './groups.js';
import { commandFor, sortedOut, staleSentences } from './outputs.js';
import { type Item, labelOfPart, placeOf, type ReportOptions, type Section } from './report.js';
import { renderText } from './text.js';

const WIDTH = 110;
/** Of the changes that fail nothing, a few are enough to show why a file is stale. */
const LESSER_SHOWN = 3;

interface ShortOptions extends Pick<ReportOptions, 'hasFrames'> {
  /** Whether the reader has asked for the lesser changes. */
  readonly listsAll: boolean;
}

/** A list on as few lines as it needs. No name is broken or left out. */
function filled(start: string, names: readonly string[]): string[] {
  const lines = [start];
  for (const [index, name] of names.entries()) {
    const word = index < names.length - 1 ? `${name},` : name;
    const last = lines.at(-1) ?? '';
    if (index > 0 && last.length + word.length >= WIDTH) lines.push(`${' '.repeat(start.length)} ${word}`);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** A block for each set of outputs that publishes the same parts. */
function publishedBlocks(sections: readonly Section[]): string[][] {
  const keyOf = ({ kind, name }: PublishedPart): string => `${kind} ${name}`;
  const found = sections.flatMap(({ outputName = '', published = [] }) =>
    published.map((part) => ({ part, outputName })),
  );
  const showings = groupBy(found, ({ part }) => keyOf(part));
  const outputsOf = (part: PublishedPart): string =>
    [...new Set(showings.get(keyOf(part))?.map(({ outputName }) => outputName))].join(', ');
  return Array.from(groupBy(distinctParts(found.map(({ part }) => part)), outputsOf), ([outputs, parts]) => [
    `Newly published in ${outputs}`,
    ...[...groupBy(parts, ({ kind }) => kind)].flatMap(([kind, alike]) =>
      filled(`  ${kind}${alike.length > 1 ? 's' : ''}`, alike.map(labelOfPart)),
    ),
  ]);
}

/** Without the harmless additions that are named as newly published. */
function withoutPublished(sections: readonly Section[]): Section[] {
  const additionOf = ({ id, level, isAccepted, releaseNote, outline }: Item): string | undefined =>
    level === 'info' &&
    !isAccepted &&
    (releaseNote?.heading === 'Added' || id === 'property-added') &&
    /^(operation|property|parameter|header)$/.test(aspectIn(id))
      ? `${labelOfAll(outline?.().subjects ?? [])} ${aspectIn(id)}`
      : undefined;
  const named = new Set(
    sections.flatMap(({ published, items }) =>
      published?.length ? items.flatMap((item) => additionOf(item) ?? []) : [],
    ),
  );
  return sections.map((section) => ({
    ...section,
    items: section.items.filter((item) => !named.has(additionOf(item) ?? '')),
  }));
}

function clauseLines(clause: Clause<ListedItem>): string[] {
  const [first, ...twins] = placedItemsOf(clause) as [Item, ...Item[]];
  const files = someOf([placeOf(first), ...twins.map(({ place }) => place.file)]);
  const { operations, subjects } = clause;
  const namesOperations = operations.length > 0 && subjects[0]?.kind !== 'route';
  return [
    `  ${sentenceOfClause(clause)} [${idsOf(clause)}]`,
    `    in ${files}${namesOperations ? `; affects ${someOf(operations, 2)}` : ''}`,
  ];
}

const clausesOf = ({ entries }: Group): Clause<ListedItem>[] => entries.flatMap(({ clauses }) => clauses);

function groupBlock(group: Group, listsAll: boolean): string[] {
  const clauses = clausesOf(group);
  const isLesser = group.entries.every(({ level, changes }) => level === 'info' && !changes[0].isAccepted);
  const shown = isLesser && !listsAll && clauses.length > LESSER_SHOWN + 1 ? clauses.slice(0, LESSER_SHOWN) : clauses;
  const more = clauses.length - shown.length;
  return [
    group.heading,
    ...shown.flatMap(clauseLines),
    ...(more > 0 ? [`  and ${more} more, which --verbose lists`] : []),
  ];
}

/** The items under a verdict on a whole file have no place of their own. */
const verdictLines = ({ title, items }: Section): string[] => [title, ...items.map(({ message }) => `  ${message}`)];

/** What fails, and the command that makes it pass. */
function conclusion(stale: readonly Section[], broken: readonly Section[], groups: readonly Group[]): string[] {
  const command = commandFor([...stale, ...broken]);
  const sentences = staleSentences(stale);
  if (broken.length === 0) return stale.length > 0 ? [...sentences, `Run: ${command}`] : [];
  const { length } = groups.filter(({ entries }) => entries[0]?.level === 'breaking').flatMap(clausesOf);
  const amount = `${count(length, 'breaking change')} since ${broken[0]?.revision}.`;
  return [
    ...sentences,
    `${amount} If ${length === 1 ? 'it is' : 'they are'} intended, fill in the reason and run:`,
    `  ${command}`,
  ];
}

export function renderShort(sections: readonly Section[], options: ShortOptions): string[] {
  const { stale, withChanges, others } = sortedOut(sections);
  const groups = groupsAcross(options.listsAll ? withChanges : withoutPublished(withChanges));
  const broken = withChanges.filter(({ isFailure, topic }) => isFailure && topic === 'comparison');
  const blocks = [
    publishedBlocks(withChanges).flat(),
    ...groups.map((group) => groupBlock(group, options.listsAll)),
    others.flatMap((section) => (section.verdict ? verdictLines(section) : renderText([section], options))),
    conclusion(stale, broken, groups),
  ];
  return blocks
    .filter(({ length }) => length > 0)
    .flatMap((block, index) => [...(index > 0 ? [''] : []), ...block.map(printable)]);
}
