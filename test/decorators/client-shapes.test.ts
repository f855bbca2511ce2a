// These tests look for the shapes on which OpenAPI Generator 7.0.0 fails, without running it.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { Document } from '../../src/openapi/document.js';
import { decorated } from '../support/api.js';
import { corpus, fixtures } from '../support/corpus.js';
import { recordings } from '../support/recordings.js';

const FAILING_SHAPES = {
  'two constants of one name': ({ enum: values = [] }) =>
    new Set(values.map((value) => String(value).toUpperCase())).size < values.length,
  'null among the values of an enum': ({ enum: values = [] }) => values.length > 2 && values.includes(null),
  'a context that is not an open schema': ({ properties }) =>
    ['$ref', 'allOf', 'anyOf', 'oneOf'].some((key) => properties?.['@context']?.[key]),
  'a default that is no date': (schema) =>
    /^date/.test(schema.format) && typeof schema.default === 'string' && Number.isNaN(Date.parse(schema.default)),
  'a request body without a media type': ({ requestBody }) =>
    requestBody?.content && Object.keys(requestBody.content).length === 0,
};

function failuresIn(document) {
  const found = [];
  Document.of(document).walk((node, _type, path) => {
    for (const [name, isShape] of Object.entries(FAILING_SHAPES))
      if (isShape(node)) found.push(`${path.join('/')}: ${name}`);
  });
  return found;
}

const exported = [
  ...fixtures,
  ...corpus,
  ...recordings.map(({ name, document }) => ({ name, text: JSON.stringify(document) })),
];

test.for(exported)('edition 2 of $name, in OpenAPI 3.0, has no such shape', async ({ name, text }) => {
  const { value } = await oas.read(text, name);
  const steps = [oas.repair(), oas.convert({ openapi: '3.0' }), oas.client({ edition: 2 })];
  expect(failuresIn(await decorated(value, ...steps))).toEqual([]);
});

test('each shape is found', () => {
  const properties = {
    '@context': { oneOf: [] },
    order: { enum: ['asc', 'ASC'] },
    grade: { enum: [1, 2, null] },
    made: { format: 'date-time', default: 'now' },
  };
  const paths = { '/kites': { post: { requestBody: { content: {} } } } };
  expect(failuresIn({ paths, components: { schemas: { Kite: { properties } } } })).toHaveLength(5);
});
