// Pairs the cases of two normal forms.

import { groupBy } from '../../value/group-by.js';
import type { Value } from '../../value/value.js';
import { type Pair, pairUp } from '../pairing.js';
import type { Scope } from '../scope.js';
import { type Case, isScalar, KINDS } from './alternative.js';
import { boundOf, forIntegers } from './bounds.js';
import { isWhole, keywordChanges } from './keywords.js';
import { contentOf, LIKENESSES, nameOf, unevaluatedIn, unevaluatedNamesIn } from './likeness.js';
import { admitsValue, type NormalForm } from './normal-form.js';
import { reportUnmatched, Unmatched } from './unmatched.js';
import { CONDITIONS, CONSTRAINTS } from './vocabulary.js';

/** Whether the case admits every value of its kind. */
const isUnconstrained = ({ alternative, values, isInteger }: Case): boolean =>
  !values && !isInteger && alternative.parts.every(({ keys }) => keys.every((key) => !CONSTRAINTS.has(key)));

const isOpen = ({ values }: Case): boolean => !values;

/** The whole numbers of a range, if there are at most `limit`. */
function integersIn(one: Case, limit: number): number[] | undefined {
  if (one.kind !== 'number' || !isWhole(one)) return undefined;
  const limitOf = (keyword: string): number => Number(forIntegers(boundOf(one.alternative, keyword)).limit);
  const [lowest, highest] = [-limitOf('minimum'), limitOf('maximum')];
  const length = highest - lowest + 1;
  if (length > limit) return undefined;
  return Array.from({ length }, (_, index) => lowest + index).filter((value) => admitsValue(one, value));
}

/** Whether `wide` is known to admit all that `narrow` does. */
function covers(wide: Case, narrow: Case): boolean {
  if (isUnconstrained(wide)) return true;
  const isPlain =
    isScalar(wide) && !wide.values && CONDITIONS.every((keyword) => wide.alternative.all(keyword).length === 0);
  return (
    isPlain &&
    (!wide.isInteger || isWhole(narrow)) &&
    keywordChanges(narrow, wide).every(({ effect }) => effect === 'widened')
  );
}

/** The first of those that are alike. */
const firstBy = (cases: readonly Case[], likeness: (one: Case) => string): Case[] =>
  cases.length < 2 ? [...cases] : Array.from(groupBy(cases, likeness).values(), ([first]) => first as Case);

/** Without those that repeat another, or that a sibling covers. */
function distinctScalars(cases: readonly Case[]): Case[] {
  const unique = firstBy(cases, contentOf);
  const isCovered = (one: Case, index: number): boolean =>
    unique.some((other, at) => other !== one && covers(other, one) && (at < index || !covers(one, other)));
  return unique.filter((one, index) => !isCovered(one, index));
}

/**
 * The cases of one kind that list no values, in pairs. A branch that describes an object or an array counts even if a
 * sibling admits the same values, since a client reads what the branch describes.
 */
function pairOpenCases(olds: readonly Case[], news: readonly Case[]): Pair<Case>[] {
  if (olds.length < 2 && news.length < 2) return pairUp(olds, news, [() => '']);
  if ([...olds, ...news].every(isScalar)) return pairUp(distinctScalars(olds), distinctScalars(news), LIKENESSES);
  const distinct = (cases: readonly Case[]): Case[] => firstBy(cases, (one) => nameOf(one) + contentOf(one));
  // Where no branch has been added, one that repeats its neighbour is an old one that has become so.
  const pairs = pairUp(distinct(olds), news.length > olds.length ? distinct(news) : news, LIKENESSES);
  const paired = pairs.filter(([old, current]) => old && current);
  const isTwinOfPaired = (one: Case | undefined, side: 0 | 1): boolean =>
    one !== undefined && paired.some((pair) => contentOf(pair[side] as Case) === contentOf(one));
  return pairs.filter(([old, current]) => (old && current) || !(isTwinOfPaired(old, 0) || isTwinOfPaired(current, 1)));
}

/** Of the cases that admit a listed value, the one that is most like its own. */
function closestTo(one: Case, admitting: readonly Case[]): Case | undefined {
  if (admitting.length < 2) return admitting[0];
  const hasSameKeywords = (other: Case): boolean => unevaluatedNamesIn(other) === unevaluatedNamesIn(one);
  const hasSameDemands = (other: Case): boolean =>
    hasSameKeywords(other) && unevaluatedIn(other) === unevaluatedIn(one);
  const isInSamePlace = (other: Case): boolean =>
    hasSameKeywords(other) && other.alternative.branch?.path.at(-1) === one.alternative.branch?.path.at(-1);
  const isCertain = (other: Case): boolean => unevaluatedIn(other) === '';
  const preferences = [hasSameDemands, isInSamePlace, hasSameKeywords, isCertain];
  return preferences.map((prefers) => admitting.find(prefers)).find(Boolean) ?? admitting[0];
}

/** Finds for each listed value the case on the other side that admits it. */
function partnersOfValues(one: Case, values: readonly Value[], others: readonly Case[], unmatched: Unmatched): Case[] {
  const admitting = (value: Value): Case[] => others.filter((other) => admitsValue(other, value));
  const partners = values.map((value) => closestTo(one, admitting(value)));
  if (others.length === 0) unmatched.add(one);
  else unmatched.values.push(...values.filter((_, index) => !partners[index]));
  return [...new Set(partners)].filter((partner) => partner !== undefined);
}

/** The cases on the other side that admit the values of one which has no counterpart there. */
function partnersOf(one: Case, others: readonly Case[], unmatched: Unmatched): Case[] {
  if (one.values) return partnersOfValues(one, [...one.values.values()], others, unmatched);
  const cover = others.find((other) => covers(other, one));
  if (cover) return [cover];
  const listed = others.reduce((sum, { values }) => sum + (values?.size ?? 0), 0);
  const integers = integersIn(one, listed);
  if (integers) return partnersOfValues(one, integers, others, unmatched);
  unmatched.add(one);
  return [];
}

export interface CasePair {
  readonly before: Case;
  readonly after: Case;
  /** A new branch beside one that admits every value can break nothing. */
  readonly isMoot?: boolean;
}

/** The pairs of cases whose keywords remain to be compared. */
export function pairCases(base: NormalForm, next: NormalForm, scope: Scope): CasePair[] {
  const [lost, gained] = [new Unmatched(base, next), new Unmatched(next, base)];
  const pairs: CasePair[] = [];
  for (const kind of KINDS) {
    const [olds, news] = [base.casesOf(kind), next.casesOf(kind)];
    const pairOld = (before: Case): void => {
      for (const after of partnersOf(before, news, lost)) pairs.push({ before, after });
    };
    const pairNew = (after: Case): void => {
      const isMoot = !isScalar(after) && !isUnconstrained(after) && news.some(isUnconstrained);
      for (const before of partnersOf(after, olds, gained)) pairs.push({ before, after, isMoot });
    };
    for (const [before, after] of pairOpenCases(olds.filter(isOpen), news.filter(isOpen))) {
      if (before && after) {
        pairs.push({ before, after });
        lost.hasType ||= after.isInteger && !isWhole(before);
        gained.hasType ||= before.isInteger && !isWhole(after);
      } else if (before) pairOld(before);
      else if (after) pairNew(after);
    }
    for (const before of olds) if (!isOpen(before)) pairOld(before);
    for (const after of news) if (!isOpen(after)) pairNew(after);
  }
  reportUnmatched(base, next, lost, gained, scope);
  return pairs;
}
