import { expect, test } from 'vitest';
import { Lines } from '../../src/syntax/lines.js';

const TEXT = 'ab\r\n\ncd';

test.each([
  [0, 1, 1],
  [3, 1, 4],
  [4, 2, 1],
  [5, 3, 1],
  [7, 3, 3],
])('the offset %i is on line %i, in column %i', (offset, line, column) => {
  expect(new Lines(TEXT).positionOf(offset)).toEqual({ line, column });
});

test('lines may be asked for in any order', () => {
  const lines = new Lines(TEXT);
  expect([1, 0, 4, 3, 2].map((line) => lines.textOf(line))).toEqual(['ab', undefined, undefined, 'cd', '']);
});
