import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setIn } from '../src/source/edit.js';
import { printJson } from '../src/source/json/index.js';
import { readSource } from '../src/source/source.js';
import { asDict, Numeral, type Value } from '../src/source/value.js';

test.each<[string, string[], Value | undefined, string]>([
  ['{"422":1.0,"404":1e3,"a":1}', ['a'], undefined, '{"422":1.0,"404":1e3}'],
  ['{\r\n\t"a": 1\r\n}\r\n', ['b'], [2], '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t2\r\n\t]\r\n}\r\n'],
  ['{"a":"\\u00e9\\/"}', ['b'], 'è/', '{"a":"\\u00e9\\/","b":"\\u00e8\\/"}'],
  ['{"__proto__":1.0}', ['b'], 1, '{"__proto__":1.0,"b":1}'],
])('an edit keeps the style of %j', async (text, path, value, expected) => {
  const source = await readSource(text, 'a.json');
  expect(source.rewrite(setIn(asDict(source.value), path, value))).toBe(expected);
});

test.each([
  ['1.0', '1.0'],
  ['+.5', '0.5'],
  ['-007', '-7'],
  ['0xff', '255'],
])('%s is printed as %s', (text, expected) => {
  expect(printJson(new Numeral(Number(text), text))).toBe(`${expected}\n`);
});

test('any document, rewritten to any other, reads back as that other', async () => {
  const document = fc.dictionary(fc.constantFrom('a', 'b', '404', '200'), fc.jsonValue({ maxDepth: 3 }));
  const property = fc.asyncProperty(document, document, fc.constantFrom('', '  ', '\t'), async (a, b, indent) => {
    const text = JSON.stringify(a, null, indent);
    const source = await readSource(text, 'a.json');
    expect(source.rewrite(source.value)).toBe(text);
    expect(JSON.stringify(JSON.parse(source.rewrite(b as Value)))).toBe(JSON.stringify(b));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
