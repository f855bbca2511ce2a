import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { dictOf, Numeral, type Value } from '../src/source/value.js';
import { printEntry, printInline, printItem, printScalar, printYaml } from '../src/source/yaml/print.js';
import { DEFAULT_STYLE, detectStyle, type YamlStyle } from '../src/source/yaml/style.js';

const RUNS = { seed: 1, numRuns: 1000 };
const RETYPED = 'no On y ~ null 012 0o7 0x1F 0b1 1_000 1e3 1:30 .5 .inf 2024-01-01 << ='.split(' ');
const PIECES = [...RETYPED, ...' \n\t\r\0\u0085\u00a0\u2028\ufeff:#-?,[]{}&*!|>\'"%@`\\aé😀', '---', '...', '200'];

const strings = fc.oneof(
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }),
  fc.string({ unit: fc.constantFrom('a', '\n', ' ', '#') }),
  fc.string({ unit: 'binary' }),
  fc.constantFrom('__proto__', 'long'.repeat(300)),
);
const { value: values } = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    strings,
    fc.oneof(fc.double(), fc.integer(), fc.boolean(), fc.constant(null)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(strings, tie('value')), { maxLength: 3 }).map(dictOf),
  ),
}));
const styles = fc.record<YamlStyle>({
  newline: fc.constantFrom('\n', '\r\n'),
  indent: fc.integer({ min: 1, max: 4 }),
  listIndent: fc.nat(4),
  dashAlone: fc.boolean(),
  quote: fc.constantFrom("'", '"'),
  quoteSpaces: fc.boolean(),
  emptyDict: fc.constantFrom('{}', '{  }'),
  quoteStatusCodes: fc.boolean(),
});

describe.each(['1.1', '1.2'] as const)('a YAML %s reader', (version) => {
  const read = (text: string): unknown => parse(text, { version, merge: true });

  test('reads back whole documents', () => {
    fc.assert(
      fc.property(values, (value) => {
        expect(read(printYaml(value))).toEqual(value);
      }),
      RUNS,
    );
  });

  test('reads back fragments in any style', () => {
    fc.assert(
      fc.property(strings, values, fc.nat(4), styles, (key, value, column, style) => {
        expect(read(`[${printInline(value, style)}]`)).toEqual([value]);
        expect(read(`a: ${printScalar(value, style)}`)).toEqual({ a: value });
        expect(read(`${printEntry(key, value, column, style)}          # note`)).toEqual({ [key]: value });
        expect(read(printItem(value, column, style))).toEqual([value]);
      }),
      RUNS,
    );
  });

  test.each([
    ['1.0', '1.0'],
    ['1e3', '1.0e+3'],
    ['-.5', '-0.5'],
    ['012', '12'],
    ['0o17', '15'],
    ['9223372036854775807', '9223372036854775807'],
  ])('reads the number %s as %s', (text, printed) => {
    expect(printYaml(new Numeral(Number(text), text))).toBe(`${printed}\n`);
    expect(read(printed)).toBe(Number(text));
  });
});

test.each(RETYPED)('quotes %s', (text) => {
  expect(printYaml({ [text]: text })).toBe(`'${text}': '${text}'\n`);
});

test('keeps the order of numeric keys, and writes literal blocks only in whole documents', () => {
  const responses = dictOf([
    ['422', 'a\nb'],
    ['404', '3.1.0'],
  ]);
  expect(printYaml(responses)).toBe("'422': |-\n  a\n  b\n'404': 3.1.0\n");
  expect(printItem('a\nb', 2, DEFAULT_STYLE)).toBe('  - "a\\nb"\n');
});

test.each([
  ['Symfony', "a:\n    b:\n        -\n            c: 'Two words'\n    200: {  }\n"],
  ['flush lists', 'a:\n  b:\n  - c: Two words\n  "200": {}\n'],
  ['Windows', "a:\r\n  b:\r\n    -\r\n      c: Two words\r\n  '200': {}\r\n"],
])('prints in the style it detects: %s', (_name, text) => {
  const value = dictOf([
    ['b', [{ c: 'Two words' }]],
    ['200', {}],
  ]);
  expect(printEntry('a', value, 0, detectStyle(text))).toBe(text);
});

test('falls back on the default style', () => {
  expect(detectStyle('')).toEqual(DEFAULT_STYLE);
});
