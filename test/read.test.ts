import { expect, test } from 'vitest';
import { placeIn, readSource } from '../src/source/source.js';

const clean = '{\n  "a": ["é"]\n}\n';

test.each([
  ['a byte order mark', Buffer.from(`\uFEFF${clean}`), 0],
  ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le'), 0],
  ['big-endian UTF-16', Buffer.from(clean, 'utf16le').swap16(), 0],
  ['a PHP notice', `\nDeprecated: old in a.php on line 3\n${clean}`, 1],
  ['Docker messages', `[+] Running 1/0\n${clean}Container stopped\n`, 2],
])('a file with %s gives the clean text', async (_, input, warnings) => {
  const source = await readSource(input, 'a.json');
  expect(source.rewrite(source.value)).toBe(clean);
  expect(source.warnings).toHaveLength(warnings);
});

test.each([
  ['1:1: the file is empty', ' \n'],
  ['1:1: this is an HTML page', '<!DOCTYPE html>'],
  ['2:1: the file has git conflict markers', '{\n<<<<<<< HEAD\n"a":1}'],
  ['1:8: the JSON ends too early', '{"a":"b'],
  ['1:8: duplicate key "a"', '{"a":1,"\\u0061":2}'],
  ['1:8: invalid JSON', '{"a":1,}'],
  ['1:8: more follows', '{"a":1},"b":2}'],
  ['1:257: the document is past the limit', '['.repeat(300)],
  ['1:7: these bytes are not valid UTF-8', Buffer.from('{"a":"é"}', 'latin1')],
])('refuses with %s', async (message, input) => {
  await expect(readSource(input, 'a.json')).rejects.toThrow(`a.json:${message}`);
});

test('a missing path is placed at its nearest ancestor', async () => {
  expect(placeIn(await readSource(clean, 'a.json'), ['a', 0, 'b'])).toBe('a.json:2:9');
});
