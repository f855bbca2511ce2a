// One test for each row of the table of corrections.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CORRECTIONS } from '../../src/decorators/client/corrections/table.js';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref } from '../support/api.js';

const [LD, PLAIN, HAL, JSON_API, PROBLEM] = ['ld+json', 'json', 'hal+json', 'vnd.api+json', 'problem+json'].map(
  (type) => `application/${type}`,
);
const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const iri = { ...text, format: 'iri-reference' };
const object = (properties, required) => ({ type: 'object', properties, ...(required && { required }) });
const problem = object({ title: text, detail: text });
const byId = (name = 'id') => ({ name, in: 'path', required: true, schema: text });
const offering = (name, ...types) => body(Object.fromEntries(types.map((type) => [type, name])));
const reading = (name, ...types) => ({ tags: [name], responses: { 200: offering(name, ...types) } });
const sending = (name, ...types) => ({ ...ok, tags: [name], requestBody: offering(name, ...types) });
const exported = (item, schemas = {}, paths = {}) =>
  api({ '/kites/{id}': { parameters: [byId()], ...item }, ...paths }, { components: { schemas } });

async function client(input, options) {
  const { document, notes } = await oas.decorate(input, [oas.client(options)]);
  expect(await oas.validate(document)).toEqual([]);
  expect(await decorated(document, oas.client(options))).toEqual(document);
  return {
    ...document.paths['/kites/{id}'],
    ...document.components?.schemas,
    paths: document.paths,
    notes: notes.join('\n'),
  };
}
const SECOND = { edition: 2 };
const read = async (schema, others, options) =>
  client(exported({ get: reading('Kite', LD) }, { Kite: schema, ...others }), options);
const sent = async (schema, method = 'put') => client(exported({ [method]: sending('Kite', PLAIN) }, { Kite: schema }));
const queried = async (name, schema, options) =>
  (await client(exported({ get: { ...ok, parameters: [{ name, in: 'query', schema }] } }), options)).get.parameters[0];
const typesOf = ({ content }) => Object.keys(content);
const makers = { '/makers/{id}': { parameters: [byId()], get: reading('Maker', LD) } };
const login = { '/login': { post: { ...ok, operationId: 'login_check_post' } } };

const listOf = (items) => ({ type: 'array', items });
/** The client of a list in this media type, and of its item, whose schema is `Kite.item`. */
const listed = (mediaType, schema, schemas, options) => {
  const list = { tags: ['Kite'], responses: { 200: { description: '', content: { [mediaType]: { schema } } } } };
  const item = { ...reading('Kite-item', mediaType), tags: ['Kite'] };
  const all = { 'Kite-item': object({ '@id': text, span: text, color: text }), ...schemas };
  return client(exported({ get: item }, all, { '/kites': { get: list } }), options);
};
const earlyList = (items, options, member = object({ span: text })) =>
  listed(
    LD,
    { allOf: [ref('HydraCollectionBaseSchema'), object({ member: listOf(ref('Kite-list')) })] },
    { HydraCollectionBaseSchema: object({ member: { type: 'array', ...(items && { items }) } }), 'Kite-list': member },
    options,
  );
const anyItems = { anyOf: [object({ item: { type: 'array' } }), { type: 'object' }] };
const halList = (embedded, options) =>
  listed(
    HAL,
    { allOf: [ref('HalCollectionBaseSchema'), object({ _embedded: embedded })] },
    {
      HalCollectionBaseSchema: object({ _links: object({ next: text, previous: text }), _embedded: anyItems }),
      'Kite-list': object({ span: text }),
    },
    options,
  );
const mapOfLists = { additionalProperties: listOf(ref('Kite-list')) };
const jsonApiDocument = (attributes, others) =>
  object({ data: object({ id: text, type: text, attributes, ...others }, ['type', 'id']) });

const TESTS = {
  async format() {
    for (const first of [HAL, JSON_API]) {
      const put = { ...reading('Kite', first, LD), requestBody: offering('Kite', first, PLAIN, LD) };
      const { requestBody, responses } = (await client(exported({ put }, { Kite: object({ span: text }) }))).put;
      expect([typesOf(requestBody), typesOf(responses[200])]).toEqual([[LD], [first]]);
    }
    expect((await client(exported({ put: sending('Kite', HAL) }, { Kite: object({}) }))).notes).toContain(
      'cannot read HAL',
    );
  },
  async emptyBody() {
    expect((await client(exported({ post: { ...ok, requestBody: { content: {} } } }))).post).not.toHaveProperty(
      'requestBody',
    );
  },
  async jsonApiBody() {
    const Kite = object({ type: text, maker: { ...iri, type: ['string', 'null'] } }, ['type']);
    const { data } = (await client(exported({ put: sending('Kite', JSON_API) }, { Kite }))).KiteInput.properties;
    expect(data.required).toEqual(['type', 'attributes']);
    expect(data.properties.attributes).toEqual(object({ _type: text }, ['_type']));
    expect(data.properties.relationships.properties.maker.properties.data.type).toEqual(['object', 'null']);
  },
  async jsonApiAttributes() {
    const Kite = object({ id: { ...integer, readOnly: true }, type: text, maker: iri }, ['type', 'maker']);
    const relationships = object({ maker: object({ data: object({ type: text, id: iri }) }) });
    const schemas = { Kite, 'Kite.jsonapi': jsonApiDocument(ref('Kite'), { relationships }) };
    const tags = ['Kite'];
    const item = {
      get: { ...reading('Kite.jsonapi', JSON_API), tags },
      put: { ...sending('Kite.jsonapi', JSON_API), tags },
    };
    const { KiteAttribute, KiteAttributeInput, KiteInput } = await client(exported(item, schemas));
    expect(KiteAttribute).toEqual(object({ _id: Kite.properties.id, _type: text }, ['_type']));
    expect(KiteAttributeInput).toEqual(object({ _type: text }, ['_type']));
    expect(KiteInput.properties.data.properties.relationships.required).toEqual(['maker']);
  },
  async jsonApiMembers() {
    const whole = jsonApiDocument(object({ span: text }));
    const list = object({ data: listOf(ref('Kite.jsonapi')) });
    const { KiteCollection } = await listed(JSON_API, list, { 'Kite.jsonapi': whole });
    expect(KiteCollection.properties.data.items).toEqual(whole.properties.data);
  },
  async jsonApiId() {
    const item = { get: reading('Kite', JSON_API), post: sending('Kite', JSON_API) };
    const { Kite, KiteInput } = await client(exported(item, { Kite: jsonApiDocument(object({ span: text })) }));
    expect([Kite, KiteInput].map(({ properties }) => properties.data.required)).toEqual([['type', 'id'], ['type']]);
  },
  async dateDefaults() {
    const date = (format, value) => ({ ...text, format, default: value, example: value });
    const kept = { day: date('date', '2024-05-01'), time: date('date-time', '2024-05-01T10:00:00+02:00') };
    const dropped = { made: date('date-time', 'now'), sold: date('date', 'CURRENT_DATE') };
    expect((await read(object({ ...kept, ...dropped, word: date('slug', 'now') }))).Kite.properties).toEqual({
      ...kept,
      made: { ...text, format: 'date-time' },
      sold: { ...text, format: 'date' },
      word: date('slug', 'now'),
    });
  },
  async wrappedMembers() {
    for (const items of [undefined, {}, { type: 'object' }])
      expect((await earlyList(items)).KiteCollection.properties.member.items).toEqual(ref('EmbeddedKite'));
  },
  async memberIris() {
    const keywords = { '@id': text, '@type': text };
    expect((await earlyList()).EmbeddedKite).toEqual(object({ ...keywords, span: text }, ['@id', '@type']));
    const withoutIri = object({ '@type': text, span: text }, ['@type']);
    expect((await earlyList(undefined, {}, withoutIri)).EmbeddedKite).toEqual(withoutIri);
  },
  async halLists() {
    const members = listOf(ref('Kite-list'));
    for (const embedded of [mapOfLists, members, { anyOf: [object({ item: members }), { type: 'object' }] }]) {
      const { _embedded, _links } = (await halList(embedded)).KiteCollection.properties;
      expect(_embedded).toEqual(object({ item: listOf({ $ref: expect.stringContaining('Kite') }) }));
      expect(_links).toEqual(object({ next: text, prev: text }));
    }
  },
  async memberNames() {
    const [early, hal] = [await earlyList({}, SECOND), await halList(mapOfLists, SECOND)];
    expect(early.KiteCollection.properties.member.items).toEqual(ref('KiteListItem'));
    expect(early.KiteListItem.required).toEqual(['@id', '@type']);
    expect(hal.KiteCollection.properties._embedded.properties.item.items).toEqual(ref('KiteListItem'));
    expect(await halList(mapOfLists)).toHaveProperty('EmbeddedKite');
  },
  async halLinks() {
    const fields = { span: text, maker: ref('Maker'), tails: { type: 'array', items: iri } };
    const schemas = { Kite: object(fields, Object.keys(fields)), Maker: object({ town: text }) };
    const { Kite, KiteInput } = await client(
      exported({ get: reading('Kite', HAL), put: sending('Kite', LD) }, schemas, makers),
    );
    const link = object({ href: iri }, ['href']);
    const _links = object({ maker: link, tails: { type: 'array', items: link } });
    expect(Kite).toEqual(object({ span: text, _links, _embedded: object({ maker: ref('Maker') }) }, ['span']));
    expect(KiteInput.required).toEqual(Object.keys(fields));
  },
  async jwtErrors() {
    const own = { responses: { ...ok.responses, 401: offering('Denial', PLAIN) } };
    const { get, put, JWTMessage } = await client(
      exported({ get: ok, put: own }, { Denial: object({ why: text }) }, login),
    );
    expect([get, put].map(({ responses }) => responses[401].content[PLAIN].schema)).toEqual([
      ref('JWTMessage'),
      ref('Denial'),
    ]);
    expect(JWTMessage).toEqual(object({ code: integer, message: text }, ['code', 'message']));
    expect((await client(exported({ get: ok }))).get.responses).not.toHaveProperty('401');
  },
  async errors() {
    const { get } = await client(exported({ get: ok }, { Error: problem }));
    expect(get.responses.default.content).toEqual({ [PROBLEM]: { schema: ref('ApiError') } });
  },
  async accept() {
    const item = {
      get: reading('Kite', LD),
      delete: { responses: { 204: { description: '' }, 404: offering('Error', LD, PROBLEM, PLAIN) } },
    };
    const typesWith = async (paths) =>
      Object.values((await client(exported(item, { Kite: object({}), Error: problem }, paths))).delete.responses)
        .slice(1)
        .map(typesOf);
    expect(await typesWith({})).toEqual([[LD, PROBLEM], [PROBLEM]]);
    expect(await typesWith(login)).toEqual([[LD, PLAIN], [PROBLEM], [PROBLEM]]);
  },
  async lists() {
    expect(await queried('size', { type: 'array', items: integer })).toMatchObject({ name: 'size[]', explode: true });
    expect((await queried('size[]', integer)).schema).toEqual({ type: 'array', items: integer });
    expect((await queried('size[]', integer, { keepParameter: 'size' })).schema).toEqual(integer);
  },
  async ids() {
    const tails = '/kites/{kiteId}/tails/{id}';
    const input = exported(
      { get: reading('Kite', LD) },
      { Kite: object({ id: { type: ['integer', 'null'] } }), Tail: object({ id: { ...text, format: 'uuid' } }) },
      { [tails]: { get: { ...reading('Tail', LD), parameters: [byId('kiteId'), byId()] } } },
    );
    const { parameters, paths } = await client(input, { typedIds: true });
    expect([...parameters, ...paths[tails].get.parameters].map(({ schema }) => schema)).toEqual([
      integer,
      integer,
      { ...text, format: 'uuid' },
    ]);
    expect((await client(input)).parameters).toEqual([byId()]);
  },
  async listItems() {
    expect((await queried('fields[]', { type: 'array' })).schema.items).toEqual(text);
  },
  async comparison() {
    const filter = object({ gt: integer, lt: integer });
    expect([(await queried('span[gt]', filter)).schema, (await queried('span', filter)).schema]).toEqual([
      integer,
      filter,
    ]);
  },
  async sort() {
    const order = { ...text, enum: ['asc', 'desc'], default: 'asc' };
    expect([
      (await queried('order[span]', order)).schema.default,
      (await queried('direction', order)).schema.default,
    ]).toEqual([undefined, 'asc']);
  },
  async maps() {
    const { Kite, notes } = await read(object({ specs: { type: 'array', items: text, default: { a: 'b' } } }));
    expect([Kite.properties.specs.type, notes]).toEqual(['object', expect.stringContaining('typed as maps')]);
  },
  async nullInEnum() {
    const { Kite } = await read(object({ tail: { type: ['string', 'null'], enum: ['long', 'short'] } }));
    expect(JSON.stringify(Kite.properties.tail)).toContain('null');
  },
  async writeOnly() {
    expect((await read(object({ span: text, pin: { writeOnly: true } }, ['pin']))).Kite).toEqual(
      object({ span: text }),
    );
  },
  async identifiers() {
    const identified = object({ '@id': text, '@type': text, id: { type: ['integer', 'null'] } }, ['@id', '@type']);
    const { Kite, Tail, Line } = await read(
      {
        ...identified,
        properties: { ...identified.properties, tail: ref('Tail.jsonld'), line: ref('Line.jsonld_noid') },
      },
      { 'Tail.jsonld': identified, 'Line.jsonld_noid': identified },
    );
    expect([Kite, Tail, Line].map(({ required }) => required)).toEqual([
      ['@id', '@type', 'id'],
      ['@id', '@type'],
      ['@type'],
    ]);
  },
  async requiredFields() {
    const nullable = {
      note: { type: ['string', 'null'] },
      box: { anyOf: [ref('Box'), { type: 'null' }] },
      grade: ref('Grade'),
      anything: {},
    };
    const fields = { '@context': text, span: text, tail: ref('Box'), ours: object({ hint: text }), ...nullable };
    const schemas = { Kite: object(fields), Box: object({ size: text }), Grade: { enum: [1, null] }, Error: problem };
    const input = exported({ get: reading('Kite', LD), put: sending('Kite', LD) }, schemas);
    const { Kite, Box, KiteInput, ApiError } = await client(input, { requireFields: true });
    expect([Kite.required, Box.required]).toEqual([['span', 'tail', 'ours'], ['size']]);
    expect([Kite.properties.ours, KiteInput, ApiError].filter(({ required }) => required)).toEqual([]);
    expect((await client(input)).Kite.required).toBeUndefined();

    const hal = await halList(mapOfLists, { ...SECOND, requireFields: true });
    expect([hal.KiteCollection.required, hal.KiteListItem.required]).toEqual([undefined, ['span']]);
    const get = reading('Kite', JSON_API);
    const jsonApi = await client(exported({ get }, { ...schemas, Kite: jsonApiDocument(ref('Box')) }), {
      requireFields: true,
    });
    expect([jsonApi.Kite.required, jsonApi.Box.required]).toEqual([['data'], undefined]);
    expect(jsonApi.notes).toContain("leaves JSON:API's attributes optional");
  },
  async requiredEnvelope() {
    const link = object({ href: text });
    const _links = object({ self: link, next: link });
    const list = object({ _links, _embedded: object({ item: listOf(ref('Kite-item')) }) });
    const schemas = { 'Kite-item': object({ _links, box: ref('Box') }), Box: object({ _links }) };
    const { Kite, KiteCollection, Box } = await listed(HAL, list, schemas, { requireFields: true });
    for (const { required, properties } of [Kite, KiteCollection]) {
      expect(required).toContain('_links');
      expect(properties._links).toEqual(object({ self: object({ href: text }, ['href']), next: link }, ['self']));
    }
    expect([Box.required, (await listed(HAL, list, schemas)).Kite.required]).toEqual([undefined, undefined]);

    const whole = object({
      ...jsonApiDocument(object({ span: text })).properties,
      included: listOf({ anyOf: [ref('Kite')] }),
    });
    const item = (await client(exported({ get: reading('Kite', JSON_API) }, { Kite: whole }), { requireFields: true }))
      .Kite;
    expect([item.required, item.properties.included.items.required]).toEqual([['data'], ['id', 'type']]);
  },
  async optionalFields() {
    const schemas = {
      Kite: object({ span: text, risk: text, box: ref('Box') }, ['risk']),
      Box: object({ risk: text }),
    };
    const input = exported({ get: reading('Kite', LD), put: sending('Kite', LD) }, schemas);
    const { Kite, Box, KiteInput } = await client(input, { requireFields: true, optionalField: ['Kite.risk', 'sp*'] });
    expect([Kite, Box, KiteInput].map(({ required }) => required)).toEqual([['box'], ['risk'], ['risk']]);
    expect((await oas.decorate(input, [oas.client({ optionalField: ['risk', 'Kite.rsik'] })])).warnings).toEqual([
      'client: --optional-field: no field is named "Kite.rsik". Did you mean "Kite.risk"?',
    ]);
  },
  async readOnly() {
    const { KiteInput } = await sent(
      object({ '@id': text, id: { readOnly: true }, span: text }, ['@id', 'id', 'span']),
    );
    expect(KiteInput).toEqual(object({ '@id': text, span: text }, ['span']));
  },
  async patch() {
    expect((await sent(object({ span: text }, ['span']), 'patch')).KitePatch).toEqual(object({ span: text }));
  },
  async defaults() {
    expect((await sent(object({ span: { ...integer, default: 1 } }))).KiteInput).toEqual(object({ span: integer }));
  },
  async iris() {
    const Kite = object({ maker: ref('Maker'), makers: { type: 'array', items: ref('Maker') }, box: ref('Box') });
    const schemas = { Kite, Maker: object({ town: text }), Box: object({ size: text }) };
    const { properties } = (await client(exported({ put: sending('Kite', LD) }, schemas, makers))).KiteInput;
    const either = { anyOf: [ref('Maker'), iri] };
    expect([properties.maker, properties.makers.items, Object.keys(properties.box)]).toEqual([
      either,
      either,
      ['$ref'],
    ]);
  },
  async accessFlags() {
    const Kite = object({ age: { ...integer, readOnly: true }, pin: { ...text, writeOnly: true } });
    const input = exported({ get: reading('Kite', LD), put: sending('Kite', LD) }, { Kite });
    const second = await client(input, SECOND);
    expect([second.Kite, second.KiteInput]).toEqual([object({ age: integer }), object({ pin: text })]);
    expect((await client(input)).Kite.properties.age.readOnly).toBe(true);
  },
  async sortOrder() {
    const sorting = (name, values, rest) => ({ name, in: 'query', schema: { ...text, enum: values, ...rest } });
    const parameters = [
      sorting('order[span]', ['asc', 'desc']),
      sorting('direction', ['ASC', 'DESC', 'asc', 'desc'], { default: 'DESC' }),
    ];
    const { get, SortOrder } = await client(exported({ get: { ...ok, parameters } }), SECOND);
    expect(get.parameters.map(({ schema }) => schema)).toEqual([
      ref('SortOrder'),
      { ...ref('SortOrder'), default: 'desc' },
    ]);
    expect(SortOrder.enum).toEqual(['asc', 'desc']);
    const upper = exported({ get: { ...ok, parameters: [sorting('direction', ['ASC', 'DESC'])] } });
    expect((await client(upper, SECOND)).SortOrder.enum).toEqual(['ASC', 'DESC']);
  },
  async context() {
    const Kite = object({ '@context': { oneOf: [text, object({ '@vocab': text })] } });
    expect((await read(Kite, {}, SECOND)).Kite).toEqual(object({ '@context': {} }));
    expect((await read(Kite)).HydraContext.oneOf).toHaveLength(2);
  },
  async iriTexts() {
    const relation = { ...iri, example: 'https://example.com/' };
    const fields = { maker: relation, makers: listOf(relation), payer: relation, manual: iri };
    const input = exported(
      { get: reading('Kite', LD) },
      { Kite: object(fields), Maker: object({ town: text }) },
      makers,
    );
    const maker = { ...iri, example: '/makers/1' };
    expect((await client(input, SECOND)).Kite.properties).toEqual({
      maker: { ...maker, description: 'The IRI of a Maker, such as `/makers/1`.' },
      makers: { ...listOf(maker), description: 'Each item is the IRI of a Maker, such as `/makers/1`.' },
      payer: { ...iri, description: 'The IRI of a related resource.' },
      manual: iri,
    });
    expect((await client(input)).Kite.properties).toEqual(fields);
  },
  async summaries() {
    const stock = 'Creates a Kite resource.';
    const textsAfter = async (summary, description, options = SECOND) => {
      const { post } = (await client(api({ '/kites/pay': { post: { ...ok, summary, description } } }), options)).paths[
        '/kites/pay'
      ];
      return [post.summary, post.description];
    };
    expect(await textsAfter(stock, stock)).toEqual(['Pay a kite', undefined]);
    expect(await textsAfter(stock, 'Takes a day.')).toEqual(['Pay a kite', 'Takes a day.']);
    expect(await textsAfter('Settle the bill', stock)).toEqual(['Settle the bill', undefined]);
    expect(await textsAfter('Creates a box kite resource.', 'Ours.')).toEqual([
      'Creates a box kite resource.',
      'Ours.',
    ]);
    expect(await textsAfter(stock, stock, {})).toEqual([stock, stock]);
  },
  async commands() {
    const nameOf = async (word, options, more) => {
      const post = {
        operationId: 'api_kites_x_post',
        tags: ['Kite'],
        responses: { 202: { description: '' } },
        ...more,
      };
      const path = `/kites/{id}/${word}`;
      const input = api(
        { [path]: { parameters: [byId()], post } },
        { components: { schemas: { Kite: object({ span: text }) } } },
      );
      return (await client(input, options)).paths[path].post.operationId;
    };
    expect([await nameOf('fly', SECOND), await nameOf('fly')]).toEqual(['flyKite', 'createKiteFly']);
    expect(await nameOf('inspection', SECOND)).toBe('createKiteInspection');
    for (const more of [
      { requestBody: offering('Kite', LD) },
      reading('Kite', LD),
      { responses: { 201: { description: '' } } },
    ])
      expect(await nameOf('tail', SECOND, more)).toBe('createKiteTail');
  },
  async embeddedCollections() {
    const kite = object({ tails: ref('Collection-a'), lines: ref('Collection-b') });
    const others = { 'Collection-a': object({ size: text }), 'Collection-b': object({ empty: text }) };
    const nameIn = async (options) => (await read(kite, others, options)).Kite.properties.lines;
    expect([await nameIn(), await nameIn(SECOND)]).toEqual([ref('KiteCollection'), ref('KiteLines')]);
  },
  async nullableEnums() {
    const grade = { ...integer, nullable: true, enum: [1, 2, null] };
    const input = { ...exported({ get: reading('Kite', LD) }, { Kite: object({ grade }) }), openapi: '3.0.3' };
    const { Kite, KiteGrade } = await client(input, SECOND);
    expect(Kite.properties.grade).toEqual({ ...integer, nullable: true, allOf: [ref('KiteGrade')] });
    expect(KiteGrade.enum).toEqual([1, 2]);
    expect((await client(input)).Kite.properties.grade).toEqual(grade);
  },
};

test.each(Object.entries(CORRECTIONS))('%s', (name) => TESTS[name]());

test.each([1, 2])('the manual has the rows of edition %i', (edition) => {
  const rows = Object.values(CORRECTIONS)
    .filter((row) => row.edition === edition)
    .map(({ reason, remedy }) => `| ${reason} | ${remedy} |\n`);
  const region = new RegExp(`(?<=<!-- generated: edition ${edition} -->\\n.*\\n.*\\n)(.*\\n)*?(?=<!-- end -->)`);
  const page = () => readFileSync('docs/client.md', 'utf8');
  if (process.env.OAS_UPDATE)
    writeFileSync(
      'docs/client.md',
      page().replace(region, () => rows.join('')),
    );
  expect(region.exec(page())[0]).toBe(rows.join(''));
});

test('an audience keeps what only the whole API shows of the server', async () => {
  const put = { ...sending('Kite', LD), 'x-apiplatform-tag': 'public' };
  const input = exported(
    { put },
    { Kite: object({ maker: ref('Maker') }), Maker: object({ town: text }) },
    { ...makers, ...login },
  );
  const { schemas } = (await decorated(input, oas.split({ tag: 'public' }), oas.client())).components;
  expect([schemas.KiteInput.properties.maker.anyOf[1], schemas.JWTMessage.required]).toEqual([
    iri,
    ['code', 'message'],
  ]);
});

test.each([
  ['get', reading('Kite.jsonhal', HAL)],
  ['put', sending('Kite.jsonhal', JSON_API)],
])('a relation keeps its mark in its new place: %s', async (method, operation) => {
  const schemas = {
    Kite: object({ payer: { ...iri, 'x-internal': true } }),
    'Kite.jsonhal': object({ span: text, payer: iri }),
  };
  expect(
    JSON.stringify(
      await decorated(exported({ [method]: { ...operation, tags: ['Kite'] } }, schemas), oas.client(), oas.hide()),
    ),
  ).toMatch(/^(?!.*payer).*span/);
});

test('notes say that a token is never sent, and count the answers without a type', async () => {
  const input = api(
    { '/kites': { get: ok } },
    { components: { securitySchemes: { key: { type: 'http', scheme: 'bearer' } } } },
  );
  const { notes } = await client(input);
  expect(notes).toContain('no operation requires the security scheme key');
  expect(notes).toContain('the answer of 1 operation has no type: GET /kites.');
});

test.each([
  [{ type: 'http', scheme: 'Bearer' }, false],
  [{ type: 'apiKey', in: 'header', name: 'Authorization' }, false],
  [{ type: 'apiKey', in: 'header', name: 'X-Tenant' }, true],
  [{ type: 'http', scheme: 'basic' }, true],
])('whether a token is never sent, where operations require %j', async (own, isUnsent) => {
  const securitySchemes = { JWT: { type: 'http', scheme: 'bearer' }, own };
  const input = api({ '/kites': { get: ok } }, { security: [{ own: [] }], components: { securitySchemes } });
  expect((await client(input)).notes.includes('never sends')).toBe(isUnsent);
});

test('a note names a request body that has examples and no schema', async () => {
  const put = { ...reading('Kite', LD), requestBody: { content: { [PLAIN]: { example: { span: 1 } } } } };
  const { notes } = await client(exported({ put }, { Kite: object({}) }));
  expect(notes).toContain('the request body of 1 operation has no type: PUT /kites/{id}.');
});

test.each([
  [{ '@id': text, next: text }],
  [{ first: text, last: text, next: text }],
  [{ 'hydra:next': text, size: text }],
])("require-properties never requires a page's link: %j", async (view) => {
  const input = exported(
    { get: reading('Kite', LD) },
    { Kite: object({ next: text, span: text, pages: object(view) }) },
  );
  const { Kite } = (await decorated(input, oas.requireProperties({ name: ['next', '*next'] }))).components.schemas;
  expect([Kite.required, Kite.properties.pages.required]).toEqual([['next'], undefined]);
});

test("a name that is hidden everywhere is left out of the bundle's error too", async () => {
  const input = exported({ get: reading('Kite', LD) }, { Kite: object({ code: text, span: text }) }, login);
  const { JWTMessage } = (await decorated(input, oas.hide({ property: 'code' }), oas.client())).components.schemas;
  expect(JWTMessage).toEqual(object({ message: text }, ['message']));
});

test.each(
  ['id', 'payer', 'margin'].flatMap((field) => [
    [field, 'list'],
    [field, 'list and item'],
  ]),
)("JSON:API's corrected shapes keep the mark of %s, in a %s", async (field, routes) => {
  const fields = { id: integer, payer: iri, margin: integer, span: text };
  const Kite = object({ ...fields, [field]: { ...fields[field], 'x-internal': true } });
  const relationships = object({ payer: object({ data: object({ type: text, id: iri }) }) });
  const content = { [JSON_API]: { schema: object({ data: listOf(ref('Kite.jsonapi')) }) } };
  const input = exported(
    { get: routes === 'list' ? ok : { ...reading('Kite.jsonapi', JSON_API), tags: ['Kite'] } },
    { Kite, 'Kite.jsonapi': jsonApiDocument(ref('Kite'), { relationships }) },
    { '/kites': { get: { tags: ['Kite'], responses: { 200: { description: '', content } } } } },
  );
  const inOneRun = await decorated(input, oas.client(), oas.hide());
  const inPipe = await decorated(structuredClone(await decorated(input, oas.client())), oas.hide());
  for (const published of [inOneRun, inPipe].map((document) => JSON.stringify(document))) {
    expect(published).not.toContain(field === 'id' ? '"_id"' : field);
    expect(published).toContain('span');
  }
});

test.each([
  ['hal', 'Did you mean "jsonhal"?'],
  ['JSON:API', 'Did you mean "jsonapi"?'],
  ['yaml', 'use --to yaml'],
])('the format %s is refused with what was meant', async (format, hint) => {
  await expect(read(object({ span: text }), {}, { format })).rejects.toThrow(hint);
});

test.each([
  ['KiteListItem.span', 'Did you mean "Kite.span"?'],
  ['Glider.span', 'Did you mean "span"?'],
  ['Kite.span,Kite.kite', 'Repeat the option for each field'],
])('the optional field %s gets a hint', async (optionalField, hint) => {
  const input = exported({ get: reading('Kite', LD) }, { Kite: object({ span: text, kite: text }) });
  expect((await oas.decorate(input, [oas.client({ optionalField })])).warnings).toEqual([
    expect.stringContaining(hint),
  ]);
});

test.each(['properties[]', 'properties[maker][]', 'fields[]', 'groups[]'])(
  'required fields get a note on %s',
  async (name) => {
    const get = { ...reading('Kite', LD), parameters: [{ name, in: 'query', schema: listOf(text) }] };
    const input = exported({ get }, { Kite: object({ span: text }) });
    const note = `a call with ${name} may get`;
    expect((await client(input, { requireFields: true })).notes).toContain(note);
    expect((await client(input)).notes).not.toContain(note);
    const removed = await decorated(input, oas.removeParameters({ name }));
    expect((await client(removed, { requireFields: true })).notes).not.toContain(note);
  },
);

test('required fields get a note on `security`, until an exception is named', async () => {
  const notesWith = async (options) => (await read(object({ span: text }), {}, options)).notes;
  expect(await notesWith({ requireFields: true })).toContain('a field with `security`');
  expect(await notesWith({ requireFields: true, optionalField: 'span' })).not.toContain('`security`');
});

test("a map in an answer gets a note, which the manual's step settles", async () => {
  const Kite = object({ span: text, attributes: { type: 'object', additionalProperties: text } });
  const input = exported({ get: reading('Kite', LD) }, { Kite });
  expect((await client(input)).notes).toMatch(/empty map as \[\].*: attributes\./);
  expect((await sent(Kite)).notes).not.toContain('empty map');
  const fragment = { type: ['object', 'array'], maxItems: 0 };
  const settled = await client(
    await decorated(input, oas.mergeProperties({ property: 'attributes', in: 'response', fragment })),
  );
  expect(settled.Kite.properties.attributes).toMatchObject(fragment);
  expect(settled.notes).not.toContain('empty map');
});
