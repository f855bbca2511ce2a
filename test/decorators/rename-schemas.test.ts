import { expect, test } from 'vitest';
import { renameSchemas } from '../../src/index.js';
import { api, decorated, schemaNames } from '../support/api.js';

const named = (names) => api({}, { components: { schemas: Object.fromEntries(names.map((name) => [name, {}])) } });

test.each([
  [
    ['Book-book.read', 'Book.jsonld-book.read_book.item', 'BookReview-book_review.write'],
    [],
    ['BookRead', 'BookJsonldReadItem', 'BookReviewWrite'],
  ],
  [['Book-book.read', 'Book-read'], [], ['BookBookRead', 'BookRead']],
  [['Book-book', 'Book', '2fa'], [], ['BookBook', 'Book', 'Schema2fa']],
  [['a.b', 'a_b'], [], ['AB', 'AB2']],
  [['Book-read', 'Other'], ['Other=BookRead'], ['BookReadGroup', 'BookRead']],
  [
    ['A', 'B'],
    ['A=B', 'B=A'],
    ['B', 'A'],
  ],
])('names %j, with the pins %j, in any order', async (names, map, expected) => {
  const step = renameSchemas({ case: 'pascal', map });
  expect(schemaNames(await decorated(named(names), step))).toEqual(expected);
  expect(schemaNames(await decorated(named(names.toReversed()), step))).toEqual(expected.toReversed());
});

test.each([
  [['A=B'], 'A and B would both be named B'],
  [['A=C', 'B=C'], 'B and A would both be named C'],
  [['A'], 'is not Old=New'],
  [[], 'needs --case or --map'],
])('refuses %j', async (map, message) => {
  await expect(decorated(named(['A', 'B']), renameSchemas({ map }))).rejects.toThrow(message);
});
