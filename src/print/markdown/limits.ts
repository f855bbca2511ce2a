// What a reader needs beside a type's name.

import { count } from '../../text/wording.js';
import { asList, type Dict, isNumber, textOf } from '../../value/value.js';
import { isTelling } from '../samples/values.js';
import { code, json } from './text.js';

const FLAGS = { readOnly: 'read-only', writeOnly: 'write-only', deprecated: 'deprecated', uniqueItems: 'unique items' };
const COUNTED = { Length: 'character', Items: 'item', Properties: 'field' };
const SIDES = [
  { key: 'min', strictKey: 'exclusiveMinimum', words: 'at least', strictWords: 'more than', sign: 1 },
  { key: 'max', strictKey: 'exclusiveMaximum', words: 'at most', strictWords: 'less than', sign: -1 },
] as const;

/** Of two bounds on one side, the tighter is told. In OpenAPI 3.0, an exclusive bound is a flag on the plain one. */
const boundsOf = (keywords: Dict): string[] =>
  SIDES.flatMap(({ key, strictKey, words, strictWords, sign }) => {
    const bound = keywords[`${key}imum`];
    const strict = keywords[strictKey] === true ? bound : keywords[strictKey];
    const isStrict = isNumber(strict) && !(isNumber(bound) && sign * Number(bound) > sign * Number(strict));
    const sizes = Object.entries(COUNTED).flatMap(([suffix, noun]) =>
      isNumber(keywords[key + suffix]) ? `${words} ${count(Number(keywords[key + suffix]), noun)}` : [],
    );
    if (isStrict) return [`${strictWords} ${textOf(strict)}`, ...sizes];
    return isNumber(bound) ? [`${words} ${textOf(bound)}`, ...sizes] : sizes;
  });

export function limitsOf(keywords: Dict): string[] {
  const { multipleOf, pattern, default: fallback = null } = keywords;
  // An object's fields have rows of their own.
  const example = keywords.properties ? undefined : [keywords.example, ...asList(keywords.examples)].find(isTelling);
  return [
    ...Object.entries(FLAGS).flatMap(([key, label]) => (keywords[key] === true ? [label] : [])),
    ...(fallback === null || fallback === ''
      ? []
      : [`default ${typeof fallback === 'number' ? fallback : json(fallback)}`]),
    ...boundsOf(keywords),
    ...(isNumber(multipleOf) ? [`a multiple of ${textOf(multipleOf)}`] : []),
    ...(pattern ? [`pattern ${code(textOf(pattern))}`] : []),
    ...(example === undefined ? [] : [`e.g. ${json(example)}`]),
  ];
}
