// A correction needs evidence that API Platform wrote the part. What a team wrote by hand means what it says.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, decorated, ok, ref } from '../support/api.js';

const [LD, PLAIN, MERGE_PATCH, HAL, JSON_API] = ['ld+json', 'json', 'merge-patch+json', 'hal+json', 'vnd.api+json'].map(
  (type) => `application/${type}`,
);
const text = { type: 'string' };
const iri = { ...text, format: 'iri-reference' };
const maybeText = { type: ['string', 'null'] };
const object = (properties, required) => ({ type: 'object', properties, ...(required && { required }) });
const carrying = (schema, mediaType) => ({ description: '', content: { [mediaType]: { schema } } });
const [STOCK, OWN] = [{ operationId: 'api_kites_patch' }, { operationId: 'kite.changeStatus' }];

/** What `client` makes of the one body of an operation. */
async function bodyAfter(method, operation, schemas) {
  const input = api({ '/kites': { [method]: { ...ok, ...operation } } }, { components: { schemas } });
  const { paths, components } = await decorated(input, oas.client());
  const { requestBody, responses } = paths['/kites'][method];
  const [{ schema }] = Object.values((requestBody ?? responses[200]).content);
  return components.schemas[schema.$ref.split('/').pop()];
}
const answerAfter = (operation, schema, schemas = {}, mediaType = PLAIN) =>
  bodyAfter('get', { ...operation, responses: { 200: carrying(schema, mediaType) } }, schemas);

const change = object({ status: text }, ['status']);

test.each([
  ['an inline body', OWN, change, PLAIN, true],
  ['an inline body that replaces the generated one', STOCK, change, MERGE_PATCH, true],
  ['a schema of its own', OWN, ref('Change'), PLAIN, true],
  ['a schema of its own that replaces the generated one', STOCK, ref('Change'), MERGE_PATCH, true],
  ["a resource's schema on a hand-written route", OWN, ref('Kite-write'), PLAIN, true],
  ["a resource's schema as a merge patch", OWN, ref('Kite-write'), MERGE_PATCH, false],
  ['a schema that the route names', STOCK, ref('Kite'), PLAIN, false],
  [
    'a schema that a stock text names',
    { ...OWN, summary: 'Updates the Change resource.' },
    ref('Change'),
    PLAIN,
    false,
  ],
])('whether a PATCH requires its fields, with %s', async (_name, operation, schema, mediaType, isRequired) => {
  const schemas = { Change: change, Kite: change, 'Kite-write': change };
  const { required } = await bodyAfter('patch', { ...operation, requestBody: carrying(schema, mediaType) }, schemas);
  expect(required).toEqual(isRequired ? ['status'] : undefined);
});

test.each([[maybeText], [text]])('a hand-written answer keeps its id of %j', async (id) => {
  const ticket = object({ id });
  expect(await answerAfter(STOCK, ticket)).toEqual(ticket);
  expect(await answerAfter(OWN, ref('Ticket'), { Ticket: ticket })).toEqual(ticket);
  expect(await answerAfter(STOCK, ref('Kite'), { Kite: object({ id, ticket }) })).toEqual(
    object({ id: text, ticket }, ['id']),
  );
});

test.each([
  ['is not wrapped for JSON:API', change, JSON_API],
  ['may require a JSON-LD keyword', object({ '@id': text }, ['@id']), LD],
])('a hand-written request %s', async (_name, schema, mediaType) => {
  expect(await bodyAfter('post', { ...OWN, requestBody: carrying(schema, mediaType) }, {})).toEqual(schema);
});

test('a hand-written request does not take an IRI for an object', async () => {
  const requestBody = carrying(object({ kite: ref('Kite') }), PLAIN);
  const { properties } = await bodyAfter('post', { ...OWN, tags: ['Kite'], requestBody }, { Kite: change });
  expect(Object.keys(properties.kite)).toEqual(['$ref']);
});

test('a hand-written answer in HAL keeps its fields where they are', async () => {
  const Ticket = object({ download: iri, _embedded: object({ note: text }) }, ['_embedded']);
  expect(await answerAfter(OWN, ref('Ticket'), { Ticket }, HAL)).toEqual(Ticket);
});
