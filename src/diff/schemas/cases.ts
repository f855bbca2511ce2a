// Pairs the cases of two normal forms.

import type { Value } from '../../value/value.js';
import { pairUp } from '../pairing.js';
import type { Scope } from '../scope.js';
import { type Case, isScalar, KINDS } from './alternative.js';
import { boundOf, forIntegers } from './bounds.js';
import { isWhole, keywordChanges } from './keywords.js';
import { contentOf, LIKENESSES, unevaluatedIn, unevaluatedNamesIn } from './likeness.js';
import { admitsValue, type NormalForm } from './normal-form.js';
import { reportUnmatched, Unmatched } from './unmatched.js';
import { CONDITIONS, CONSTRAINTS } from './vocabulary.js';

/** Whether the case admits every value of its kind. */
const isUnconstrained = ({ alternative, values, isInteger }: Case): boolean =>
  !values && !isInteger && alternative.parts.every(({ keys }) => keys.every((key) => !CONSTRAINTS.has(key)));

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

/** Without those that repeat another, or that a sibling covers. */
function distinct(cases: readonly Case[]): Case[] {
  if (cases.length < 2) return [...cases];
  const unique = [...new Map(cases.toReversed().map((one) => [contentOf(one), one])).values()].reverse();
  return unique.filter(
    (one, index) =>
      !unique.some((other, at) => other !== one && covers(other, one) && (at < index || !covers(one, other))),
  );
}

/** Finds for each listed value the case on the other side that admits it. */
function partnersOfValues(one: Case, values: readonly Value[], others: readonly Case[], unmatched: Unmatched): Case[] {
  const partners = values.map((value) => {
    const admitting = others.filter((other) => admitsValue(other, value));
    if (admitting.length < 2) return admitting[0];
    const alike = admitting.filter((other) => unevaluatedNamesIn(other) === unevaluatedNamesIn(one));
    const isInSamePlace = ({ alternative }: Case): boolean =>
      alternative.branch?.path.at(-1) === one.alternative.branch?.path.at(-1);
    const isCertain = (other: Case): boolean => unevaluatedIn(other) === '';
    return (
      alike.find((other) => unevaluatedIn(other) === unevaluatedIn(one)) ??
      alike.find(isInSamePlace) ??
      alike[0] ??
      admitting.find(isCertain) ??
      admitting[0]
    );
  });
  if (others.length === 0) unmatched.add(one);
  else unmatched.values.push(...values.filter((_, index) => !partners[index]));
  return [...new Set(partners)].filter((partner) => partner !== undefined);
}

function partnersOfOpen(one: Case, others: readonly Case[], unmatched: Unmatched): Case[] {
  const cover = others.find((other) => covers(other, one));
  if (cover) return [cover];
  const listed = others.reduce((sum, { values }) => sum + (values?.size ?? 0), 0);
  const integers = integersIn(one, listed);
  if (integers) return partnersOfValues(one, integers, others, unmatched);
  unmatched.add(one);
  return [];
}

/** The pairs of cases whose keywords remain to be compared. */
export function pairCases(base: NormalForm, next: NormalForm, scope: Scope): (readonly [Case, Case])[] {
  const [lost, gained] = [new Unmatched(base, next), new Unmatched(next, base)];
  const pairs: (readonly [Case, Case])[] = [];
  for (const kind of KINDS) {
    const [olds, news] = [base.casesOf(kind), next.casesOf(kind)];
    const openIn = (cases: readonly Case[]): Case[] => distinct(cases.filter(({ values }) => !values));
    const [oldOpen, newOpen] = [openIn(olds), openIn(news)];
    const open = pairUp(oldOpen, newOpen, oldOpen.length + newOpen.length > 2 ? LIKENESSES : [() => '']);
    for (const [old, current] of open) {
      if (old && current) {
        pairs.push([old, current]);
        lost.hasType ||= current.isInteger && !isWhole(old);
        gained.hasType ||= old.isInteger && !isWhole(current);
      } else if (old) for (const partner of partnersOfOpen(old, news, lost)) pairs.push([old, partner]);
      else if (current) for (const partner of partnersOfOpen(current, olds, gained)) pairs.push([partner, current]);
    }
    for (const old of olds)
      if (old.values)
        for (const partner of partnersOfValues(old, [...old.values.values()], news, lost)) pairs.push([old, partner]);
    for (const current of news)
      if (current.values)
        for (const partner of partnersOfValues(current, [...current.values.values()], olds, gained))
          pairs.push([partner, current]);
  }
  reportUnmatched(base, next, lost, gained, scope);
  return pairs;
}
