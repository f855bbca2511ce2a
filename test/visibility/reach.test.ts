// A mark that is about one schema reaches its filters, and no other variant of its class.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated } from '../support/api.js';

const book = () => ({ properties: { title: {}, price: {} } });
const listing = (schema) => ({
  tags: ['Book'],
  parameters: [{ name: 'order[price]', in: 'query', schema: { type: 'string' } }],
  responses: { 200: body({ 'application/json': schema }) },
});
const shop = api(
  { '/books': { get: listing('Book-list') }, '/admin/books': { get: listing('Book-admin') } },
  { components: { schemas: { 'Book-list': book(), 'Book-admin': book() } } },
);

/** For each route, whether its schema and its parameters still have the price. */
const pricesIn = ({ paths, components }) =>
  Object.values(paths).map(({ get }) => {
    const name = get.responses[200].content['application/json'].schema.$ref.split('/').at(-1);
    return { field: 'price' in components.schemas[name].properties, filter: get.parameters !== undefined };
  });
const [HIDDEN, SHOWN] = [false, true].map((isThere) => ({ field: isThere, filter: isThere }));

const cloning = oas.defineDecorator({ name: 'cloning', apply: (document) => structuredClone(document) })();

test.each([
  ['Book', [HIDDEN, HIDDEN]],
  ['Book-list', [HIDDEN, SHOWN]],
  ['*-admin', [SHOWN, HIDDEN]],
])('hide --schema %s reaches no further, whatever follows', async (schema, expected) => {
  const hide = oas.hide({ property: 'price', schema });
  for (const later of [[], [cloning], [oas.renameSchemas({ case: 'pascal' })]])
    expect(pricesIn(await decorated(shop, hide, ...later))).toEqual(expected);
});

test('a field that one schema hides may be added to another variant', async () => {
  const input = structuredClone(shop);
  delete input.components.schemas['Book-admin'].properties.price;
  const adding = oas.merge({ fragment: { components: { schemas: { 'Book-admin': book() } } } });
  const result = await decorated(input, oas.hide({ property: 'price', schema: 'Book-list' }), adding);
  expect(pricesIn(result).map(({ field }) => field)).toEqual([false, true]);
});
