import { expect, test } from 'vitest';
import { readSource, writeSource } from '../../src/syntax/source.js';
import { deepCopy } from '../../src/value/edit.js';

test.each([
  ['{"a": 1, "a": 1}', 10, 'a'],
  ['{"a": "x", "\\u0061": "y"}', 12, 'a'],
  ['{"1": 1.0, "1": 1.0, "2": 2}', 12, '1'],
  ['{"__proto__": {}, "__proto__": {}}', 19, '__proto__'],
  ['{"a": {"b": "x"}, "a": "y", "c": "z"}', 19, 'a'],
  ['{"a": "x", "a": {"b": "y"}}', 12, 'a'],
  ['{"a": [{"b": true}], "a": {}}', 22, 'a'],
  ['{"a": {"1": []}, "a": {"2": []}}', 18, 'a'],
  ['{"a": {"b": 1, "b": 2}, "a": {"b": 1}}', 16, 'b'],
  ['[{"a": null}, {"a": null, "a": null}]', 27, 'a'],
  ['{"a": 1, "a": 2, "b": }', 10, 'a'],
  ['{"a": 1, "a": 2}\nWarning: late', 10, 'a'],
])('finds the first duplicate key in %j', async (text, column, key) => {
  await expect(readSource(text, 'in')).rejects.toThrow(`in:1:${column}: duplicate key "${key}"`);
});

const COMPACT = '{"b":{"default":1.0,"404":[-0,{"2":1E3,"1":"\\"]}"}],"2XX":null},"a\\\\":[[],{},"x",true],"":1e999}';

test.each([
  ['no space', COMPACT],
  ['space around every token', COMPACT.replace(/[:,]/g, ' \r\n$&\t ').replace('[],{}', '[ ],{ }')],
  ['a notice after it', `${COMPACT}\nWarning: late`],
])('keeps key order and number spelling in JSON with %s', async (_, text) => {
  const source = await readSource(text, 'in');
  const printed = await writeSource(await readSource('a: 1', 'other'), source.value, 'json');
  expect(printed.replace(/\s/g, '')).toBe(COMPACT);
  expect(await writeSource(source, deepCopy(source.value))).toBe(text.replace('Warning: late', ''));
});

test('locates a member after keys that JavaScript reorders', async () => {
  const source = await readSource('{"9": {"a": []},\n"1": [{},\n  {"b": 1}]}', 'in');
  expect(source.placeOf(['1', 1, 'b'])).toBe('in:3:4');
});

test('reads a string with millions of escapes and commas', async () => {
  const long = '\n,'.repeat(5_000_000);
  const { value } = await readSource(JSON.stringify({ long }), 'in');
  expect(value).toEqual({ long });
});

test('reads as many values as the limit allows, and no more', async () => {
  const list = (values) => `[[]${',0'.repeat(values - 2)}]`;
  expect((await readSource(list(3_000_000), 'in')).value).toHaveLength(2_999_999);
  await expect(readSource(list(3_000_001), 'in')).rejects.toThrow('more values than the limit');
});
