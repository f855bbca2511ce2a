// The comments above the steps.

import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { isDict, textOf } from '../value/value.js';
import type { Edit, Segment } from './edits.js';

export const TODAY_ONLY = "This covers today's operations only.";
export const TODAYS_FIELDS_ONLY = "This covers today's fields only.";

const NOUNS = new Map([
  ['responses', 'response'],
  ['parameters', 'parameter'],
  ['headers', 'header'],
  ['content', 'media type'],
  ['properties', 'field'],
  ['schemas', 'schema'],
  ['securitySchemes', 'security scheme'],
  ['tags', 'tag'],
]);

const nameOf = (segment: Segment): string => (isDict(segment) ? textOf(segment.name ?? segment.$ref) : String(segment));

/** Which branch of `allOf` holds a key tells a reader nothing. */
function withoutBranches(path: readonly Segment[]): Segment[] {
  const isBranch = (index: number): boolean => typeof path[index] === 'number' && index < path.length - 1;
  return path.filter((key, index) => !isBranch(index) && !(key === 'allOf' && isBranch(index + 1)));
}

/** Such as `the header X-Total of every response`, or `info.title`. */
function placeInWords(path: readonly Segment[]): string {
  const index = path.findIndex((key, at) => typeof key === 'string' && NOUNS.has(key) && at < path.length - 1);
  if (index < 0) return withoutBranches(path).map(nameOf).join('.');
  const [noun, name = ''] = [NOUNS.get(String(path[index])), ...path.slice(index + 1).map(nameOf)];
  const part = name === '*' ? `every ${noun}` : `the ${noun} ${name}`;
  const outer = path[0] === 'requestBody' ? ' of the request body' : '';
  const inner = path.slice(index + 2);
  return (inner.length > 0 ? `${placeInWords(inner)} of ${part}` : part) + outer;
}

export const verbOf = ({ old, value }: Edit): string =>
  value === undefined ? 'removes' : old === undefined ? 'adds' : 'sets';

const MOST_LISTED = 4;

/** Such as `a, b and c`, with each text once. */
export function listed(texts: readonly string[]): string {
  const all = [...new Set(texts)];
  if (all.length < 2 || all.length > MOST_LISTED) return someOf(all, MOST_LISTED - 1);
  return `${all.slice(0, -1).join(', ')} and ${all.at(-1)}`;
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The keys that lead to the outermost part that has a name. */
function partOf(path: readonly Segment[]): readonly Segment[] {
  const start = path[0] === 'components' ? 1 : 0;
  return path.slice(0, start + (NOUNS.has(String(path[start])) ? 2 : 1));
}

/** A longer sentence is harder to read than the step below it. */
const LONGEST = 160;

/** Such as `adds the response 429, and sets security`. */
export function editsInWords(edits: readonly Edit[], verb = verbOf): string {
  const words = Array.from(
    groupBy(edits, verb),
    ([word, own]) => `${word} ${listed(own.map(({ path }) => placeInWords(path)))}`,
  ).join(', and ');
  const isDeep = edits.some(({ path }) => partOf(path).length < path.length);
  return words.length > LONGEST && isDeep
    ? `edits ${listed(edits.map(({ path }) => placeInWords(partOf(path))))}`
    : words;
}
