import { expect, test } from 'vitest';
import { Document } from '../../src/openapi/document.js';
import { equalSchemas } from '../../src/openapi/schemas/equal.js';

test.each([2, 40])('%i pairs of schemas with the same keys are told apart by their values', (length) => {
  const numbers = Array.from({ length }, (_, number) => number);
  const schemas = Object.fromEntries(
    numbers.flatMap((maximum) => [
      [`A${maximum}`, { type: 'integer', maximum }],
      [`B${maximum}`, { maximum, type: 'integer' }],
    ]),
  );
  const groups = equalSchemas(Document.of({ components: { schemas } }), () => '');
  expect(groups).toEqual(numbers.map((number) => [`A${number}`, `B${number}`]));
});
