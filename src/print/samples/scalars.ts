// A text or a number that a schema admits.

import { capitalizedWordsOf } from '../../text/identifiers.js';
import { type Dict, isNumber, textOf, type Value } from '../../value/value.js';
import { matches, textMatching } from './patterns.js';

const EMAIL = 'user@example.com';
const WEBSITE = 'https://example.com';
const UUID = '018f3c5e-7b1a-7c3d-9e2f-4a5b6c7d8e9f';
const ULID = '01HWY5WYRTFGYSWBTABDP7V3MZ';

const BY_FORMAT = new Map([
  ['date-time', '2030-01-31T12:00:00+00:00'],
  ['date', '2030-01-31'],
  ['time', '12:00:00Z'],
  ['duration', 'P1D'],
  ['email', EMAIL],
  ['uri', WEBSITE],
  ['url', WEBSITE],
  ['iri', WEBSITE],
  ['hostname', 'example.com'],
  ['ipv4', '192.0.2.1'],
  ['ipv6', '2001:db8::1'],
  ['uuid', UUID],
  ['ulid', ULID],
  ['byte', 'ZXhhbXBsZQ=='],
  ['decimal', '9.99'],
]);

/** By the last word of a name. A decimal column is exported as a plain string, and most validators leave no trace. */
const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/^(price|amount|cost|total|rate|balance)$/, '9.99'],
  [/^email$/, EMAIL],
  [/^(url|website)$/, WEBSITE],
  [/^password$/, 'your-password'],
  [/^phone$/, '+12025550123'],
  [/^country$/, 'FR'],
  [/^currency$/, 'EUR'],
  [/^(locale|language)$/, 'en'],
  [/^uuid$/, UUID],
  [/^ulid$/, ULID],
  [/^id$/, '1'],
];

const numberOr = (value: Value | undefined, fallback: number): number => (isNumber(value) ? Number(value) : fallback);

/** Nothing if no text is found that matches the schema's pattern. */
export function sampleText(schema: Dict, name: string): string | undefined {
  const word = capitalizedWordsOf(name).at(-1)?.toLowerCase() ?? '';
  const [shortest, longest] = [numberOr(schema.minLength, 0), numberOr(schema.maxLength, Infinity)];
  const hasRightLength = ({ length }: string): boolean => length >= shortest && length <= longest;
  const pattern = textOf(schema.pattern);
  const candidates = [
    BY_FORMAT.get(textOf(schema.format)),
    BY_NAME.find(([names]) => names.test(word))?.[1],
    'example'.padEnd(Math.min(shortest, 1000), 'x').slice(0, longest),
    'EXAMPLE',
    'Example-1234',
  ];
  return (
    candidates.find((text) => text !== undefined && hasRightLength(text) && matches(pattern, text)) ??
    textMatching(pattern, hasRightLength)
  );
}

/** 1, or else a number near it that the bounds admit. In OpenAPI 3.0, an exclusive bound is a flag on the plain one. */
export function sampleNumber(schema: Dict, isInteger: boolean): number {
  const [least, most] = [numberOr(schema.minimum, -Infinity), numberOr(schema.maximum, Infinity)];
  const above = schema.exclusiveMinimum === true ? least : numberOr(schema.exclusiveMinimum, -Infinity);
  const below = schema.exclusiveMaximum === true ? most : numberOr(schema.exclusiveMaximum, Infinity);
  const [low, high] = [Math.max(least, above), Math.min(most, below)];
  const step = numberOr(schema.multipleOf, 1) || 1;
  const multiples = [1, low, high].flatMap((near) => [0, 1, -1].map((more) => (Math.ceil(near / step) + more) * step));
  const admits = (value: number): boolean => value >= least && value <= most && value > above && value < below;
  return (
    [...multiples, (low + high) / 2]
      .map((value) => Number(value.toPrecision(15)))
      .find((value) => Number.isFinite(value) && admits(value) && (!isInteger || Number.isInteger(value))) ?? 1
  );
}
