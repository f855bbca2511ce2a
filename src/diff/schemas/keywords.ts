// The validating keywords that hold no schema. Each says only when one constraint admits all that another does.

import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { asDict, equal, fingerprint, isNumber, type Value } from '../../value/value.js';
import { effectOf } from '../classify.js';
import type { Difference } from '../difference.js';
import type { Aspect } from '../kinds.js';
import type { Case, ValueKind } from './alternative.js';
import { boundOf, forIntegers, isLooser, meetsBound } from './bounds.js';

export type KeywordChange = Pick<Difference, 'aspect' | 'effect' | 'before' | 'after'>;

type KeywordRule = (base: Case, next: Case) => KeywordChange | undefined;

function rule<T>(
  aspect: Aspect,
  read: (own: Case, other: Case) => T,
  admits: (wide: T, narrow: T) => boolean,
  toValue: (side: T) => Value | undefined,
): KeywordRule {
  return (base, next) => {
    const [before, after] = [read(base, next), read(next, base)];
    const effect = effectOf(admits(after, before), admits(before, after));
    return effect && { aspect, effect, before: toValue(before), after: toValue(after) };
  };
}

const bound = (keyword: Aspect): KeywordRule =>
  rule(
    keyword,
    (own, other) =>
      own.isInteger || other.isInteger
        ? forIntegers(boundOf(own.alternative, keyword))
        : boundOf(own.alternative, keyword),
    isLooser,
    ({ written }) => written,
  );

/** Demands of which each one more admits less. */
function demands(
  keyword: Aspect,
  demandsIn: (value: Value, own: Case, other: Case) => Value[] = (value) => [value],
  implies: (strict: Value, loose: Value) => boolean = () => false,
): KeywordRule {
  const read = (own: Case, other: Case): Value[] => {
    const all = own.alternative.valuesOf(keyword).flatMap((value) => demandsIn(value, own, other));
    return [...new Map(all.map((demand) => [fingerprint(demand), demand])).values()];
  };
  return rule(
    keyword,
    read,
    (wide, narrow) => wide.every((loose) => narrow.some((strict) => equal(strict, loose) || implies(strict, loose))),
    (all) => all,
  );
}

const isMultiple = (amount: unknown, divisor: unknown): boolean =>
  Number.isInteger(Number((Number(amount) / Number(divisor)).toPrecision(12)));
const WIDER_FORMATS = new Map<Value, Value>([
  ['int32', 'int64'],
  ['float', 'double'],
  ['uri', 'uri-reference'],
  ['iri', 'iri-reference'],
]);
const dependenciesIn = (value: Value): Value[] =>
  Object.entries(asDict(value)).flatMap(([name, needed]) => textsIn(needed).map((other) => [name, other]));

const format = demands('format', undefined, (strict, loose) => WIDER_FORMATS.get(strict) === loose);
// Every integer is a multiple of 1 or of 0.5.
const divisors = (divisor: Value, own: Case, other: Case): Value[] =>
  (own.isInteger || other.isInteger) && isMultiple(1, divisor) ? [] : [divisor];

/** The rules that `meetsKeywords` can apply to a single value, so that a list of values needs no others. */
const EVALUATED: Partial<Record<ValueKind, readonly KeywordRule[]>> = {
  number: [bound('maximum'), bound('minimum'), demands('multipleOf', divisors, isMultiple)],
  string: [bound('maxLength'), bound('minLength'), demands('pattern')],
};

const OTHERS: Partial<Record<ValueKind, readonly KeywordRule[]>> = {
  number: [format],
  string: [format, demands('contentEncoding'), demands('contentMediaType')],
  array: [
    ...(['maxItems', 'minItems', 'maxContains', 'minContains'] as const).map(bound),
    demands('uniqueItems', (value) => (value === true ? [true] : [])),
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
