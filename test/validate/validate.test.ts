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
    { pointer: '#/paths/~1{id}/get/summary', line: 9, repairable: false },
    { pointer: '#/info/version', line: 4, repairable: true },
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

const components = {
  schemas: { A: { properties: { b: text } } },
  parameters: { Q: q },
  securitySchemes: { Key: { type: 'http', scheme: 'basic' } },
};
const answering = (answer) => ({ responses: { 200: answer } });
const pointing = (section, name) => ({ security: [{ [ref(name, section).$ref]: [] }] });

test.each([
  [
    'a schema for a response',
    '3.0.3',
    answering(ref('A')),
    ['"#/components/schemas/A" is a schema, but a response belongs here'],
  ],
  ['a parameter for a schema', '3.1.0', { parameters: [{ ...q, schema: ref('Q', 'parameters') }] }, [/is a parameter/]],
  ['a map for a schema', '3.1.0', { parameters: [{ ...q, schema: ref('A/properties') }] }, [/is a whole map/]],
  ['a property for a schema', '3.1.0', { parameters: [{ ...q, schema: ref('A/properties/b') }] }, []],
  ['an extension', '3.1.0', { 'x-ok': { description: '' }, ...answering({ $ref: '#/paths/~1a/get/x-ok' }) }, []],
  ['a scheme in 3.1', '3.1.0', pointing('securitySchemes', 'Key'), [/names no scheme/]],
  ['a scheme in 3.2', '3.2.0', pointing('securitySchemes', 'Key'), []],
  ['a schema for a scheme', '3.2.0', pointing('schemas', 'A'), [/but a security scheme belongs/]],
])('judges a reference to %s', async (_, openapi, get, messages) => {
  const findings = await validate({ ...withGet(get, openapi), components });
  expect(findings.map(({ message }) => message)).toEqual(messages.map((message) => expect.stringMatching(message)));
});

const validating = (document, flags = '') =>
  project({ 'openapi.json': JSON.stringify(document) }).run(`validate ${flags}`);

test.each([
  [{ ...text, nullable: true }, '3.1.0', ['ignored-nullable']],
  [{ ...text, nullable: true, default: null }, '3.0.3', []],
  [{ ...text, default: null }, '3.0.3', ['wrong-default']],
  [{ type: 'integer', default: 1.5 }, '3.1.0', ['wrong-default']],
  [{ ...text, enum: ['a'], default: 'b' }, '3.1.0', ['wrong-default']],
  [{ ...text, enum: ['a'], default: 'a' }, '3.1.0', []],
  [{ type: ['string', 'null'], enum: ['a'], default: null }, '3.1.0', []],
  [{ type: ['array', 'null'], default: {} }, '3.2.0', ['wrong-default']],
  [{ type: ['array', 'null'], default: null }, '3.2.0', []],
  [{ properties: { nullable: text, default: text }, type: 'object' }, '3.1.0', []],
])('%j in %s is valid, with the warnings %j', async (schema, openapi, ids) => {
  const { code, stdout } = await validating(withSchema(schema, openapi), '--report json');
  expect(JSON.parse(stdout).changes).toMatchObject(ids.map((id) => ({ id, level: 'warning' })));
  expect([code, await validate(withSchema(schema, openapi))]).toEqual([0, []]);
});

describe('of many errors in one line', () => {
  const paths = Object.fromEntries(
    [200, 201, 202].map((status) => [`/${status}`, { get: { responses: { [status]: {} } } }]),
  );
  const document = api({ ...paths, '/z': { summary: 1 }, '/y': { summary: 1 }, '/x': { summary: 1 } });

  test('those that need a person come first, and those of a repairable kind are one entry', async () => {
    const lines = (await validating(document)).stdout.split('\n');
    expect(lines.filter((line) => line.startsWith('  error'))).toEqual([
      ...Array(3).fill('  error    "summary" must be string [structure]'),
      '  error    "200" is missing "description" (repair fixes this, and 2 more of its kind) [structure]',
    ]);
  });

  test.each(['text', 'markdown', 'json', 'github', 'gitlab', 'junit'])(
    'each has its place in the %s report',
    async (format) => {
      expect((await validating(document, `--report ${format}`)).stdout).toMatch(/#\/paths\/\\?~1y\/summary/);
    },
  );

  test('each has a JUnit name of its own', async () => {
    const names = (await validating(document, '--report junit')).stdout.match(/classname="[^"]*" name="[^"]*"/g);
    expect(new Set(names).size).toBe(6);
  });
});
