import { expect, test } from 'vitest';
import { readSource, writeSource } from '../../src/syntax/source.js';
import { setIn } from '../../src/value/edit.js';

test.each([
  [
    'keeps order and spelling',
    '{"422": 1.0, "404": 9223372036854775807, "a": 1}',
    ['a'],
    undefined,
    '{"422": 1.0, "404": 9223372036854775807}',
  ],
  ['escapes as the file does', '{"a":"\\u00e9\\/"}', ['b'], ['ü/'], '{"a":"\\u00e9\\/","b":["\\u00fc\\/"]}'],
  ['indents as the file does', '{\r\n\t"a": {}\r\n}', ['a', 'b'], 1, '{\r\n\t"a": {\r\n\t\t"b": 1\r\n\t}\r\n}'],
  ['keeps a replacement character', Buffer.from('{"a": "\ufffd"}'), ['b'], 1, '{"a": "\ufffd", "b": 1}'],
  ['keeps __proto__ a key', '{"__proto__": {"a": 1.0}}', ['__proto__', 'b'], 2, '{"__proto__": {"a": 1.0, "b": 2}}'],
  ['takes comments with their entry', 'a: 1 # one\n# two\nb: 2 # too\nc: 3\n', ['b'], undefined, 'a: 1 # one\nc: 3\n'],
  ["takes a first entry's comment", 'a:\n  # b\n  b: 1\n  # c\n  c: 2\n', ['a', 'b'], undefined, 'a:\n  # c\n  c: 2\n'],
  ['keeps the comment of a changed value', 'a: 1 # one', ['a'], 'no', "a: 'no' # one"],
  [
    'keeps comments in flow',
    'a: [\n  1, # one\n  2, # two\n  3\n  ]\n',
    ['a', 1],
    undefined,
    'a: [\n  1, # one\n  3\n  ]\n',
  ],
  [
    "reads a closing bracket at its key's indentation",
    'a: [\n  1 # one\n]\nb:\n  c: &x {\n    d: 2\n  }\ne: *x\n',
    ['a', 0],
    3,
    'a: [\n  3 # one\n]\nb:\n  c: &x {\n    d: 2\n  }\ne: *x\n',
  ],
  ['pulls up a compact entry', 'a:\n- b: 1\n  c: 2\n', ['a', 0, 'b'], undefined, 'a:\n- c: 2\n'],
  [
    "follows Symfony's style",
    "a:\n  -\n    b: 'x y'\n",
    ['c'],
    [{ d: 'y z' }],
    "a:\n  -\n    b: 'x y'\nc:\n  -\n    d: 'y z'\n",
  ],
  ['takes Unicode spaces for text', 'a: [\u2028, \u00a0b, c]\n', ['a', 2], undefined, 'a: [\u2028, \u00a0b]\n'],
  ['keeps an alias', 'a: &x [1]\nb: *x\nc: 1\n', ['c'], undefined, 'a: &x [1]\nb: *x\n'],
  ['edits one use of an anchor', 'a: &x {k: 1}\nb: *x\n', ['a', 'k'], 2, 'a: &x {k: 2}\nb:\n  k: 1\n'],
  ['orphans no alias', 'a: &x 1\nb: *x\n', ['a'], undefined, 'b: 1\n'],
  ['overrides a merge key', 'a: &x {k: 1}\nb:\n  <<: *x\n', ['b', 'k'], 2, 'a: &x {k: 1}\nb:\n  <<: *x\n  k: 2\n'],
  [
    'spells out a merge key',
    'a: &x {k: 1, l: 2}\nb:\n  <<: *x\n',
    ['b', 'k'],
    undefined,
    'a: &x {k: 1, l: 2}\nb:\n  l: 2\n',
  ],
  ['merges what the anchor was', 'a: &x {k: 1}\nb:\n  <<: *x\n', ['a'], undefined, 'b:\n  <<:\n    k: 1\n'],
])('%s', async (_, text, path, value, expected) => {
  const source = await readSource(text, 'sample');
  expect(await writeSource(source, setIn(source.value, path, value))).toBe(expected);
});

test.each([
  [
    '{"422": 1.0, "404": [9223372036854775807, 1e3, "012"]}',
    'yaml',
    "'422': 1.0\n'404':\n  - 9223372036854775807\n  - 1.0e+3\n  - '012'\n",
  ],
  ['422: .5\n404: 0x1F\nd: 2024-01-01\n', 'json', '{\n    "422": 0.5,\n    "404": 31,\n    "d": "2024-01-01"\n}\n'],
])('converts %j', async (text, syntax, expected) => {
  const source = await readSource(text, 'sample');
  expect(await writeSource(source, source.value, syntax)).toBe(expected);
});

test('brackets in scalars stay text beside a closing bracket that is not indented', async () => {
  const text = 'a: [\n  1\n]\nb: | # c\n\n  }\nd: >-\n  {\n  }\ne: "x\n  ] y"\nf: {\r\n}\n';
  expect((await readSource(text, 'sample')).value).toEqual({ a: [1], b: '\n}\n', d: '{ }', e: 'x ] y', f: {} });
  await expect(readSource(`${text}g: ]\n`, 'sample')).rejects.toThrow('sample:14:4: invalid YAML');
});

test('refuses a number that JSON cannot hold', async () => {
  const source = await readSource('a: .inf', 'sample');
  await expect(writeSource(source, source.value, 'json')).rejects.toThrow('JSON cannot hold the number .inf');
});
