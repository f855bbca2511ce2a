// The validating keywords that hold no schema. Each says only when one constraint admits all that another does.

import { textsIn } from '../../openapi/references/references.js';
import { asDict, isNumber, type Value } from '../../value/value.js';
import { type Aspect, type Effect, effectOf } from '../classify.js';
import { fromTo } from '../wording.js';
import type { Case, Kind } from './alternative.js';
import { boundOf, forIntegers, isLooser, meetsBound } from './bounds.js';

export interface KeywordChange {
  readonly keyword: Aspect;
  readonly effect: Effect;
  readonly text: string;
}

type Rule = (base: Case, next: Case) => KeywordChange | undefined;

function rule<T>(
  keyword: Aspect,
  read: (own: Case, other: Case) => T,
  admits: (wide: T, narrow: T) => boolean,
  describe: (before: T, after: T) => string,
): Rule {
  return (base, next) => {
    const [before, after] = [read(base, next), read(next, base)];
    const effect = effectOf(admits(after, before), admits(before, after));
    return effect && { keyword, effect, text: `${keyword} ${describe(before, after)}` };
  };
}

const bound = (keyword: Aspect): Rule =>
  rule(
    keyword,
    (own, other) =>
      own.isInteger || other.isInteger
        ? forIntegers(boundOf(own.alternative, keyword))
        : boundOf(own.alternative, keyword),
    isLooser,
    (before, after) => `${before.text} → ${after.text}`,
  );

/** Demands of which each one more admits less. */
function demands(
  keyword: Aspect,
  textsOf: (value: Value, own: Case, other: Case) => string[] = (value) => [String(value)],
  implies: (strict: string, loose: string) => boolean = () => false,
): Rule {
  return rule(
    keyword,
    (own, other) => [...new Set(own.alternative.valuesOf(keyword).flatMap((value) => textsOf(value, own, other)))],
    (wide, narrow) => wide.every((loose) => narrow.some((strict) => strict === loose || implies(strict, loose))),
    fromTo,
  );
}

const isMultiple = (amount: unknown, divisor: unknown): boolean =>
  Number.isInteger(Number((Number(amount) / Number(divisor)).toPrecision(12)));
const WIDER_FORMATS = new Map([
  ['int32', 'int64'],
  ['float', 'double'],
  ['uri', 'uri-reference'],
  ['iri', 'iri-reference'],
]);
const dependenciesIn = (value: Value): string[] =>
  Object.entries(asDict(value)).flatMap(([name, needed]) => textsIn(needed).map((other) => `${name} needs ${other}`));

const format = demands('format', undefined, (strict, loose) => WIDER_FORMATS.get(strict) === loose);
// Every integer is a multiple of 1 or of 0.5.
const divisors = (divisor: Value, own: Case, other: Case): string[] =>
  (own.isInteger || other.isInteger) && isMultiple(1, divisor) ? [] : [String(divisor)];

/** The rules that `meetsKeywords` can apply to a single value, so that a list of values needs no others. */
const EVALUATED: Partial<Record<Kind, readonly Rule[]>> = {
  number: [bound('maximum'), bound('minimum'), demands('multipleOf', divisors, isMultiple)],
  string: [bound('maxLength'), bound('minLength'), demands('pattern')],
};

const OTHERS: Partial<Record<Kind, readonly Rule[]>> = {
  number: [format],
  string: [format, demands('contentEncoding'), demands('contentMediaType')],
  array: [
    ...(['maxItems', 'minItems', 'maxContains', 'minContains'] as const).map(bound),
    demands('uniqueItems', (value) => (value === true ? ['true'] : [])),
  ],
  object: [bound('maxProperties'), bound('minProperties'), demands('dependentRequired', dependenciesIn)],
};

/** What differs between two cases of one kind. */
export function keywordChanges(base: Case, next: Case): KeywordChange[] {
  const evaluated = base.values || next.values ? [] : (EVALUATED[base.kind] ?? []);
  return [...evaluated, ...(OTHERS[base.kind] ?? [])].flatMap((compare) => compare(base, next) ?? []);
}

/** Nothing, for a pattern that JavaScript cannot read, such as one that is written for PHP. */
export function matchesPattern(pattern: string, text: string): boolean | undefined {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    return undefined;
  }
}

export const isWhole = ({ isInteger, alternative }: Case): boolean =>
  isInteger || alternative.valuesOf('multipleOf').some((divisor) => isMultiple(divisor, 1));

/** Whether a number or a string passes the keywords of a case. */
export function meetsKeywords({ alternative, isInteger }: Case, value: Value): boolean {
  if (isNumber(value)) {
    return (
      (!isInteger || Number.isInteger(Number(value))) &&
      ['maximum', 'minimum'].every((keyword) => meetsBound(alternative, keyword, value)) &&
      alternative.valuesOf('multipleOf').every((divisor) => isMultiple(value, divisor))
    );
  }
  return (
    typeof value !== 'string' ||
    (['maxLength', 'minLength'].every((keyword) => meetsBound(alternative, keyword, [...value].length)) &&
      alternative.valuesOf('pattern').every((pattern) => matchesPattern(String(pattern), value) !== false))
  );
}
