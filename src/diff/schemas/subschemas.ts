// The keywords that hold schemas, apart from an object's.

import { fingerprint, isList } from '../../value/value.js';
import { type Direction, opposite } from '../classify.js';
import type { Cursor } from '../cursor.js';
import { PRESENT } from '../difference.js';
import { pairUp } from '../pairing.js';
import type { CompareSchemas, Scope } from '../scope.js';
import type { Alternative } from './alternative.js';
import { wholeSchemas } from './whole-schemas.js';

/** Two alternatives that are being compared. */
export interface SubschemaComparison {
  readonly base: Alternative;
  readonly next: Alternative;
  /** Where to report what has no place of its own. */
  readonly home: Cursor;
  readonly scope: Scope;
  readonly compareSchemas: CompareSchemas;
}

/** Compares what all the parts of each side demand of something inside the value. */
export function compareBelow(
  { base, next, home, scope, compareSchemas }: SubschemaComparison,
  step: string,
  schemasIn: (part: Cursor) => Cursor[],
): void {
  const [before, after] = [base, next].map(({ parts }) => {
    const schemas = parts.flatMap(schemasIn).filter(({ exists }) => exists);
    return (schemas.length > 0 ? schemas : [home.absent()]).map((schema) => schema.stepped(step));
  }) as [Cursor[], Cursor[]];
  compareSchemas(before, after, scope);
}

/** For a keyword whose occurrences cannot be merged into one: two `not`s are not the `not` of both. */
function compareEach(
  { base, next, home, scope }: SubschemaComparison,
  keyword: 'not' | 'if' | 'contains',
  compare: (before: Cursor, after: Cursor) => void,
): void {
  const parents = ({ parts }: Alternative): Cursor[] => parts.filter((part) => part.at(keyword).exists);
  for (const [before, after] of pairUp(parents(base), parents(next), [
    (part) => fingerprint(part.at(keyword).value ?? null),
    () => '',
  ])) {
    if (before && after) compare(before, after);
    else {
      const parent = (after ?? before) as Cursor;
      const keywords = keyword === 'if' ? ['if', 'then', 'else'] : [keyword];
      scope.report({
        aspect: keyword,
        at: (after ?? home).at(keyword),
        schemas: wholeSchemas(keywords.map((key) => parent.at(key))),
        ...(after ? { effect: 'narrowed', after: PRESENT } : { effect: 'widened', before: PRESENT }),
      });
    }
  }
}

const under = (part: Cursor, keyword: string): Cursor[] => [part.at(keyword).stepped(` (${keyword})`)];
const bothWays = ({ direction }: Scope): Direction => (direction === 'none' ? direction : 'both');

export function compareConditions(comparison: SubschemaComparison): void {
  const { scope, compareSchemas } = comparison;
  compareEach(comparison, 'not', (before, after) =>
    compareSchemas(under(before, 'not'), under(after, 'not'), scope, opposite(scope.direction)),
  );
  compareEach(comparison, 'if', (before, after) => {
    compareSchemas(under(before, 'if'), under(after, 'if'), scope, bothWays(scope));
    for (const keyword of ['then', 'else']) compareSchemas(under(before, keyword), under(after, keyword), scope);
  });
  // One without its `if` is probably meant to hold.
  for (const keyword of ['then', 'else'])
    compareBelow(comparison, ` (${keyword})`, (part) => (part.at('if').exists ? [] : [part.at(keyword)]));
}

/** Older drafts write a tuple as a list under `items`, and what follows it as `additionalItems`. */
const isOldTuple = (part: Cursor): boolean => isList(part.at('items').value);
const tupleOf = (part: Cursor): Cursor => part.at(isOldTuple(part) ? 'items' : 'prefixItems');

function itemsAfterTuple(part: Cursor): Cursor {
  const items = part.at(isOldTuple(part) ? 'additionalItems' : 'items');
  return items.exists ? items : part.at('unevaluatedItems');
}

export function compareArrays(comparison: SubschemaComparison): void {
  const { base, next, scope, compareSchemas } = comparison;
  const tupleLength = Math.max(0, ...[...base.parts, ...next.parts].map((part) => tupleOf(part).keys.length));
  for (let index = 0; index < tupleLength; index++) {
    compareBelow(comparison, ` (prefixItems ${index})`, (part) => {
      const item = tupleOf(part).at(String(index));
      return [item.exists ? item : itemsAfterTuple(part)];
    });
  }
  compareBelow(comparison, '[]', (part) => [itemsAfterTuple(part)]);
  compareEach(comparison, 'contains', (before, after) => {
    // With an upper limit, more matches can also be too many.
    const direction = [before, after].some((part) => part.at('maxContains').exists) ? bothWays(scope) : scope.direction;
    compareSchemas(under(before, 'contains'), under(after, 'contains'), scope, direction);
  });
}
