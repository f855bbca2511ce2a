// Pairs the cases of two normal forms, and reports the values that only one side admits.

import { asDict, child, entriesOf, equal, fingerprint, type Value } from '../../value/value.js';
import { effectOf } from '../classify.js';
import type { Cursor } from '../cursor.js';
import { pairUp } from '../pairing.js';
import type { Scope } from '../scope.js';
import { brief, fromTo, losesAndGains } from '../wording.js';
import { type Case, KINDS } from './alternative.js';
import { boundOf, forIntegers } from './bounds.js';
import { isWhole, keywordChanges } from './keywords.js';
import { admitsValue, type NormalForm } from './normal-form.js';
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

const isScalar = ({ kind }: Case): boolean => kind !== 'object' && kind !== 'array';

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

/** The keywords of a case, wherever among its parts they stand. */
function keywordsOf({ alternative }: Case, counts: (keyword: string) => boolean): string {
  const entries = alternative.parts.flatMap(({ value }) => entriesOf(asDict(value)).filter(([key]) => counts(key)));
  return [...new Set(entries.map(fingerprint))].sort().join();
}

const contentOf = (one: Case): string => keywordsOf(one, (keyword) => CONSTRAINTS.has(keyword)) + one.isInteger;

/** The keywords that may still rule out a listed value, since they cannot be tried on it. */
const UNEVALUATED = [...CONDITIONS, 'format'];
const unevaluatedIn = (one: Case): string => keywordsOf(one, (keyword) => UNEVALUATED.includes(keyword));
const unevaluatedNamesIn = ({ alternative }: Case): string =>
  UNEVALUATED.map((keyword) => alternative.all(keyword).length).join();

const propertyNamesOf = ({ alternative }: Case): string =>
  alternative
    .all('properties')
    .flatMap(({ keys }) => keys)
    .sort()
    .join();

/** The constants by which a union's branches are usually told apart. */
const constantsOf = ({ alternative }: Case): string =>
  fingerprint(
    alternative
      .all('properties')
      .flatMap((properties) =>
        properties.members().map(({ value }) => child(value, 'const') ?? child(value, 'enum') ?? ''),
      )
      .filter(Boolean),
  );

const nameOf = ({ alternative: { branch }, kind, isInteger }: Case): string =>
  branch?.target()?.label ?? `a branch of type ${isInteger ? 'integer' : kind}`;

const LIKENESSES = [
  (one: Case) => nameOf(one) + contentOf(one),
  contentOf,
  (one: Case) => nameOf(one) + propertyNamesOf(one) + constantsOf(one),
  nameOf,
  (one: Case) => propertyNamesOf(one) + constantsOf(one),
  propertyNamesOf,
  () => '',
];

/** Without those that repeat another, or that a sibling covers. */
function distinct(cases: readonly Case[]): Case[] {
  if (cases.length < 2) return [...cases];
  const unique = [...new Map(cases.toReversed().map((one) => [contentOf(one), one])).values()].reverse();
  return unique.filter(
    (one, index) =>
      !unique.some((other, at) => other !== one && covers(other, one) && (at < index || !covers(one, other))),
  );
}

/** What one side admits and the other does not, by the keyword that a reader would blame. */
class Unmatched {
  hasType = false;
  /** The other side lists its values, and this one does not. */
  isUnlisted = false;
  readonly values: string[] = [];
  readonly branches = new Set<string>();

  constructor(
    private readonly own: NormalForm,
    private readonly other: NormalForm,
  ) {}

  /** Records a case that has no partner. */
  add(one: Case): void {
    const { own, other } = this;
    const isChoice = (form: NormalForm): boolean => form.alternatives.some(({ branch }) => branch);
    const isTypeAllowed = other.alternatives.some((alternative) =>
      alternative.allowsType(one.kind === 'number' ? 'integer' : one.kind),
    );
    const isListed =
      isTypeAllowed &&
      other.casesOf(one.kind).every(({ values }) => values) &&
      other.all('enum').length + other.all('const').length > 0;
    if (isListed && one.values) this.values.push(...[...one.values.values()].map(brief));
    else if (isListed) this.isUnlisted = true;
    else if (one.kind !== 'null' && (isChoice(own) || isChoice(other))) this.branches.add(nameOf(one));
    else this.hasType = true;
  }
}

function typesOf(form: NormalForm): string[] | undefined {
  if (KINDS.every((kind) => form.casesOf(kind).length > 0)) return undefined;
  return [...new Set(form.cases.map(({ kind, isInteger }) => (isInteger ? 'integer' : kind)))];
}

/** Where a keyword changed: in a schema that both sides refer to, or else where they are used. */
function placeOf(base: NormalForm, next: NormalForm, keyword: string): Cursor {
  const [before, after] = [base.common.all(keyword)[0], next.common.all(keyword)[0]];
  if (before && after && before.label === after.label && !equal(before.value, after.value)) return after;
  const target = next.site.target();
  return target && target.label === base.site.target()?.label ? (after ?? target) : next.site.at(keyword);
}

function reportUnmatched(base: NormalForm, next: NormalForm, lost: Unmatched, gained: Unmatched, scope: Scope): void {
  const typeEffect = effectOf(!lost.hasType, !gained.hasType);
  if (typeEffect)
    scope.report('type', typeEffect, placeOf(base, next, 'type'), `type ${fromTo(typesOf(base), typesOf(next))}`);

  const enumEffect = effectOf(
    !lost.isUnlisted && lost.values.length === 0,
    !gained.isUnlisted && gained.values.length === 0,
  );
  if (enumEffect) {
    const listOf = (form: NormalForm, { isUnlisted }: Unmatched): string[] | undefined =>
      isUnlisted ? undefined : form.cases.flatMap(({ values }) => [...(values?.values() ?? [])].map(brief));
    const text =
      lost.isUnlisted || gained.isUnlisted
        ? fromTo(listOf(base, lost), listOf(next, gained))
        : losesAndGains(lost.values, gained.values);
    scope.report('enum', enumEffect, placeOf(base, next, 'enum'), `enum ${text}`);
  }

  const firstBranch = [...next.alternatives, ...base.alternatives].find(({ branch }) => branch)?.branch;
  const keyword = firstBranch?.path.at(-2) === 'oneOf' ? 'oneOf' : 'anyOf';
  for (const name of lost.branches)
    scope.report(keyword, 'narrowed', placeOf(base, next, keyword), `${keyword} loses ${name}`);
  for (const name of gained.branches)
    scope.report(keyword, 'widened', placeOf(base, next, keyword), `${keyword} gains ${name}`);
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
  else unmatched.values.push(...values.filter((_, index) => !partners[index]).map(brief));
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
