// The rules that merge, merge-operations and merge-properties share, and each one's own.
import { describe, expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref, returning } from '../support/api.js';

const text = { type: 'string' };
const number = { type: 'integer' };
const id = { name: 'id', in: 'path', required: true, schema: text };
const gone = { description: 'Gone' };
const shop = api(
  {
    '/books': {
      get: returning(ref('Book.jsonld'), { summary: 'Lists', description: 'All books.', tags: ['Book'] }),
      post: returning(ref('Book'), {
        operationId: 'add',
        tags: ['Book'],
        requestBody: body({ 'application/json': 'Book' }),
        security: [],
      }),
    },
    '/books/{id}': {
      get: { parameters: [id], tags: ['Book'], responses: { 200: body({ 'a/a': 'Book.jsonapi' }), 404: gone } },
    },
  },
  {
    security: [{ key: [] }],
    components: {
      securitySchemes: { key: { type: 'http', scheme: 'basic' }, jwt: { type: 'http', scheme: 'bearer' } },
      schemas: {
        Base: { properties: { '@id': text } },
        Book: { required: ['price'], properties: { price: number, author: ref('Base') } },
        'Book.jsonld': { allOf: [ref('Base'), { required: ['price'], properties: { price: number } }] },
        'Book.jsonapi': {
          properties: {
            data: {
              properties: {
                attributes: { properties: { price: number } },
                relationships: { properties: { author: { type: 'object' } } },
              },
            },
          },
        },
        'Book.Input': { properties: { price: number } },
      },
    },
  },
);
const merging = (fragment, options = {}) => oas.decorate(shop, [oas.merge({ fragment, ...options })]);
const inSchema = (name, schema) => ({ components: { schemas: { [name]: schema } } });
const inList = (get) => ({ paths: { '/books': { get } } });

describe('merge', () => {
  test.each(['Book', 'Book.jsonld', 'Book.jsonapi'])('edits a property of %s where it stands', async (name) => {
    const { document, warnings } = await merging(inSchema(name, { properties: { price: text } }));
    const expected = JSON.stringify(shop.components.schemas[name]).replace('integer', 'string');
    expect([JSON.stringify(document.components.schemas[name]), warnings]).toEqual([expected, []]);
  });

  test('in OpenAPI 3.0, an edit does not stand beside a reference, where it would be ignored', async () => {
    const step = oas.merge({ fragment: inSchema('Book', { properties: { author: { readOnly: true } } }) });
    const once = await decorated({ ...shop, openapi: '3.0.3' }, step);
    expect(once.components.schemas.Book.properties.author).toEqual({ allOf: [ref('Base')], readOnly: true });
    expect(await decorated(once, step)).toBe(once);
  });

  test('a new type replaces a reference', async () => {
    const { document } = await merging(inSchema('Book', { properties: { author: text } }));
    expect(document.components.schemas.Book.properties.author).toMatchObject(text);
  });

  test.each([
    [{ paths: { '/book': { get: { summary: 'A' } } } }, 'Did you mean "/books"?'],
    [{ paths: { '/book': { get: { responses: { 429: gone } } } } }, 'Did you mean "/books"?'],
    [{ paths: { '/books': { put: { summary: 'A' } } } }, '#/paths/~1books/put is not there'],
    [inList({ parameters: [{ name: 'page', in: 'query', description: 'A' }] }), 'parameters/page is not there'],
    [inList({ parameters: [id] }), 'parameters/id is not there'],
    [inList({ requestBody: { description: 'A' } }), 'requestBody is not there'],
    [inList({ responses: { 200: { content: { 'a/b': { example: {} } } } } }), 'To add it, give it a schema.'],
    [inSchema('Book', { properties: { notes: { description: 'A' } } }), 'To add it, give it a type.'],
    [inList({ sumary: null }), 'Did you mean "summary"?'],
    [inSchema('Bok', { description: 'A' }), 'Did you mean "Book"?'],
    [inSchema('Bok', { type: 'object', properties: { price: { example: 1 } } }), 'Did you mean "Book"?'],
    [inSchema('Book*', { properties: { price: text } }), 'Book* is not there'],
    [inSchema('Book.jsonld', { properties: { prize: { example: 1 } } }), 'Did you mean "price"?'],
    [inSchema('Book.jsonld', { properties: { prize: null } }), 'Did you mean "price"?'],
    [inSchema('Book.jsonld', { properties: { '@id': number } }), 'comes from #/components/schemas/Base'],
  ])('creates nothing for %j, and warns', async (fragment, warning) => {
    expect(await merging(fragment)).toMatchObject({ document: shop, warnings: [expect.stringContaining(warning)] });
    expect((await merging(fragment)).document).toBe(shop);
  });

  test.each([
    [inList({ parameters: [{ name: 'price', in: 'query', description: 'A' }] }), []],
    [inSchema('Book.jsonapi', { properties: { price: { example: 1 } } }), []],
    [inSchema('Book.jsonld', { properties: { price: null } }), []],
    [inSchema('Book.jsonapi', { properties: { prize: { example: 1 } } }), [expect.stringContaining('prize is not')]],
  ])('an edit of what a filter removed is no warning: %j', async (fragment, expected) => {
    const steps = [
      oas.merge({ fragment: inList({ parameters: [{ name: 'price', in: 'query', schema: number }] }) }),
      oas.hide({ property: 'price' }),
      oas.merge({ fragment }),
    ];
    const { document, warnings } = await oas.decorate(shop, steps);
    expect(JSON.stringify(document)).not.toContain('price');
    expect(warnings.filter((warning) => warning.startsWith('merge'))).toEqual(expected);
  });

  test.each([{}, { schema: { format: 'binary' } }, { example: 'a,b' }])('adds the media type %j', async (csv) => {
    const { document, warnings } = await merging(inList({ responses: { 200: { content: { 'text/csv': csv } } } }));
    expect([document.paths['/books'].get.responses[200].content['text/csv'], warnings]).toEqual([csv, []]);
  });

  test('null removes, except where it is a value', async () => {
    const { document, warnings } = await merging({
      paths: {
        '/books': { get: { summary: null, 'x-a': null } },
        '/books/{id}': { get: null },
        '/new': { get: { ...ok, summary: null } },
      },
      components: { schemas: { 'Book.jsonld': { default: null, properties: { price: null } } } },
    });
    expect(warnings).toEqual([]);
    expect(document.paths['/books'].get).toEqual(
      returning(ref('Book.jsonld'), { description: 'All books.', tags: ['Book'], 'x-a': null }),
    );
    expect([document.paths['/books/{id}'], document.paths['/new']]).toEqual([undefined, { get: ok }]);
    expect(document.components.schemas['Book.jsonld']).toEqual({
      allOf: [ref('Base'), { properties: {} }],
      default: null,
    });
    expect(document.components.schemas['Book.jsonapi']).toBeUndefined();
  });

  test('--only present edits without creating, and --only absent creates without editing', async () => {
    const fragment = { paths: { '/books': { get: { summary: 'New' }, put: ok } }, servers: [{ url: '/' }] };
    const facts = async (only) => {
      const { document, warnings } = await merging(fragment, { only });
      return [document.paths['/books'].get.summary, document.paths['/books'].put, document.servers, warnings];
    };
    expect(await facts('present')).toEqual(['New', undefined, undefined, []]);
    expect(await facts('absent')).toEqual(['Lists', ok, fragment.servers, []]);
  });

  test('notes that the root tags keep their order, and takes a new one after a null', async () => {
    const tagging = (tags) => oas.merge({ fragment: { tags: tags?.map((name) => ({ name })) ?? null } });
    const kept = await oas.decorate(shop, [tagging(['A', 'B']), tagging(['B', 'A'])]);
    expect([kept.notes.at(-1), kept.warnings]).toEqual([expect.stringContaining('#/tags keeps the order'), []]);
    expect((await decorated(kept.document, tagging(), tagging(['B', 'A']))).tags).toEqual([
      { name: 'B' },
      { name: 'A' },
    ]);
  });

  test('notes the variants that keep a field as it was', async () => {
    const notesOn = async (...names) => {
      const schemas = Object.fromEntries(names.map((name) => [name, { properties: { price: { title: 'Prix' } } }]));
      return (await oas.decorate(shop, [oas.merge({ fragment: { components: { schemas } } })])).notes.join();
    };
    expect(await notesOn('Book')).toMatch(/Book.price stays as it was in Book.jsonld, Book.jsonapi.*merge-properties/);
    expect(await notesOn('Book', 'Book.jsonld', 'Book.jsonapi')).not.toContain('merge-properties');
  });

  test('puts tags before and after the others, which a star stands for', async () => {
    const tagged = { ...shop, tags: [{ name: 'A' }, { name: 'B' }, { name: 'C' }] };
    const merging = (document, ...tags) => oas.decorate(document, [oas.merge({ fragment: { tags } })]);
    const ordered = await merging(tagged, { name: 'Hello' }, { name: 'C' }, { name: '*' }, { name: 'A' });
    expect([ordered.document.tags.map(({ name }) => name), ordered.warnings]).toEqual([['Hello', 'C', 'B', 'A'], []]);
    const described = await merging(tagged, { name: '*', description: 'Any' }, { name: 'C', description: 'Own' });
    expect(described.document.tags.map(({ description }) => description)).toEqual(['Any', 'Any', 'Own']);
    const { tags: _, ...untagged } = tagged;
    expect((await merging(untagged, { name: 'Hello' }, { name: '*' })).document.tags).toEqual([{ name: 'Hello' }]);
    expect((await merging(tagged, { name: 'Hello' })).notes.at(-1)).toContain('gets Hello at the end');
  });

  test("reads a whole document in the export's version", async () => {
    const other = { ...api({ '/up': { get: returning({ ...text, nullable: true }) } }), openapi: '3.0.3' };
    const { document, warnings } = await merging(other);
    expect([document.openapi, document.paths['/up'].get, warnings]).toEqual([
      '3.1.0',
      returning({ type: ['string', 'null'] }),
      [],
    ]);
    await expect(merging({ ...other, openapi: '2.0' })).rejects.toThrow('cannot be joined');
    await expect(merging({ swagger: '2.0', paths: {} })).rejects.toThrow('this is Swagger 2.0');
  });

  test.each([
    [api({ '/books': { get: ok } }), 'GET /books'],
    [api({ '/up': { get: { ...ok, operationId: 'add' } } }), 'the operationId add'],
    [api({}, inSchema('Base', { properties: { up: text } })), '#/components/schemas/Base'],
    [api({ '/up': { get: ok } }, { security: [] }), "replaces the document's"],
  ])('warns of a clash with a whole document: %#', async (other, warning) => {
    expect((await merging(other)).warnings[0]).toContain(warning);
  });

  test("warns when a whole document's security would close an open API", async () => {
    const { security, ...open } = shop;
    const fragment = api({ '/up': { get: ok } }, { security });
    expect((await oas.decorate(open, [oas.merge({ fragment })])).warnings[0]).toContain("replaces the document's");
  });
});

describe('merge-operations', () => {
  const each = (options) => oas.decorate(shop, [oas.mergeOperations(options)]);

  test('edits a part in the operations that have it, and warns if none has', async () => {
    const { document, warnings } = await each({
      fragment: { parameters: [{ name: 'id', in: 'path', schema: number }] },
    });
    expect([document.paths['/books'], document.paths['/books/{id}'].get.parameters, warnings]).toEqual([
      shop.paths['/books'],
      [{ ...id, schema: number }],
      [],
    ]);
    expect((await each({ fragment: { parameters: [{ name: 'di', in: 'path', schema: number }] } })).warnings).toEqual([
      expect.stringContaining('in every selected operation, parameters/di is not there'),
    ]);
  });

  test('notes a part that only some operations had, and a webhook among them', async () => {
    const step = oas.mergeOperations({ fragment: { responses: { 404: gone } } });
    const { notes } = await oas.decorate({ ...shop, webhooks: { sold: { post: ok } } }, [step]);
    expect(notes.slice(1)).toEqual([
      expect.stringContaining('includes 1 webhook'),
      expect.stringContaining('in 3 operations, responses/404 was not there, and is added'),
    ]);
  });

  test('--append adds once', async () => {
    const step = oas.mergeOperations({
      append: true,
      fragment: { summary: '(beta)', description: 'Slow.', tags: ['New'], security: [{ jwt: [] }] },
    });
    const once = await decorated(shop, step);
    expect(once.paths['/books'].get).toMatchObject({
      summary: 'Lists (beta)',
      description: 'All books.\n\nSlow.',
      tags: ['Book', 'New'],
      security: [{ key: [] }, { jwt: [] }],
    });
    expect(once.paths['/books'].post).toMatchObject({ description: 'Slow.', security: [] });
    expect(await decorated(once, step)).toBe(once);
  });

  test.each([
    ['All', 'All books.\n\nAll'],
    ['All books.', 'All books.'],
  ])('--append takes only whole sentences for said already: %j', async (description, expected) => {
    const { document } = await each({ append: true, fragment: { description } });
    expect(document.paths['/books'].get.description).toBe(expected);
  });

  test('--only decides by the response, and by the key', async () => {
    const fragment = { description: 'New', responses: { 404: body({ 'a/a': 'Base' }) } };
    const facts = async (only) =>
      Object.values((await each({ only, fragment })).document.paths).map(({ get }) => [
        get.description,
        get.responses[404],
      ]);
    expect(await facts('present')).toEqual([
      ['New', undefined],
      [undefined, fragment.responses[404]],
    ]);
    expect(await facts('absent')).toEqual([
      ['All books.', fragment.responses[404]],
      ['New', gone],
    ]);
  });

  test('fills a fragment from its operation, and leaves one that lacks the key', async () => {
    const { document, warnings } = await each({
      path: '/books',
      fragment: { 'x-a': '%operation.method% %operation.path% %operation.summary%' },
    });
    expect([document.paths['/books'].get['x-a'], document.paths['/books'].post['x-a']]).toEqual([
      'GET /books Lists',
      undefined,
    ]);
    expect(warnings).toEqual([expect.stringContaining('POST /books has no summary')]);
    expect((await each({ fragment: { 'x-a': '%operation.name%' } })).warnings).toEqual([
      expect.stringContaining('%operation.name% is published'),
    ]);
  });
});

describe('merge-properties', () => {
  const editing = (options) =>
    oas.decorate(shop, [oas.mergeProperties({ resource: 'Book', property: 'price', fragment: text, ...options })]);
  const retyped = ({ components: { schemas } }) =>
    Object.keys(schemas).filter((name) => JSON.stringify(schemas[name]).includes('"price":{"type":"string"'));

  test.each([
    [{}, ['Book', 'Book.jsonld', 'Book.jsonapi']],
    [{ resource: 'Book*' }, ['Book', 'Book.jsonld', 'Book.jsonapi', 'Book.Input']],
    [{ in: 'request' }, ['Book-request']],
    [{ in: 'response' }, ['Book-response', 'Book.jsonld', 'Book.jsonapi']],
    [{ only: 'absent' }, []],
  ])('%j retypes %j', async (options, names) => {
    const { document, warnings } = await editing(options);
    expect([retyped(document), warnings]).toEqual([names, []]);
  });

  test("describes a relation's link, and leaves its type", async () => {
    const { document } = await editing({ property: 'author', fragment: { ...text, description: 'A' } });
    const { relationships } = document.components.schemas['Book.jsonapi'].properties.data.properties;
    expect(relationships.properties.author).toEqual({ type: 'object', description: 'A' });
  });

  test('warns of a type that leaves no value of the enum', async () => {
    const listed = await decorated(shop, oas.mergeProperties({ property: 'price', fragment: { enum: [1, 2] } }));
    const warningsFor = async (fragment) =>
      (await oas.decorate(listed, [oas.mergeProperties({ property: 'price', fragment })])).warnings;
    expect((await warningsFor(text))[0]).toContain('Book/properties/price/enum has no value of the type');
    expect(await warningsFor({ ...text, enum: null })).toEqual([]);
  });

  test('says where `required` belongs', async () => {
    expect((await editing({ fragment: { required: true } })).notes.at(-1)).toContain('use require-properties');
  });

  test('--append adds to an enum once', async () => {
    const step = oas.mergeProperties({ property: 'price', append: true, fragment: { enum: [2, 3] } });
    const once = await decorated(shop, oas.mergeProperties({ property: 'price', fragment: { enum: [1, 2] } }), step);
    expect(once.components.schemas.Book.properties.price.enum).toEqual([1, 2, 3]);
    expect(await decorated(once, step)).toBe(once);
  });

  test('a keyword to remove need not be there, unless it is misspelt', async () => {
    expect((await editing({ fragment: { format: null } })).warnings).toEqual([]);
    expect((await editing({ fragment: { tpye: null } })).warnings[0]).toContain('Did you mean "type"?');
  });

  test.each([
    [{ resource: 'Bok' }, 'Did you mean "Book"?'],
    [{ property: 'prize' }, 'Did you mean "price"?'],
  ])('%j is a warning', async (options, warning) => {
    expect(await editing(options)).toMatchObject({ document: shop, warnings: [expect.stringContaining(warning)] });
  });
});

describe('a valid document that becomes invalid', () => {
  const typo = { info: { contact: { email: 1 } } };
  const plugin = oas.defineDecorator({
    name: 'mine',
    apply: (document) => ({ ...document, info: { ...document.info, ...typo.info } }),
  })();
  test.each([oas.merge({ fragment: typo }), oas.overlay({ actions: [{ target: '$', update: typo }] }), plugin])(
    'is a warning that names $name and the place',
    async (step) => {
      const { warnings } = await oas.decorate(shop, [oas.merge({ fragment: { 'x-a': 1 } }), step, oas.sort()]);
      expect(warnings).toEqual([
        expect.stringContaining(`${step.name}: makes the document invalid at #/info/contact/email`),
      ]);
    },
  );

  test('names the step whose error is still there', async () => {
    const steps = [
      oas.merge({ fragment: typo }),
      oas.mergeOperations({ method: 'post', fragment: { deprecated: 'yes' } }),
      oas.merge({ fragment: { info: { contact: null } } }),
    ];
    expect((await oas.decorate(shop, steps)).warnings).toEqual([
      expect.stringContaining('merge-operations: makes the document invalid at #/paths/~1books/post/deprecated'),
    ]);
  });

  test('is none if a later step fixes it', async () => {
    const steps = [oas.merge({ fragment: inSchema('Book', { properties: { price: { type: 'int' } } }) }), oas.repair()];
    expect((await oas.decorate(shop, steps)).warnings).toEqual([]);
  });
});

test.each(['application/json', 'text/csv'])(
  'a whole body for %s says which formats keep their old schema',
  async (type) => {
    const content = {
      'application/json': { schema: { type: 'object' } },
      'application/ld+json': { schema: { title: 'Old' } },
    };
    const input = api({ '/a': { get: { responses: { 200: { description: '', content } } } } });
    const fragment = { responses: { 200: { content: { [type]: { schema: { type: 'string' } } } } } };
    expect((await oas.decorate(input, [oas.mergeOperations({ fragment })])).notes).toContainEqual(
      expect.stringMatching(/keeps its old schema for .*application\/ld\+json.*'\*': null/),
    );
  },
);

test('a list that becomes a scalar loses its items', async () => {
  const parameter = (schema) => ({ name: 'tags', in: 'query', schema });
  const input = api({ '/a': { get: { ...ok, parameters: [parameter({ type: 'array', items: {} })] } } });
  const { document } = await oas.decorate(input, [
    oas.mergeOperations({ fragment: { parameters: [parameter({ type: 'string' })] } }),
  ]);
  expect(document.paths['/a'].get.parameters).toEqual([parameter({ type: 'string' })]);
});
