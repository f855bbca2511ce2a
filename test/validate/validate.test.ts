import { describe, expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { api, ok, ref } from '../support/api.js';
import { project } from '../support/cli.js';

const text = { type: 'string' };
const withGet = (get, openapi = '3.1.0', path = '/a') => api({ [path]: { get: { ...ok, ...get } } }, { openapi });
const withSchema = (A, openapi = '3.1.0') => api({}, { openapi, components: { schemas: { A } } });

describe.each(['3.0.3', '3.1.0', '3.2.0'])('in OpenAPI %s', (openapi) => {
  const id = { name: 'id', in: 'path', required: true, schema: text };
  test.each([
    ['nothing', { parameters: [id, { name: 'q', in: 'query', schema: text, example: ref('Data') }] }, []],
    ['a wrong type', { parameters: [{ ...id, schema: { properties: { a: { type: 'int' } } } }] }, ['type']],
    ['an optional path parameter', { parameters: [{ ...id, required: false }] }, ['required']],
    ['a foreign key', { parameters: [id], produces: [] }, ['produces']],
    ['a list for an object', { parameters: [id], responses: { 200: { description: '', content: [] } } }, ['content']],
    ['a dangling reference', { parameters: [id], requestBody: ref('No', 'requestBodies') }, ['$ref']],
    [
      'a dangling link',
      { parameters: [id], responses: { 200: { description: '', links: { a: { operationId: 'no' } } } } },
      ['operationId'],
    ],
    ['a variable without a parameter', {}, ['get']],
    ['nothing in a reference to another file', { parameters: [{ $ref: 'other.yaml' }] }, []],
  ])('finds %s once', async (_, get, keys) => {
    expect((await validate(withGet(get, openapi, '/{id}'))).map(({ path }) => path.at(-1))).toEqual(keys);
  });

  test.each([{ type: 'apiKey', in: 'body', name: 'a' }, { type: 'http' }, { type: 'oauth2' }, { type: 'other' }])(
    'finds one error in the scheme %j',
    async (A) => {
      expect(await validate(api({}, { openapi, components: { securitySchemes: { A } } }))).toHaveLength(1);
    },
  );

  test.each([{ in: 'body' }, { style: 'matrix' }, { schema: undefined }])(
    'finds one error in a parameter with %j',
    async (fault) => {
      expect(
        await validate(withGet({ parameters: [{ name: 'q', in: 'query', schema: text, ...fault }] }, openapi)),
      ).toHaveLength(1);
    },
  );

  test('finds a duplicate operationId, and accepts a licence with only a name', async () => {
    const operation = { ...ok, operationId: 'a' };
    const info = { title: '', version: '1', license: { name: 'MIT' } };
    expect(await validate(api({ '/a': { get: operation, put: operation } }, { openapi, info }))).toMatchObject([
      { id: 'duplicate-operation-id' },
    ]);
  });
});

test('the command gives lines, and says what repair fixes', async () => {
  const yaml =
    'openapi: 3.1.0\ninfo:\n  title: a\n  version: 1.0\npaths:\n  /{id}:\n    get:\n      responses: { 200: { description: a } }\n      summary: []\n';
  const { code, stdout } = await project({ 'openapi.yaml': yaml }).run('validate --report json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout).changes).toMatchObject([
    { pointer: '#/info/version', line: 4, repairable: true },
    { pointer: '#/paths/~1{id}/get/summary', line: 9, repairable: false },
    { id: 'missing-path-parameter', line: 7, repairable: true },
  ]);
});

const q = { name: 'q', in: 'query', schema: text };
test.each([
  ['a parameter twice', withGet({ parameters: [q, q] }), ['duplicate-parameter']],
  [
    'a path parameter without a variable',
    withGet({ parameters: [{ ...q, in: 'path', required: true }] }),
    ['unused-path-parameter'],
  ],
  ['paths that differ by a name', api({ '/{a}': {}, '/{b}': {} }), ['duplicate-path']],
  ['a tag twice', api({}, { tags: [{ name: 'A' }, { name: 'A' }] }), ['duplicate-tag']],
  ['allowReserved on a header', withGet({ parameters: [{ ...q, in: 'header', allowReserved: true }] }), ['structure']],
  ['example beside examples', withGet({ parameters: [{ ...q, example: 1, examples: {} }] }), ['structure']],
  [
    "a space in a header's name",
    withGet({ parameters: [{ ...q, in: 'header', name: 'a b' }] }, '3.2.0'),
    ['structure'],
  ],
  ['nodeType beside attribute', withSchema({ xml: { nodeType: 'text', attribute: true } }, '3.2.0'), ['structure']],
  [
    'an unknown key in a discriminator',
    withSchema({ items: { discriminator: { propertyName: 'a', map: {} } } }),
    ['structure'],
  ],
  ['a path item by reference', api({ '/a': ref('A', 'pathItems') }, { components: { pathItems: { A: {} } } }), []],
  [
    'a described server variable',
    api({}, { servers: [{ url: '{a}', variables: { a: { default: '', description: '' } } }] }),
    [],
  ],
])('judges %s', async (_, document, ids) => {
  expect((await validate(document)).map(({ id }) => id)).toEqual(ids);
});
