import { describe, expect, test } from 'vitest';
import { decorate, repair, validate } from '../src/index.js';
import { api, decorated, ok, ref } from './support/api.js';
import { project } from './support/cli.js';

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
    'finds one fault in the scheme %j',
    async (A) => {
      expect(await validate(api({}, { openapi, components: { securitySchemes: { A } } }))).toHaveLength(1);
    },
  );

  test.each([{ in: 'body' }, { style: 'matrix' }, { schema: undefined }])(
    'finds one fault in a parameter with %j',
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

test('the command gives lines, and says what repair mends', async () => {
  const yaml =
    'openapi: 3.1.0\ninfo:\n  title: a\n  version: 1.0\npaths:\n  /{id}:\n    get:\n      responses: { 200: { description: a } }\n';
  const { code, stdout } = await project({ 'openapi.yaml': yaml }).run('validate --report json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout).changes).toMatchObject([
    { pointer: '#/info/version', line: 4, repairable: true },
    { id: 'missing-path-parameter', line: 7, repairable: false },
  ]);
});

const old = '3.0.3';
const responding = (response) => withGet({ responses: { 200: response } });
const inPath = (extra) =>
  withGet({ parameters: [{ name: 'id', in: 'path', schema: text, ...extra }] }, '3.1.0', '/{id}');
const flow = (extra) =>
  api(
    {},
    {
      components: {
        securitySchemes: {
          A: { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/t', scopes: {}, ...extra } } },
        },
      },
    },
  );
const secured = (security) => ({ ...flow({}), security });
const data = { example: { properties: [], type: 'int', nullable: true }, default: [], enum: [{ required: {} }, null] };

test.each([
  [
    'empty-array',
    responding({ description: '', headers: [], content: { 'a/a': [] } }),
    responding({ description: '', headers: {}, content: { 'a/a': {} } }),
  ],
  ['empty-array', withSchema({ ...data, properties: [] }), withSchema({ ...data, properties: {} })],
  [
    'list-as-object',
    withSchema({ required: { 0: 'a', 2: 'b' }, anyOf: { 1: text } }),
    withSchema({ required: ['a', 'b'], anyOf: [text] }),
  ],
  ['list-as-object', withGet({ parameters: {} }), withGet({ parameters: [] })],
  ['security-map', secured({ A: [] }), secured([{ A: [] }])],
  ['null-value', inPath({ required: true, examples: null, example: null }), inPath({ required: true, example: null })],
  ['missing-description', responding({}), responding({ description: '' })],
  ['optional-path-parameter', inPath({}), inPath({ required: true })],
  [
    'query-only-key',
    inPath({ required: true, allowEmptyValue: false, allowReserved: true }),
    inPath({ required: true, 'x-allowReserved': true }),
  ],
  ['oauth-url', flow({ authorizationUrl: '/a' }), flow({ 'x-authorizationUrl': '/a' })],
  ['php-type', withSchema({ type: ['int', 'bool', 'float'] }), withSchema({ type: ['integer', 'boolean', 'number'] })],
  ['php-type', withSchema({ type: '\\DateTime' }), withSchema({ ...text, format: 'date-time' })],
  ['php-type', withSchema({ type: 'unknown_type' }), withSchema({ 'x-type': 'unknown_type' })],
  ['nullable', withSchema({ ...text, nullable: true }), withSchema({ type: ['string', 'null'] })],
  [
    'nullable',
    withSchema({ items: { ...ref('A'), nullable: true } }),
    withSchema({ items: { anyOf: [ref('A'), { type: 'null' }] } }),
  ],
  ['nullable', withSchema({ type: ['string', 'null'] }, old), withSchema({ ...text, nullable: true }, old)],
  ['nullable', withSchema({ type: ['string', 'number'] }, old), withSchema({ anyOf: [text, { type: 'number' }] }, old)],
  [
    'nullable',
    withSchema({ anyOf: [text, { type: 'null' }] }, old),
    withSchema({ anyOf: [text], nullable: true }, old),
  ],
  ['missing-items', withSchema({ type: 'array' }, old), withSchema({ type: 'array', items: {} }, old)],
  ['foreign-key', withSchema({ 'owl:maxCardinality': 1 }), withSchema({ 'x-owl:maxCardinality': 1 })],
  ['foreign-key', api({ '/a': { ref: 'Label' } }), api({ '/a': { 'x-ref': 'Label' } })],
  ['foreign-key', api({}, { openapi: old, webhooks: {}, host: 'a' }), api({}, { openapi: old, 'x-host': 'a' })],
  [
    'component-name',
    api({}, { components: { schemas: { 'A:b': { items: ref('A:b') } } } }),
    api({}, { components: { schemas: { 'A.b': { items: ref('A.b') } } } }),
  ],
  [
    'dangling-link',
    responding({ description: '', links: { a: { operationId: 'no' } } }),
    responding({ description: '' }),
  ],
])('repair mends %s (%#)', async (kind, faulty, mended) => {
  const { document, notes } = await decorate(faulty, [repair()]);
  expect(document).toEqual(mended);
  expect(notes.join()).toContain(`repair: ${kind}: `);
  expect(await validate(document)).toEqual([]);
  expect(await decorated(document, repair())).toBe(document);
  expect(await decorated(faulty, repair({ skip: kind }))).not.toEqual(mended);
});

test('repair leaves what it cannot mend safely, and says where', async () => {
  const faulty = withSchema({ patternProperties: { a: text } }, old);
  const { document, warnings } = await decorate(faulty, [repair()]);
  expect(document).toBe(faulty);
  expect(warnings).toEqual([expect.stringContaining('#/components/schemas/A is left as it is')]);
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
