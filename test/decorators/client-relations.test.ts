// Which resource a relation is said to lead to, and by which sample.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ref } from '../support/api.js';

const relation = { type: 'string', format: 'iri-reference', example: 'https://example.com/' };
const object = (properties) => ({ type: 'object', properties });
const client = oas.client({ edition: 2 });

function itemAt(path, name, mediaType = 'application/json') {
  const parameters = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  return { [path]: { get: { tags: [name], parameters, responses: { 200: body({ [mediaType]: name }) } } } };
}

const paths = {
  ...itemAt('/orders/{id}', 'Order'),
  ...itemAt('/orders/{orderId}/users/{id}', 'User'),
  ...itemAt('/users/{id}', 'User'),
  ...itemAt('/order_lines/{id}', 'OrderLine'),
  ...itemAt('/addresses/{slug}', 'Address'),
};
const schemas = {
  User: object({ id: { type: 'string', format: 'uuid' } }),
  OrderLine: object({ id: { type: 'integer' } }),
  Address: object({ slug: { type: 'string' } }),
  'Order-admin': object({ customer: ref('User') }),
};
const shop = (fields, rest, own = paths) =>
  api(own, { components: { schemas: { ...schemas, Order: object(fields) } }, ...rest });
const fieldsAfter = async (input) => (await decorated(input, client)).components.schemas.Order.properties;

test.each([
  ['the resource that another variant embeds', ['customer'], '/users/3fa85f64-5717-4562-b3fc-2c963f66afa6'],
  ["the resource that has its owner's name and its own", ['line'], '/order_lines/1'],
  ['the resource that its name ends in', ['billingAddress'], '/addresses/example'],
  ['its own class, in a tree', ['children', 'parent'], '/orders/1'],
  ['nothing, as children without a parent', ['children'], undefined],
])('a relation leads to %s', async (_name, names, example) => {
  const fields = await fieldsAfter(shop(Object.fromEntries(names.map((name) => [name, relation]))));
  expect(fields[names[0]].example).toBe(example);
});

test.each([
  ['/', ''],
  ['/api', '/api'],
  ['https://example.org', ''],
  ['https://example.org/shop/api/', '/shop/api'],
])('a sample starts with the path of the server %s', async (url, base) => {
  expect((await fieldsAfter(shop({ line: relation }, { servers: [{ url }] }))).line.example).toBe(
    `${base}/order_lines/1`,
  );
});

test("a team's description and example stay", async () => {
  const line = { ...relation, description: 'What was sold.', example: '/order_lines/42' };
  expect((await fieldsAfter(shop({ line }))).line).toEqual({
    ...line,
    description: 'What was sold.\n\nThe IRI of an OrderLine, such as `/order_lines/1`.',
  });
});

test('a link in HAL is explained too', async () => {
  const hal = { ...paths, ...itemAt('/orders/{id}', 'Order', 'application/hal+json') };
  const { _links } = await fieldsAfter(shop({ line: relation }, {}, hal));
  expect(_links.properties.line.properties.href.example).toBe('/order_lines/1');
});
