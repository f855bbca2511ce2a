import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { api, body, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';
import { argumentsIn, bodyIn, referenceOf, samplesIn } from '../support/reference.js';

const IRI = { type: 'string', format: 'iri-reference', example: 'https://example.com/' };
const text = { type: 'string' };
const objectOf = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required });
const taking = (schema, ...mediaTypes) => ({
  ...ok,
  requestBody: { content: Object.fromEntries(mediaTypes.map((mediaType) => [mediaType, { schema }])) },
});
const posting = (schema) => taking(schema, 'application/json');
const item = (name) => ({ get: { tags: [name], responses: { 200: body({ 'application/ld+json': name }) } } });

async function sampleOf(document, label) {
  const samples = samplesIn((await referenceOf(document)).text);
  return label ? samples.get(label) : [...samples.values()][0];
}
const callOf = async (...args) => argumentsIn(await sampleOf(...args));
const valueFor = async (schema, name = 'field') =>
  bodyIn(await sampleOf(api({ '/a': { post: posting(objectOf({ [name]: schema })) } })))[name];

test('a PATCH has the URL, the login, both media types and one field', async () => {
  const patch = {
    ...taking(
      objectOf({ id: { type: 'integer', readOnly: true }, title: text, isbn: text }, []),
      'application/vnd.api+json',
      'application/merge-patch+json',
    ),
    responses: { 200: { description: 'OK', content: { 'application/ld+json': {}, 'application/json': {} } } },
  };
  const document = api(
    { '/books/{id}.{_format}': { patch } },
    {
      servers: [{ url: '/' }, { url: 'https://{stage}.example.com/v1/', variables: { stage: { default: 'api' } } }],
      security: [{ JWT: [] }],
      components: { securitySchemes: { JWT: { type: 'http', scheme: 'bearer' } } },
    },
  );
  expect(await callOf(document)).toEqual([
    ...['-X', 'PATCH', 'https://api.example.com/v1/books/1'],
    ...['-H', 'Authorization: Bearer to ken', '-H', 'Accept: application/ld+json'],
    ...['-H', 'Content-Type: application/merge-patch+json', '-d', '{"title": "example"}'],
  ]);
});

test('without a host, a sample takes it from a variable, and the run says so', async () => {
  const { text: markdown, said } = await referenceOf(api({ '/a': { head: ok } }, { servers: [{ url: '/api/' }] }));
  expect(argumentsIn(samplesIn(markdown).get('HEAD /a'))).toEqual(['--head', 'BASE/api/a']);
  expect(said).toContain('the samples call $BASE_URL');
});

describe('the login', () => {
  const secured = (scheme, name = 'main') =>
    api({ '/a': { get: ok } }, { security: [{}, { [name]: [] }], components: { securitySchemes: { [name]: scheme } } });

  test.each([
    [{ type: 'oauth2', flows: {} }, ['BASE/a', '-H', 'Authorization: Bearer to ken']],
    [{ type: 'http', scheme: 'Basic' }, ['BASE/a', '-u', 'ann:pw']],
    [{ type: 'apiKey', in: 'header', name: 'X-Key' }, ['BASE/a', '-H', 'X-Key: key']],
    [{ type: 'apiKey', in: 'query', name: 'key' }, ['BASE/a?key=key']],
    [{ type: 'apiKey', in: 'cookie', name: 'sid' }, ['BASE/a', '-b', 'sid=key']],
  ])('by %j', async (scheme, expected) => expect(await callOf(secured(scheme))).toEqual(expected));

  test('by a JWT that is declared as an API key has its prefix', async () => {
    const scheme = { type: 'apiKey', in: 'header', name: 'Authorization' };
    expect(await callOf(secured(scheme, 'JWT'))).toContain('Authorization: Bearer to ken');
  });

  test("of Lexik's bundle is sent though no requirement names it, but not to the login itself", async () => {
    const login = { ...posting(objectOf({ email: text, password: text }, [])), operationId: 'login_check_post' };
    const document = api(
      { '/auth': { post: login }, '/a': { get: ok }, '/open': { get: { ...ok, security: [] } } },
      { security: [], components: { securitySchemes: { JWT: { type: 'http', scheme: 'bearer' } } } },
    );
    const samples = samplesIn((await referenceOf(document)).text);
    expect([...samples].filter(([, sample]) => sample.includes('$TOKEN')).map(([label]) => label)).toEqual(['GET /a']);
    expect(bodyIn(samples.get('POST /auth'))).toEqual({ email: 'user@example.com', password: 'your-password' });
  });
});

describe('a relation', () => {
  const shop = (fields, mediaType = 'application/ld+json') =>
    api(
      {
        '/categories/{id}': item('Category'),
        '/people/{id}': item('Person'),
        '/brands/{slug}': item('Brand'),
        '/book_lines/{id}': item('BookLine'),
        '/tags': { get: returning({ type: 'array', items: ref('Tag') }, { tags: ['Tag'] }) },
        '/books': { post: { ...taking(ref('Book-write'), mediaType), tags: ['Book'] } },
        '/books/{id}': { ...item('Book'), patch: { ...taking(ref('Book-write'), mediaType), tags: ['Book'] } },
      },
      {
        components: {
          schemas: {
            Category: objectOf({ id: { type: 'integer', default: 0 } }),
            Person: objectOf({ id: { type: 'string', format: 'uuid' } }),
            Brand: objectOf({ slug: { type: 'string', example: 'a b' } }),
            BookLine: objectOf({ text }),
            Tag: objectOf({ text }),
            Book: objectOf({ author: { anyOf: [ref('Person'), { type: 'null' }] } }),
            'Book-write': objectOf(fields),
          },
        },
      },
    );

  test.each([
    ['category', IRI, '/categories/1'],
    ['mainCategory', IRI, '/categories/1'],
    ['author', IRI, '/people/018f3c5e-7b1a-7c3d-9e2f-4a5b6c7d8e9f'],
    ['brand', IRI, '/brands/a%20b'],
    ['lines', { type: 'array', items: IRI }, ['/book_lines/1']],
    ['tags', { type: 'array', items: IRI }, ['/tags/1']],
    ['parent', { anyOf: [{ type: 'null' }, IRI] }, '/books/1'],
    ['editor', { ...IRI, example: '/people/7' }, '/people/7'],
  ])('%s is an IRI of its resource', async (name, schema, expected) =>
    expect(bodyIn(await sampleOf(shop({ [name]: schema }), 'POST /books'))).toEqual({ [name]: expected }),
  );

  test('that cannot be null is sent where no validator requires anything', async () => {
    const document = shop({
      category: IRI,
      note: { type: ['string', 'null'] },
      title: text,
      shelf: { ...text, default: 'A' },
    });
    document.components.schemas['Book-write'].required = [];
    expect(bodyIn(await sampleOf(document, 'POST /books'))).toEqual({ title: 'example', category: '/categories/1' });
    expect(bodyIn(await sampleOf(document, 'PATCH /books/{id}'))).toEqual({ title: 'example' });
  });

  test('to a resource that nothing tells is not guessed', async () => {
    const { text: markdown, said } = await referenceOf(shop({ buyer: IRI }));
    expect(bodyIn(samplesIn(markdown).get('POST /books'))).toEqual({ buyer: '<IRI of the buyer>' });
    expect(said).toContain('a placeholder for buyer');
  });

  test('is a relationship where only JSON:API is read', async () => {
    const document = shop({ type: text, category: IRI }, 'application/vnd.api+json');
    const attributes = { _type: 'example' };
    expect(bodyIn(await sampleOf(document, 'POST /books'))).toEqual({
      data: {
        type: 'Book',
        attributes,
        relationships: { category: { data: { type: 'Category', id: '/categories/1' } } },
      },
    });
    expect(bodyIn(await sampleOf(document, 'PATCH /books/{id}'))).toEqual({
      data: { type: 'Book', id: '/books/1', attributes },
    });
  });
});

test.each([
  { type: 'string', minLength: 12 },
  { type: ['string', 'null'], maxLength: 3 },
  { type: 'string', pattern: '^([A-Z0-9-]+)$' },
  { type: 'string', pattern: '^(FR|DE)-\\d{4}(?:-[a-f]{2,3})?\\.[^a-z]$' },
  { type: 'string', pattern: '^\\d+$', minLength: 5 },
  { type: 'string', pattern: '^(?=.*[0-9])(?=.*[A-Z]).{8,64}$' },
  { type: ['string', 'null'], enum: [null, 'new'], example: 'old' },
  { type: 'integer', example: 'ten', minimum: 5, multipleOf: 4 },
  { type: 'integer', default: 0, exclusiveMinimum: 0 },
  { type: 'integer', exclusiveMaximum: -3 },
  { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 },
  { type: 'array', minItems: 2, items: objectOf({ on: { type: 'boolean' } }) },
  { allOf: [objectOf({ a: text }), objectOf({ b: { const: 0 } })] },
  { ...objectOf({ a: text }), oneOf: [objectOf({ b: text }), objectOf({ c: text })] },
])('the value for %j is valid', async (schema) => {
  const value = await valueFor(schema);
  expect(new Ajv({ strict: false }).validate(schema, value), JSON.stringify(value)).toBe(true);
});

test('a decimal is a number in a string, and a pattern that JavaScript cannot read gives a placeholder', async () => {
  expect(await valueFor(text, 'unitPrice')).toBe('9.99');
  expect(await valueFor({ type: 'string', pattern: '^(?P<a>x)++$' }, 'code')).toBe('<a valid code>');
});

test('a type that holds itself ends', async () => {
  const schemas = { Node: objectOf({ name: text, next: ref('Node'), all: { type: 'array', items: ref('Node') } }) };
  const sent = bodyIn(await sampleOf(api({ '/a': { post: posting(ref('Node')) } }, { components: { schemas } })));
  expect(sent).toMatchObject({ name: 'example', next: { name: 'example' } });
});

test("the project's example of a body is sent as it is", async () => {
  const content = {
    'application/json': { schema: objectOf({ a: text }), examples: { one: { value: { a: 'x', b: 2 } } } },
  };
  expect(bodyIn(await sampleOf(api({ '/a': { post: { ...ok, requestBody: { content } } } })))).toEqual({
    a: 'x',
    b: 2,
  });
});

test('an action has the identifier of its item, whatever it answers with', async () => {
  const schemas = {
    Order: objectOf({ id: { type: 'string', format: 'uuid' } }),
    Receipt: objectOf({ id: { type: 'integer' } }),
  };
  const paths = { '/orders/{id}': item('Order'), '/orders/{id}/pay': { post: item('Receipt').get } };
  expect(await sampleOf(api(paths, { components: { schemas } }), 'POST /orders/{id}/pay')).toMatch(
    /orders\/[\da-f-]{36}\/pay/,
  );
});

test("a body has the fields with an example, even a PHP array's with keys", async () => {
  const content = { type: 'array', items: text, example: { text: 'Hi' } };
  const schema = objectOf({ note: text, title: text, theme: { ...text, example: 'dark' }, content }, ['title']);
  expect(bodyIn(await sampleOf(api({ '/a': { post: posting(schema) } })))).toEqual({
    title: 'example',
    theme: 'dark',
    content: { text: 'Hi' },
  });
});

test('a body is never HAL, and an upload leaves its type to curl', async () => {
  const fields = objectOf({ file: { type: 'string', format: 'binary' }, title: { type: 'string', example: '@home' } });
  const paths = {
    '/a': { post: taking(objectOf({ text }), 'application/hal+json', 'application/ld+json') },
    '/b': { post: taking(fields, 'application/ld+json', 'multipart/form-data') },
  };
  expect(await callOf(api(paths), 'POST /a')).toContain('Content-Type: application/ld+json');
  expect(await callOf(api(paths), 'POST /b')).toEqual([
    '-X',
    'POST',
    'BASE/b',
    '-F',
    'file=@file.bin',
    '--form-string',
    'title=@home',
  ]);
});

test('only required parameters are sent, and a list as PHP reads it', async () => {
  const list = { type: 'array', items: { enum: ['a&b'] }, minItems: 2 };
  const parameters = [
    { name: 'page', in: 'query', schema: { type: 'integer' } },
    { name: 'status', in: 'query', required: true, schema: list },
    { name: 'csv', in: 'query', required: true, explode: false, schema: list },
    { name: 'X-Shop', in: 'header', required: true, schema: text, example: 'north' },
  ];
  expect(await callOf(api({ '/a': { parameters, get: ok } }))).toEqual([
    'BASE/a?status%5B%5D=a%26b&status%5B%5D=a%26b&csv=a%26b%2Ca%26b',
    ...['-H', 'X-Shop: north'],
  ]);
});

test('no text of the document means anything to the shell', async () => {
  const odd = 'it\'s "$HOME" `echo a` $(echo b) \\ ! ``` ;';
  const post = {
    ...posting(objectOf({ [odd]: { type: 'string', example: `${odd}\n` } })),
    parameters: [{ name: 'X-Note', in: 'header', required: true, example: `${odd}\nX-More: 1`, schema: text }],
  };
  const securitySchemes = { key: { type: 'apiKey', in: 'header', name: odd } };
  const document = api({ "/a'$b": { post } }, { security: [{ key: [] }], components: { securitySchemes } });
  const sample = await sampleOf(document);
  expect(argumentsIn(sample)).toEqual(expect.arrayContaining(["BASE/a'$b", `${odd}: key`, `X-Note: ${odd} X-More: 1`]));
  expect(bodyIn(sample)).toEqual({ [odd]: `${odd}\n` });
});

const live = process.env.OAS_CORPUS && resolve(process.env.OAS_CORPUS, '..', 'live');
const hasStandIn = Boolean(process.env.OAS_ALL_TESTS && live && existsSync(join(live, 'serve.mjs')));

describe.skipIf(!hasStandIn)('against the stand-in for a recorded server', () => {
  test.for([
    ['export-4.3.json', 'sort'],
    ['export-4.3.json', 'client --edition 2'],
    ['export-4.3.json', 'client --format json'],
    ['export-4.3-json-first.json', 'sort'],
  ])('every sample of %s after %s is taken', async ([name, step]) => {
    const exported = readFileSync(join(live, name), 'utf8');
    const { paths, components } = JSON.parse(exported);
    const server = await (await import(pathToFileURL(join(live, 'serve.mjs')).href)).serve(join(live, name));
    onTestFinished(() => server.close());
    const env = { PATH: process.env.PATH, BASE_URL: `http://127.0.0.1:${server.address().port}`, TOKEN: 'ann' };
    const { folder } = project({ 'file.bin': 'A picture' });
    const samples = samplesIn((await referenceOf(exported, step)).text);
    expect(samples.size).toBe(Object.values(paths).flatMap(Object.keys).length);

    for (const [label, sample] of samples) {
      const { stdout } = await promisify(execFile)('sh', ['-c', `${sample} -s -w '\\n%{http_code}'`], {
        env,
        cwd: folder,
      });
      // 501 is its answer to a call that it takes, but has no recording of.
      expect(stdout.split('\n').at(-1), sample).toMatch(/^(20[014]|501)$/);

      // It validates nothing, so the export and its routes judge the body.
      const [method, path] = label.split(' ');
      const sent = bodyIn(sample);
      if (!sent) continue;
      const { schema } = paths[path][method.toLowerCase()].requestBody.content[/Content-Type: ([^']+)/.exec(sample)[1]];
      expect(new Ajv({ strict: false, validateFormats: false }).validate({ ...schema, components }, sent), sample).toBe(
        true,
      );
      for (const [iri] of JSON.stringify(sent).matchAll(/(?<=")(\/|https:|<)[^"]*/g))
        expect(Object.keys(paths), sample).toContain(iri.replace(/\/1$/, '/{id}'));
    }
  });
});
