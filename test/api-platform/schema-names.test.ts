import { expect, test } from 'vitest';
import { familyOf, formatInName, plainNameOf } from '../../src/api-platform/schema-names.js';

test.each([
  ['Book.jsonld-book.read', 'jsonld', 'Book-book.read'],
  ['Feed.FeedInput.jsonld', 'jsonld', 'Feed.FeedInput'],
  ['Book:jsonld-read', 'jsonld', 'Book-read'],
  ['Book.jsonhal_noid', 'jsonhal', 'Book_noid'],
  ['Book-export.csv', 'json', 'Book-export.csv'],
  ['Book-book.write.jsonMergePatch', 'json', 'Book-book.write.jsonMergePatch'],
])('%s is the %s form of %s', (name, format, plain) => {
  expect([formatInName(name), plainNameOf(name)]).toEqual([format, plain]);
});

test('knows the twin that repeats its format as a group', () => {
  expect(familyOf('ConstraintViolation.jsonld-jsonld')).toBe(familyOf('ConstraintViolation-json'));
});
