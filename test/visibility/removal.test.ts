// What split and hide take out below the operations. Each document is written once and marked both ways.
import { describe, expect, test } from 'vitest';
import {
  decorate,
  foldParameters,
  forbid,
  hide,
  preferFormat,
  read,
  removeOperations,
  renameSchemas,
  split,
  validate,
} from '../../src/index.js';
import { api, body, decorated, ok, ref } from '../support/api.js';

const MARKER = 'x-apiplatform-tag';
const PUBLIC = { [MARKER]: 'public' };
const JSON_API = 'application/vnd.api+json';
const text = { type: 'string' };
const query = (name, fields = {}) => ({ name, in: 'query', schema: text, ...fields });
const carrying = (schema, fields = {}) => ({ description: '', content: { 'application/json': { schema, ...fields } } });
const shop = (get, schemas = {}, rest = {}) =>
  api(
    { '/books': { get: { ...PUBLIC, responses: { 200: body({ 'a/a': 'Book' }) }, ...get } } },
    {
      ...rest,
      components: { schemas: { Book: { properties: { title: text } }, ...schemas }, ...rest.components },
    },
  );
const book = (properties, fields = {}) => ({ Book: { properties: { title: text, ...properties }, ...fields } });
const resource = (data, fields = {}) => ({ properties: { data: { properties: data }, ...fields } });

describe.each([
  ['split --tag', split({ tag: 'public' }), { [MARKER]: ['internal'] }],
  ['split --exclude-tag', split({ excludeTag: 'internal' }), { [MARKER]: 'internal' }],
  ['hide', hide(), { 'x-internal': true }],
])('%s', (_, step, mark) => {
  const secret = { ...text, ...mark };
  const item = (fields) => ({ ...shop({}), paths: { ...shop({}).paths, ...fields } });
  const oauth = (scopes) => ({ oauth: { type: 'oauth2', flows: { password: { tokenUrl: '/t', scopes } } } });

  test.each([
    ['a parameter', shop({ parameters: [query('secret', mark), query('q', { schema: secret }), query('keep')] })],
    [
      'a shared parameter',
      shop({ parameters: [ref('P', 'parameters')] }, {}, { components: { parameters: { P: query('secret', mark) } } }),
    ],
    [
      'the twin of a parameter',
      shop({ parameters: [query('secret', { schema: secret }), query('secret[]'), query('keep')] }),
    ],
    [
      'an operation marked under extensionProperties',
      item({ '/secret': { get: { ...ok, extensionProperties: mark } } }),
    ],
    ['a response', shop({ responses: { ...ok.responses, 418: { description: 'secret', ...mark } } })],
    ['a header', shop({ responses: { 200: { description: 'keep', headers: { secret: { schema: secret } } } } })],
    ['a server', shop({}, {}, { servers: [{ url: '/keep' }, { url: '/secret', ...mark }] })],
    [
      'a tag',
      shop(
        { tags: ['keep', 'secret'] },
        {},
        { tags: [{ name: 'secret', ...mark }], 'x-tagGroups': [{ tags: ['secret'] }] },
      ),
    ],
    ['a path item', item({ '/secret': { ...mark, get: ok } })],
    ['an x-webhook', shop({}, {}, { 'x-webhooks': { secret: { post: { ...ok, ...mark } } } })],
    ['a callback', shop({ callbacks: { secret: { '{$url}': { post: { ...ok, ...mark } } } } })],
    ['an object in an extension', shop({ 'x-samples': [{ lang: 'keep' }, { lang: 'secret', ...mark }] })],
    ['a list of marked items', shop({}, book({ secret: { type: 'array', items: secret } }))],
    [
      'a nullable reference',
      shop({}, { ...book({ secret: { anyOf: [ref('S'), { type: 'null' }] } }, { required: ['secret'] }), S: secret }),
    ],
    [
      'a branch and its mapping',
      shop(
        {},
        {
          Book: {
            oneOf: [ref('keep'), ref('secret')],
            discriminator: { propertyName: 'k', mapping: { a: 'keep', b: 'secret' } },
          },
          keep: {},
          secret,
        },
      ),
    ],
    [
      "a base's properties",
      shop(
        {},
        {
          Book: {
            allOf: [ref('Audit'), { properties: { keep: text } }],
            required: ['secret'],
            example: { secret: 1, keep: 1 },
          },
          Audit: { ...mark, properties: { secret: text } },
        },
      ),
    ],
    [
      'a requirement in a subtype',
      shop({}, { Book: { allOf: [ref('Base'), { required: ['secret'] }] }, Base: { properties: { secret } } }),
    ],
    [
      'examples at any depth',
      shop(
        {
          responses: {
            200: carrying({ items: { properties: { book: ref('Book') } } }, { examples: { a: ref('E', 'examples') } }),
          },
        },
        book({ secret }, { examples: [{ secret: 1, title: '' }] }),
        {
          components: { examples: { E: { value: [{ book: { secret: 1, title: 'keep' } }] } } },
        },
      ),
    ],
    ['a value in a default', shop({}, book({ secret }, { default: { secret: 1, title: 'keep' } }))],
    [
      'a value in the example of a map',
      shop(
        {
          responses: {
            200: carrying({ additionalProperties: ref('Book'), example: { a: { secret: 1, title: 'keep' } } }),
          },
        },
        book({ secret }),
      ),
    ],
    [
      'the encoding of a property',
      shop(
        { requestBody: carrying(ref('Book'), { encoding: { secret: {}, keep: {} } }) },
        book({ secret, keep: text }),
      ),
    ],
    [
      'a dependent requirement',
      shop({}, book({ secret }, { dependentRequired: { title: ['secret', 'keep'], secret: ['title'] } })),
    ],
    [
      'a chain of references, whatever their order',
      shop({}, { ...book({ secret: ref('List') }), List: { items: ref('Alias') }, Alias: ref('S'), S: secret }),
    ],
    [
      'the further values of an object, but not the object',
      shop({}, book({ keep: { properties: { a: text }, additionalProperties: { ...secret, title: 'secret' } } })),
    ],
    [
      'filters',
      shop(
        {
          parameters: [
            'secret',
            'secret[]',
            'secret[gte]',
            'order[secret]',
            'exists[secret]',
            'secret.id',
            'books.secret',
            'keep',
          ].map((name) => query(name)),
        },
        book({ secret }),
      ),
    ],
    [
      'a link that passes it on',
      shop(
        {
          operationId: 'a',
          responses: {
            200: {
              ...carrying(ref('Book')),
              links: { a: { operationId: 'a', parameters: { q: '$response.body#/secret' } } },
            },
          },
        },
        book({ secret }),
      ),
    ],
    [
      'the variants that have no mark',
      shop(
        {
          tags: ['Book'],
          responses: {
            200: body({ [JSON_API]: 'Book.jsonapi', 'a/b': 'Book.jsonhal' }),
            206: carrying(resource({ relationships: { properties: { secret: {} } } })),
          },
        },
        {
          ...book({ secret }),
          'Book.jsonapi': resource({ relationships: { properties: { secret: {}, keep: {} } } }),
          'Book.jsonhal': { properties: { _links: { properties: { secret: {} } } } },
        },
      ),
    ],
    [
      'a scope',
      {
        ...item({ '/a': { get: { ...ok, ...mark, security: [{ oauth: ['secret', 'keep'] }] } } }),
        security: [{ oauth: ['keep'] }],
        components: { ...shop({}).components, securitySchemes: oauth({ keep: '', secret: '' }) },
      },
    ],
    [
      'an included resource',
      api(
        {
          '/a': { get: { ...PUBLIC, responses: { 200: body({ [JSON_API]: 'A.jsonapi' }) } } },
          '/b': { get: { ...mark, responses: { 200: body({ 'a/a': 'secret' }) } } },
        },
        {
          components: {
            schemas: {
              'A.jsonapi': resource(
                {},
                { included: { items: { anyOf: [ref('secret.jsonapi'), ref('keep.jsonapi')] } } },
              ),
              secret: {},
              'secret.jsonapi': {},
              'keep.jsonapi': {},
            },
          },
        },
      ),
    ],
  ])('takes out %s', async (_, input) => {
    const result = await decorated(input, step);
    expect(JSON.stringify(result)).not.toContain('secret');
    expect(JSON.stringify(result).includes('keep')).toBe(JSON.stringify(input).includes('keep'));
    expect(await validate(result)).toEqual([]);
  });

  test('leaves the same name in other resources, at other depths and in envelopes', async () => {
    const others = {
      Author: { properties: { id: text } },
      'Book.jsonapi': resource({ id: text }),
      'Book-full': { properties: { cover: { properties: { id: text } } } },
    };
    const responses = { 200: body({ 'a/a': 'Book', 'a/b': 'Author', 'a/c': 'Book.jsonapi', 'a/d': 'Book-full' }) };
    const { components } = await decorated(shop({ responses }, { ...book({ id: secret }), ...others }), step);
    expect(components.schemas).toEqual({ ...book({}), ...others });
  });

  test.each([
    ['renamed', renameSchemas({ case: 'pascal' })],
    ['dropped', preferFormat({ format: 'jsonapi' })],
  ])('knows a mark in a variant that an earlier step has %s', async (_, earlier) => {
    const responses = { 200: body({ 'application/json': 'Book', [JSON_API]: 'Book.jsonapi' }) };
    const input = shop(
      { responses },
      { ...book({ secret }), 'Book.jsonapi': resource({ relationships: { properties: { secret: {} } } }) },
    );
    expect(JSON.stringify(await decorated(input, earlier, step))).not.toContain('secret');
  });

  test('a hidden media type leaves the values and the default of Accept', async () => {
    const accept = (schema) => [{ name: 'Accept', in: 'header', schema }];
    const input = shop({
      parameters: accept({ enum: ['a/secret', 'a/keep'], default: 'a/secret' }),
      responses: { 200: { description: '', content: { 'a/secret': mark, 'a/keep': {} } } },
    });
    expect((await decorated(input, step)).paths['/books'].get.parameters).toEqual(accept({ enum: ['a/keep'] }));
  });

  test('a reference into a list follows its item', async () => {
    const input = shop({
      parameters: [query('secret', mark), query('a'), query('b')],
      'x-main': { $ref: '#/paths/~1books/get/parameters/1' },
    });
    expect((await decorated(input, step)).paths['/books'].get['x-main'].$ref).toBe('#/paths/~1books/get/parameters/0');
  });

  test('does not warn of a required property that only the server writes', async () => {
    const input = shop(
      { requestBody: carrying(ref('Book')) },
      book({ pin: { ...secret, readOnly: true } }, { required: ['pin'] }),
    );
    expect((await decorate(input, [step])).warnings).toEqual([]);
  });

  test('warns when a request needs what is hidden', async () => {
    const input = shop(
      { requestBody: carrying(ref('Book')), parameters: [query('key', { required: true, ...mark })] },
      book({ pin: secret }, { required: ['pin'] }),
    );
    expect((await decorate(input, [step])).warnings).toEqual([
      expect.stringContaining('GET /books requires the parameter "key"'),
      expect.stringContaining('GET /books requires the property "pin"'),
    ]);
  });

  test.each([
    ['no response left', shop({ responses: { 200: { description: '', ...mark } } })],
    ['would have no response', shop({ responses: { 200: { description: '', ...mark }, 'x-cached': true } })],
    [
      'needs its parameter "id"',
      item({ '/{id}': { get: { ...ok, ...PUBLIC, parameters: [{ name: 'id', in: 'path', ...mark }] } } }),
    ],
    ['need no credentials', shop({ security: [{ key: [] }] }, {}, { components: { securitySchemes: { key: mark } } })],
  ])('refuses what would leave a wrong document: %s', async (message, input) => {
    await expect(decorated(input, step)).rejects.toThrow(message);
  });
});

describe('references to the document itself', () => {
  const through = ($ref, Book = {}, rest = {}) =>
    shop({ responses: { 200: carrying({ $ref }) } }, { Book, Author: { $id: 'https://example.org/s/author' } }, rest);
  test.each([
    [
      '$self',
      through('https://example.org/a.yaml#/components/schemas/Book', {}, { $self: 'https://example.org/a.yaml' }),
      ['Book'],
    ],
    [
      'a name relative to $self',
      through('a.yaml#/components/schemas/Book', {}, { $self: 'https://example.org/a.yaml' }),
      ['Book'],
    ],
    [
      'a relative $id',
      through('https://example.org/s/book', { $id: 'https://example.org/s/book', items: { $ref: 'author' } }),
      ['Book', 'Author'],
    ],
  ])('through %s keep their targets', async (_, input, names) => {
    const { document, warnings } = await decorate(input, [split({ tag: 'public' })]);
    expect([Object.keys(document.components.schemas), warnings]).toEqual([names, []]);
  });

  test("through the file's name become local", async () => {
    const { value } = await read(JSON.stringify(through('./shop.json#/components/schemas/Book')), 'api/shop.json');
    const { paths, components } = await decorated(value, split({ tag: 'public' }));
    expect([paths['/books'].get.responses[200], components.schemas]).toEqual([carrying(ref('Book')), { Book: {} }]);
  });
});

test('an unmarked operation among the components goes, and what was borrowed from it is copied', async () => {
  const pathItems = { Old: { delete: { operationId: 'secret', ...ok } } };
  const input = shop(
    { responses: { 200: ref('Old/delete/responses/200', 'pathItems') } },
    {},
    { components: { pathItems } },
  );
  expect(await decorated(input, split({ tag: 'public', stripMarker: true }))).toEqual(api({ '/books': { get: ok } }));
});

test('an unmarked operation among the components goes also beside a public one', async () => {
  const pathItems = { Old: { get: { ...ok, ...PUBLIC }, delete: { operationId: 'secret', ...ok } } };
  const input = shop(
    { responses: { 200: ref('Old/get/responses/200', 'pathItems') } },
    {},
    { components: { pathItems } },
  );
  expect(await decorated(input, split({ tag: 'public', stripMarker: true }))).toEqual(api({ '/books': { get: ok } }));
});

test("an operation's own marker outranks that of its path item", async () => {
  const get = { ...ok, ...PUBLIC };
  const input = api({ '/a': { [MARKER]: 'internal', get, put: ok } });
  const { paths } = await decorated(input, split({ tag: 'public' }));
  expect([paths['/a'].get, paths['/a'].put]).toEqual([get, undefined]);
});

describe('near misses', () => {
  const beside = (fields) => api({ '/a': { get: { ...ok, ...PUBLIC } }, '/b': { get: { ...ok, ...fields } } });
  test.each([
    ['internal', { [MARKER]: 'Internal' }, /"Internal" is nearly the excluded "internal"/],
    ['internal', { [MARKER]: ' internal' }, /" internal"/],
    ['internal', { [MARKER]: 'partner, internal' }, /"partner, internal"/],
    ['internal', { [MARKER]: ['intrenal'] }, /"intrenal"/],
    ['internal', { [MARKER]: { internal: true } }, /neither a name nor a list/],
    ['internal', { 'x-api-platform-tag': 'internal' }, /"x-api-platform-tag" is nearly "x-apiplatform-tag"/],
    ['internal', { 'x-apiplatform-tags': ['internal'] }, /"x-apiplatform-tags"/],
    ['internal', { parameters: [query('q', { [MARKER]: 'INTERNAL' })] }, /parameters\/0 would be published/],
    ['internal,admin', { [MARKER]: 'admin' }, /"admin" is nearly the excluded "internal,admin"/],
    ['internl', { [MARKER]: 'internal' }, /"internl"/],
    ['V1', { [MARKER]: 'v1' }, /"V1"/],
  ])('--exclude-tag %s refuses %j', async (excludeTag, fields, message) => {
    await expect(decorated(beside(fields), split({ excludeTag }))).rejects.toThrow(message);
  });

  test.each([
    ['v1', 'v2'],
    ['version1', 'version10'],
    ['team-a', 'team-b'],
    ['b2b', 'b2c'],
    ['internal', 'external'],
  ])('%s beside %s is none', async (excludeTag, marker) => {
    const input = beside({ [MARKER]: marker });
    expect(await decorated(input, split({ excludeTag }))).toBe(input);
  });

  test.each([
    [{}, { 'x-Internal': true }, '"x-Internal" is nearly the mark "x-internal"'],
    [{ flag: 'x-interal' }, { 'x-internal': true }, '"x-internal" is nearly the mark "x-interal"'],
    [{ property: 'Title' }, {}, 'Did you mean "title"?'],
    [{ property: 'title', schema: 'book*' }, {}, 'Did you mean "Book"?'],
    [{ schema: 'Book' }, {}, '--schema only limits --property'],
  ])('hide %j refuses %j', async (options, fields, message) => {
    await expect(decorated(shop(fields), hide(options))).rejects.toThrow(message);
  });

  test.each(['true', 1, 'yes'])('hide takes %j for true', async (flag) => {
    expect((await decorated(beside({ 'x-internal': flag }), hide())).paths['/b']).toBeUndefined();
  });

  test.each([false, 'False', 0, 'no', 'off', ''])('hide takes %j for false', async (flag) => {
    expect((await decorated(beside({ 'x-internal': flag }), hide())).paths).toHaveProperty(['/b']);
  });
});

test('hide by name covers the variants and nested objects of one resource', async () => {
  const noted = () => ({ properties: { notes: text, home: { properties: { notes: text } } } });
  const input = api(
    {},
    { components: { schemas: { 'User-read': noted(), 'User.jsonld': { allOf: [noted()] }, Book: noted() } } },
  );
  const rest = { properties: { home: {} } };
  const { document, warnings } = await decorate(input, [hide({ property: ['note*', 'salary'], schema: 'User' })]);
  expect(document.components.schemas).toEqual({ 'User-read': rest, 'User.jsonld': { allOf: [rest] }, Book: noted() });
  expect(warnings).toEqual(['hide: no property of these schemas is named "salary".']);
});

test('split notes a dropped login and kept flags, unless a later step sees to them', async () => {
  const input = api(
    {
      '/a': { get: { ...ok, ...PUBLIC }, put: { ...ok, ...PUBLIC, 'x-internal': true } },
      '/auth': { post: { ...ok, operationId: 'login_check_post' } },
    },
    { security: [{ JWT: [] }], components: { securitySchemes: { JWT: { type: 'http', scheme: 'bearer' } } } },
  );
  const notesAfter = async (...steps) => (await decorate(input, [split({ tag: 'public' }), ...steps])).notes.slice(1);
  expect(await notesAfter()).toEqual([
    expect.stringContaining('POST /auth is left out'),
    expect.stringContaining('keeps 1 part marked'),
  ]);
  expect(await notesAfter(hide())).toHaveLength(1);
});

test('forbid names every key and value, and changes nothing', async () => {
  const input = api({ '/Payroll': { get: { ...ok, summary: 'The PAY\nroll' } } }, { 'x-hosts': ['db.corp/1.example'] });
  await expect(decorated(input, forbid({ text: ['pay*roll', 'corp*example'] }))).rejects.toMatchObject({
    details: [
      expect.stringMatching(/^#\/paths\/~1Payroll, whose key/),
      expect.stringMatching(/summary, whose value/),
      expect.stringMatching(/^#\/x-hosts\/0/),
    ],
  });
  const rest = await decorated(input, removeOperations({ method: 'get' }));
  expect(await decorated(rest, forbid({ text: 'payroll' }))).toBe(rest);
});

describe('a slip in a name publishes nothing', () => {
  const properties = { iban: { type: 'string' }, margin: { type: 'number', 'x-private': true } };
  const input = api({}, { components: { schemas: { Supplier: { properties } } } });

  test.each([
    [hide({ property: 'iban,bic' }), 'Did you mean "iban"?'],
    [hide({ property: 'bic, iba*' }), 'Did you mean "iban"?'],
    [hide({ property: 'iban', schema: 'Supplier,Customer' }), 'Did you mean "Supplier"?'],
    [hide({ flag: 'x-internal,x-private' }), 'its key "x-private" is nearly the mark'],
    [hide({ property: 'Supplier.iban' }), 'Did you mean "iban"?'],
    [forbid({ text: 'bic|iban' }), '"iban", from the list'],
    [forbid({ text: 'iban ' }), 'whose key has the forbidden text'],
    [forbid({ text: 'bic, iban' }), '"iban", from the list "bic, iban"'],
  ])('$0.name: $1', async (step, message) => {
    await expect(decorated(input, step)).rejects.toThrow(message);
  });

  test('a number or a phrase with a comma is one text', async () => {
    expect(await decorated(input, forbid({ text: ['1,000', 'your iban, please'] }))).toBe(input);
  });
});

test('a flag outlives the folding of its parameter', async () => {
  const parameters = [query('margin', { 'x-internal': true }), query('margin[]', { schema: { type: 'array' } })];
  expect(JSON.stringify(await decorated(shop({ parameters }), foldParameters(), hide()))).not.toContain('margin');
});

test('split --tag refuses an unmarked operation under a key that is no method', async () => {
  const input = api({ '/books': { get: { ...ok, ...PUBLIC }, POST: ok } });
  await expect(decorated(input, split({ tag: 'public' }))).rejects.toThrow('its key "POST" holds an operation');
});
