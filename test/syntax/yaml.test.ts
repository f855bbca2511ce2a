import { expect, test } from 'vitest';
import { readSource, writeSource } from '../../src/syntax/source.js';
import { setIn } from '../../src/value/edit.js';
import { keysOf } from '../../src/value/value.js';

test.each([
  ['inherited', 'a: 1\nconstructor: 2\n__proto__: 3\nb: 4\n', ['a', 'constructor', '__proto__', 'b']],
  ['numeric', 'a: 1\n404: 2\n200: 3\nb: 4\n', ['a', '404', '200', 'b']],
  ['merged', 'a: 1\n<<: {a: 0, c: 2, d: 3}\nb: 4\n', ['a', 'c', 'd', 'b']],
  ['quoted merge', 'a: 1\n"<<": 2\nc: 3\nb: 4\n', ['a', '<<', 'c', 'b']],
])('keeps %s keys in their order', async (_, text, keys) => {
  const { value } = await readSource(text, 'in');
  expect(keysOf(value).map((key) => [key, value[key]])).toEqual(keys.map((key, index) => [key, index + 1]));
});

test('types only the plain scalars of the core schema', async () => {
  const { value } = await readSource('a: [~, Null, TRUE, false, -1, tRUE, nulls, ~a, -a, .a, 1a]\nb:\n', 'in');
  expect(value).toEqual({ a: [null, null, true, false, -1, 'tRUE', 'nulls', '~a', '-a', '.a', '1a'], b: null });
});

test('locates members after nested ones, and stops at an alias', async () => {
  const source = await readSource('a: &x\n  - [1, {b: 2}]\n  - c: |\n      text\n    d:\ne: *x\n', 'in');
  const places = [
    ['a', 0, 1, 'b'],
    ['a', 1, 'd'],
    ['e', 0],
  ].map(source.placeOf);
  expect(places).toEqual(['in:2:10', 'in:5:5', 'in:6:1']);
});

test('spells out an alias deep in an untouched part when its anchor goes', async () => {
  const source = await readSource('a: &x 1\nb:\n  c:\n    - *x\n', 'in');
  expect(await writeSource(source, setIn(source.value, ['a'], undefined))).toBe('b:\n  c:\n    - 1\n');
});

const nested = (inside) => `${'['.repeat(200)}${inside}${']'.repeat(200)}`;
const doubling = Array.from({ length: 22 }, (_, n) => `k${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`).join('');

test.each([
  ['a duplicate key', 'a: 1\nb:\n  c: 2\na: 3\n', 'in:4:1: duplicate key "a"'],
  ['too deep a nesting through an alias', `a: &x ${nested('')}\nb: ${nested('*x')}\n`, 'in:2:148: nested deeper'],
  ['too many values through aliases', `k0: &a0 1\n${doubling}`, 'in:21:1: with its aliases expanded'],
])('refuses %s', async (_, text, message) => {
  await expect(readSource(text, 'in')).rejects.toThrow(message);
});
