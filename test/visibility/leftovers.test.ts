// What a removed part leaves behind goes too, or is named.
import { describe, expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref, returning, schemaNames } from '../support/api.js';
import { project } from '../support/cli.js';

const text = { type: 'string' };
const secret = { ...text, 'x-internal': true };
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const serving = (name, tag, rest = {}) => ({ get: returning(ref(name), { tags: [tag], ...rest }) });
const withSchemas = (paths, schemas, rest = {}) => api(paths, { components: { schemas }, ...rest });
const [open, internal] = ['public', 'internal'].map((audience) => ({ 'x-apiplatform-tag': audience }));
const leftoverNotes = async (document, ...steps) =>
  (await oas.decorate(document, steps)).notes.filter((note) => note.includes('names of some removed parts'));

describe('where the tool knows the place, it removes', () => {
  test('the unused schemas of a hidden resource and of a hidden group, and no others', async () => {
    const paths = {
      '/books': serving('Book.jsonld-read', 'Book'),
      '/staff/books': serving('Book.jsonld-staff', 'Book', { 'x-internal': true }),
      '/wages': serving('Wage.jsonld', 'Wage', { 'x-internal': true }),
    };
    const names = [
      'Book.jsonld-read',
      'Book-read',
      'Book.jsonld-staff',
      'Book-staff',
      'Wage.jsonld',
      'Wage-write',
      'Spare',
    ];
    const document = withSchemas(paths, Object.fromEntries(names.map((name) => [name, object({ id: text })])));
    expect(schemaNames(await decorated(document, oas.hide()))).toEqual(['Book.jsonld-read', 'Book-read', 'Spare']);
  });

  test.each([
    ['costPrice', ['cost_price[gt]', 'sort[cost_price]'], {}, []],
    ['cost_price', ['costPrice'], {}, []],
    ['costPrice', ['cost_price'], { cost_price: text }, ['cost_price']],
  ])(
    'with %s, the filters %j in another spelling, unless they are about one of %j',
    async (field, filters, others, kept) => {
      const parameters = filters.map((name) => ({ name, in: 'query', schema: text }));
      const document = withSchemas(
        { '/a': serving('A', 'A', { parameters }) },
        { A: object({ [field]: secret, ...others }) },
      );
      const { get } = (await decorated(document, oas.hide())).paths['/a'];
      expect(get.parameters?.map(({ name }) => name) ?? []).toEqual(kept);
    },
  );

  test('a hidden field from an example that has no schema', async () => {
    const requestBody = { content: { 'application/json': { example: { name: 'Delta', margin: 12 } } } };
    const document = withSchemas(
      { '/a': { post: { ...serving('A', 'A').get, requestBody } } },
      { A: object({ name: text, margin: secret }) },
    );
    const { post } = (await decorated(document, oas.hide())).paths['/a'];
    expect(post.requestBody.content['application/json'].example).toEqual({ name: 'Delta' });
  });

  test("the group of a removed tag from a shared fragment's x-tagGroups", async () => {
    const document = api({
      '/a': { get: { ...ok, ...open, tags: ['A'] } },
      '/b': { get: { ...ok, tags: ['B', 'C'] } },
    });
    const fragment = {
      'x-tagGroups': [
        { name: 'Shop', tags: ['A', 'B'] },
        { name: 'Office', tags: ['C'] },
      ],
    };
    const result = await decorated(document, oas.split({ tag: 'public' }), oas.merge({ fragment }));
    expect(result['x-tagGroups']).toEqual([{ name: 'Shop', tags: ['A'] }]);
  });
});

describe('a tag of a public and an internal route', () => {
  const split = (description, staffDescription) => {
    const paths = {
      '/books': serving('Book-read', 'Book', open),
      '/staff/books': serving('Book-staff', 'Book', internal),
    };
    const schemas = { 'Book-read': { description: 'On sale.' }, 'Book-staff': { description: staffDescription } };
    return oas.decorate(withSchemas(paths, schemas, { tags: [{ name: 'Book', description }] }), [
      oas.split({ tag: 'public' }),
    ]);
  };

  test('loses the description that only a removed schema had', async () => {
    expect((await split('Staff only.', 'Staff only.')).document.tags[0].description).toBe('On sale.');
  });

  test.each([
    ['Staff only.', 1],
    ['On sale.', 0],
    ["Resource 'Book' operations.", 0],
  ])('keeps the description %j, with %i note', async (description, amount) => {
    const { document, notes } = await split(description, 'On sale.');
    expect(document.tags[0].description).toBe(description);
    expect(notes.filter((note) => note.includes('description of a tag'))).toHaveLength(amount);
  });
});

describe('in JSON:API', () => {
  const link = object({ data: object({ id: text }) });
  const resource = (related) =>
    object({
      data: object({
        attributes: object({ name: text }),
        relationships: object(related ? { [related.toLowerCase()]: link } : {}),
      }),
      ...(related && { included: { type: 'array', items: { anyOf: [ref(`${related}.jsonapi`)] } } }),
    });
  const both = (name, mark) => ({
    get: {
      tags: [name],
      ...mark,
      responses: { 200: body({ 'application/json': name, 'application/vnd.api+json': `${name}.jsonapi` }) },
    },
  });
  const shop = (bookFields, vendorMark = internal) =>
    withSchemas(
      { '/books': both('Book', open), '/vendors': both('Vendor', vendorMark), '/pay': { get: ok } },
      {
        Book: object(bookFields),
        'Book.jsonapi': resource('Vendor'),
        Vendor: object({ name: text }),
        'Vendor.jsonapi': resource(),
      },
    );
  const split = oas.split({ tag: 'public' });

  test('the relationship to a removed resource goes, unless another format sends it', async () => {
    expect(JSON.stringify(await decorated(shop({ name: text }), split))).not.toMatch(/vendor/i);
    const { schemas } = (await decorated(shop({ vendor: text }), split)).components;
    expect(schemas['Book.jsonapi'].properties.data.properties.relationships.properties).toHaveProperty('vendor');
  });

  test('where no other format tells, the relationship is named', async () => {
    const notes = await leftoverNotes(shop({ name: text }), oas.preferFormat({ format: 'jsonapi' }), split);
    expect(notes).toEqual([expect.stringMatching(/"Vendor" at .*relationships\/properties\/vendor/)]);
  });

  test.each([
    ['remove-operations', oas.removeOperations({ openapiTag: 'Vendor' })],
    ['keep-operations', oas.keepOperations({ openapiTag: 'Book' })],
    ['merge', oas.merge({ fragment: { paths: { '/vendors': null } } })],
    ['remove-responses', oas.removeResponses({ status: '200', bodyOnly: true, openapiTag: 'Vendor' })],
  ])('%s may take out an included resource after a split', async (_, step) => {
    const result = await decorated(
      shop({ vendor: text }, open),
      split,
      step,
      oas.merge({ fragment: { info: { title: 'Books' } } }),
    );
    expect(Object.keys(result.paths)).toContain('/books');
  });
});

describe('one note names the places of a removed name', () => {
  const filtered = (name) => ({
    webhooks: { '/c': { get: { ...ok, parameters: [{ name, in: 'query', schema: text }] } } },
  });
  const hiding = (schemas, rest) =>
    withSchemas(
      { '/a': serving('A', 'A'), '/b': serving('B', 'B') },
      { A: object({ unitCost: secret }), B: object({}), ...schemas },
      rest,
    );

  test.each([
    ['an unused schema', hiding({ Report: object({ UNIT_COST: text }) }), 'Report/properties/UNIT_COST'],
    ['the name of a schema', hiding({ 'A-name_unitCost': object({}) }), 'A-name_unitCost'],
    ['an example of another class', hiding({ B: { example: { nested: [{ unit_cost: 1 }] } } }), 'nested/0/unit_cost'],
    ['a filter of another class', hiding({}, filtered('b.unitCost[gt]')), 'GET /c, parameter b.unitCost[gt]'],
    ['an extension', hiding({}, { 'x-columns': { unitCost: 1 } }), 'x-columns/unitCost'],
  ])('in %s', async (_, document, place) => {
    expect(await leftoverNotes(document, oas.hide(), oas.hide({ property: 'none' }))).toEqual([
      expect.stringContaining(place),
    ]);
  });

  test.each([
    ['a published field owns it', hiding({ B: object({ unitCost: text }, { required: ['unitCost'] }) })],
    ['it is the word that sorts', hiding({ A: object({ order: secret }) }, filtered('order[name]'))],
    [
      'it is a word of a published tag',
      hiding(
        {},
        { tags: [{ name: 'unitCost report' }], webhooks: { a: { get: { ...ok, tags: ['unitCost report'] } } } },
      ),
    ],
    ['it is a word of prose', hiding({ B: { description: 'unitCost' } })],
    ["it is one of OpenAPI's own keys", hiding({ A: object({ type: secret, title: secret, content: secret }) })],
  ])('but not where %s', async (_, document) => {
    expect(await leftoverNotes(document, oas.hide())).toEqual([]);
  });
});

describe('a part that is marked internal', () => {
  const document = api({
    '/a': { get: { ...ok, tags: ['A'] } },
    '/a/costs': { get: { ...ok, tags: ['A'], ...internal } },
    '/b': { get: { ...ok, 'x-apiplatform-tag': 'partner' } },
  });
  const said = async (...steps) => {
    const { notes, warnings } = await oas.decorate(document, steps);
    return [notes, warnings].map(
      (lines) => lines.filter((line) => /marked internal.*GET \/a\/costs/.test(line)).length,
    );
  };
  const byTags = oas.split({ by: 'tags', tag: 'A', stripMarker: true });

  test('is never stripped of its mark and published in silence', async () => {
    expect(await said(byTags)).toEqual([0, 1]);
    expect(await said(oas.split({ excludeTag: 'partner', stripMarker: true }))).toEqual([1, 0]);
    expect(await said(oas.split({ by: 'tags', tag: 'A' }))).toEqual([1, 0]);
  });

  test('needs no word if it was asked for, or is not published', async () => {
    expect(await said(oas.split({ tag: 'internal', stripMarker: true }))).toEqual([0, 0]);
    expect(await said(oas.split({ excludeTag: 'internal' }), byTags)).toEqual([0, 0]);
    expect(await said(byTags, oas.removeOperations({ path: '/a/costs' }))).toEqual([0, 0]);
  });
});

describe.each([
  ['that is in use', {}, { name: text, phone: text }],
  ['with the same fields', {}, { points: text, phone: text }],
  ['that the fragment brings', { Card: object({ name: text, phone: text }) }, {}],
])('pointing a response at another class %s', (_, schemas, contactFields) => {
  const target = schemas.Card ? 'Card' : 'Contact';
  const document = withSchemas(
    { '/me': serving('Customer', 'Customer'), '/branches': serving('Contact', 'Contact') },
    { Customer: object({ points: text, phone: secret }), Contact: object(contactFields) },
  );
  const pointing = oas.merge({
    fragment: { paths: { '/me': { get: returning(ref(target)) } }, components: { schemas } },
  });

  test.each([
    ['before', [pointing, oas.hide()]],
    ['after', [oas.hide(), pointing]],
  ])('%s hide is no rename', async (_, steps) => {
    expect((await decorated(document, ...steps)).components.schemas[target].properties).toHaveProperty('phone');
  });
});

test('two DTOs in one namespace are two classes', async () => {
  const paths = {
    '/a': serving('Order.Output.Create', 'Order'),
    '/b': serving('Order.Output.Cancel.jsonld-read', 'Order'),
  };
  const schemas = {
    'Order.Output.Create': object({ fee: secret }),
    'Order.Output.Cancel.jsonld-read': object({ fee: text }),
  };
  expect(JSON.stringify(await decorated(withSchemas(paths, schemas), oas.hide())).match(/"fee"/g)).toHaveLength(1);
});

test.each([
  ['forbid:\n          text:\n            - top secret\n             - payroll', 2],
  ['hide:\n          property:\n            - isbn\n              - price', 2],
  ['forbid:\n          text:\n            - Acme - Inc\n            - nowhere', 0],
])('a dash too far right in a list is refused: %j gives %i', async (step, code) => {
  const { run, write } = project();
  write('oas-tool.config.yaml', `outputs:\n  - file: a.json\n    steps:\n      - ${step}\n`);
  const { code: actual, stderr } = await run('run');
  expect([actual, stderr.includes('Indent all the dashes')]).toEqual([code, code === 2]);
});
