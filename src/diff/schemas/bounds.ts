import { child, type Dict, isNumber, textOf, type Value } from '../../value/value.js';
import type { Alternative } from './alternative.js';

export interface Bound {
  /** Signed so that less is tighter. A whole number is exact, also beyond 2^53. */
  readonly limit: number | bigint;
  /** As the schema gives it, if it does. */
  readonly written?: Dict;
  readonly exclusive: boolean;
}

export const isLooser = (wide: Bound, narrow: Bound): boolean =>
  wide.limit > narrow.limit || (wide.limit >= narrow.limit && (!wide.exclusive || narrow.exclusive));

const signed = (value: Value, sign: number): number | bigint =>
  /^-?\d+$/.test(textOf(value)) ? BigInt(sign) * BigInt(textOf(value)) : sign * Number(value);

const signOf = (keyword: string): number => (keyword.startsWith('max') ? 1 : -1);
const EXCLUSIVE: Readonly<Record<string, string>> = { maximum: 'exclusiveMaximum', minimum: 'exclusiveMinimum' };
const UNSET: Readonly<Record<string, number>> = { minLength: 0, minItems: 0, minProperties: 0, minContains: -1 };

/** The tightest bound that any part sets with a keyword such as `maximum` or `minItems`. */
export function boundOf({ parts }: Alternative, keyword: string): Bound {
  const exclusiveKeyword = EXCLUSIVE[keyword] ?? '';
  const read = (value: Value | undefined, exclusive: boolean): Bound[] =>
    isNumber(value) ? [{ limit: signed(value, signOf(keyword)), exclusive, written: { limit: value, exclusive } }] : [];
  // 3.0 writes the exclusive keyword as a flag, and 3.1 as a number.
  const bounds = parts.flatMap(({ value }) => [
    ...read(child(value, keyword), child(value, exclusiveKeyword) === true),
    ...read(child(value, exclusiveKeyword), true),
  ]);
  if (bounds.length === 0) return { limit: UNSET[keyword] ?? Infinity, exclusive: false };
  return bounds.reduce((a, b) => (isLooser(a, b) ? b : a));
}

/** The same bound for whole numbers: above 0 is at least 1. */
export function forIntegers(bound: Bound): Bound {
  const { limit, exclusive } = bound;
  if (typeof limit === 'number' && !Number.isFinite(limit)) return bound;
  const whole = typeof limit === 'bigint' ? limit : BigInt(Math.floor(limit));
  return { ...bound, exclusive: false, limit: exclusive && whole >= limit ? whole - 1n : whole };
}

export const meetsBound = (alternative: Alternative, keyword: string, amount: Value): boolean =>
  isLooser(boundOf(alternative, keyword), { limit: signed(amount, signOf(keyword)), exclusive: false });

/** Whether the maximum of one lies below the minimum of the other. */
export function liesBelow(low: Alternative, high: Alternative, [minimum, maximum]: readonly [string, string]): boolean {
  const [top, bottom] = [boundOf(low, maximum), boundOf(high, minimum)];
  return top.limit < -bottom.limit || (top.limit <= -bottom.limit && (top.exclusive || bottom.exclusive));
}
