// The texts of edition 2 never name what a restriction removes, whether that runs before `client` or after it.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ref } from '../support/api.js';

const relation = { type: 'string', format: 'iri-reference', example: 'https://example.com/' };
const object = (properties) => ({ type: 'object', properties });
const client = oas.client({ edition: 2 });

const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }];
const [PUBLIC, INTERNAL] = [{ 'x-apiplatform-tag': 'public' }, { 'x-apiplatform-tag': 'staff', 'x-internal': true }];

function shopIn(mediaType) {
  const operation = (name, marks) => ({
    tags: [name],
    parameters,
    summary: `Retrieves a ${name} resource.`,
    responses: { 200: body({ [mediaType]: name }) },
    ...marks,
  });
  const put = { ...operation('Kite', PUBLIC), requestBody: body({ [mediaType]: 'Kite' }) };
  const paths = {
    '/api/kites/{id}': { get: operation('Kite', PUBLIC), put },
    '/api/makers/{id}': { get: operation('Maker', PUBLIC) },
    '/api/grades/{id}': { get: operation('Grade', PUBLIC) },
    '/api/kite_grades/{id}': { get: operation('KiteGrade', INTERNAL) },
    '/api/smugglers/{id}': { get: operation('Smuggler', INTERNAL) },
  };
  const named = object({ name: { type: 'string' } });
  const schemas = {
    Kite: object({
      maker: relation,
      grade: relation,
      source: { ...relation, description: 'Where it came from.' },
      couriers: { type: 'array', items: relation },
    }),
    'Kite-staff': object({ source: ref('Smuggler'), couriers: { type: 'array', items: ref('Smuggler') } }),
    ...{ Maker: named, Grade: named, KiteGrade: named, Smuggler: named },
  };
  return api(paths, { components: { schemas } });
}

const stripPrefix = oas.stripPrefix({ prefix: '/api' });
const inPipe = (input, ...steps) =>
  steps.reduce(async (text, step) => decorated(structuredClone(await text), step), input);

const ORDERS = {
  before: (input, restriction) => decorated(input, restriction, client),
  after: (input, restriction) => decorated(input, client, restriction),
  'after, in a pipe': (input, restriction) => inPipe(input, client, restriction),
  'after the routes have changed': (input, restriction) => decorated(input, client, stripPrefix, restriction),
  'between two runs': (input, restriction) => decorated(input, client, restriction, client),
};

test.each(
  ['application/ld+json', 'application/hal+json', 'application/vnd.api+json'].flatMap((mediaType) =>
    Object.keys(ORDERS).map((order) => [order, mediaType]),
  ),
)('a restriction that runs %s leaves no trace of an internal resource in %s', async (order, mediaType) => {
  const input = shopIn(mediaType);
  expect(JSON.stringify(await decorated(input, client))).toContain('of a Smuggler, such as `/api/smugglers/1`');
  for (const restriction of [oas.split({ tag: 'public' }), oas.hide()]) {
    const published = JSON.stringify(await ORDERS[order](input, restriction));
    // The grade of a kite is not the public Grade, though only that one is left.
    expect(published).not.toMatch(/smuggler|kite.?grade|grades\/1|example\.com/i);
    expect(published).toContain('"example":"/api/makers/1"');
    expect(published).toContain('Where it came from.');
  }
});
