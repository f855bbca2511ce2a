import { describe, expect, test } from 'vitest';
import { diff, read } from '../../src/index.js';
import { api, body, ok, ref } from '../support/api.js';
import { carrying, number, request, response, text, withOperation } from './documents.js';

const webhook = (schema) => api({}, { webhooks: { sold: { post: { requestBody: carrying(schema) } } } });
const levels = (base, next) => diff(base, next).map(({ level }) => level);
const breaks = (base, next) => levels(base, next).includes('breaking');

describe.each([
  [{ type: ['string', 'null'] }, text],
  [number, { type: 'integer' }],
  [{ ...text, nullable: true }, text],
  [{ anyOf: [text, number, { type: 'null' }] }, { anyOf: [text, number] }],
  [{}, { format: 'date' }],
  [{ format: 'int64' }, { format: 'int32' }],
  [{ enum: [1, 2] }, { enum: [1] }],
  [{ enum: [1, 2] }, { const: 1 }],
  ...['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties', 'maxContains'].map((key) => [
    { [key]: 5 },
    { [key]: 4 },
  ]),
  ...['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties', 'minContains'].map((key) => [
    { [key]: 4 },
    { [key]: 5 },
  ]),
  [{ maximum: 5 }, { exclusiveMaximum: 5 }],
  [{ multipleOf: 0.1 }, { multipleOf: 0.3 }],
  [{}, { pattern: '^a' }],
  [{}, { uniqueItems: true }],
  [{ properties: { a: text } }, { properties: { a: text }, required: ['a'] }],
  [{}, { additionalProperties: false }],
  ...[
    'items',
    'additionalProperties',
    'propertyNames',
    'unevaluatedItems',
    'unevaluatedProperties',
    'contains',
    'then',
    'else',
  ].flatMap((key) => [
    [{}, { [key]: text }],
    [{ [key]: {} }, { [key]: text }],
  ]),
  ...['properties', 'patternProperties', 'dependentSchemas'].map((key) => [
    { [key]: { a: {} } },
    { [key]: { a: text } },
  ]),
  [{ prefixItems: [text] }, { prefixItems: [text, number] }],
  [{}, { dependentRequired: { a: ['b'] } }],
  [{ oneOf: [text, number, { type: 'boolean' }] }, { oneOf: [number, text] }],
  [{ anyOf: [text, number] }, text],
  [{ oneOf: [text, number] }, { oneOf: [number, { ...text, maxLength: 1 }] }],
  [{}, { not: text }],
  [{ not: { enum: [1] } }, { not: { enum: [1, 2] } }],
])('%j admits more than %j', (wide, narrow) => {
  test('so each direction mirrors the other', () => {
    const bothWays = (carry) => [levels(carry(wide), carry(narrow)), levels(carry(narrow), carry(wide))];
    expect(bothWays(request)).toEqual([['breaking'], ['info']]);
    expect(bothWays(response)).toEqual([['info'], ['breaking']]);
    expect(bothWays(webhook)).toEqual([['info'], ['breaking']]);
  });
});

const object = { type: 'object', properties: { a: text, b: number }, required: ['a'] };
const [onlyA, onlyB] = [{ ...object, properties: { a: text } }, { properties: { b: number } }];

test.each([
  ['a renamed schema', ref('Old'), ref('New')],
  ['an inline schema replaced by a $ref', object, ref('New')],
  ['a property moved between allOf members', { allOf: [object, {}] }, { allOf: [onlyB, onlyA] }],
  ['reordering', { enum: [1, 2], required: ['a', 'b'] }, { required: ['b', 'a'], enum: [2, 1] }],
  ['nullable against a type list', { ...text, nullable: true }, { type: ['null', 'string'] }],
  ['a nullable reference', { nullable: true, allOf: [ref('Old')] }, { anyOf: [ref('Old'), { type: 'null' }] }],
  ['an exclusive bound', { minimum: 1, exclusiveMinimum: true }, { exclusiveMinimum: 1 }],
])('%s changes nothing on the wire', (_, before, after) => {
  const schemas = { Old: object, New: object };
  for (const carry of [request, response]) expect(diff(carry(before, schemas), carry(after, schemas))).toEqual([]);
});

test.each([
  ['a new required readOnly property', {}, { properties: { a: { readOnly: true } }, required: ['a'] }, 'info', 'info'],
  ['a new required property', {}, { properties: { a: text }, required: ['a'] }, 'breaking', 'info'],
  ['a new optional property', {}, onlyB, 'info', 'info'],
  ['an optional property that disappears', onlyB, {}, 'warning', 'breaking'],
  ['a writeOnly property that disappears', { properties: { a: { writeOnly: true } } }, {}, 'warning', 'info'],
  ['another type', object, text, 'breaking', 'breaking'],
  ['another condition', { if: { const: 1 } }, { if: { enum: [1, 2] } }, 'breaking', 'breaking'],
  ['an unknown keyword', {}, { 'x-new': 1 }, 'info', 'info'],
])('%s', (_, before, after, inRequest, inResponse) => {
  expect([levels(request(before), request(after)), levels(response(before), response(after))]).toEqual([
    [inRequest],
    [inResponse],
  ]);
});

test("sees a path item's parameters, under any name of the variable", () => {
  const item = (name, schema) => api({ [`/a/{${name}}`]: { parameters: [{ name, in: 'path', schema }], get: ok } });
  expect([breaks(item('id', text), item('key', text)), breaks(item('id', text), item('key', number))]).toEqual([
    false,
    true,
  ]);
});

test('one edit is one finding, with its operations', () => {
  const formats = {
    'application/json': 'Book',
    'application/ld+json': 'Book.jsonld',
    'application/hal+json': 'Book.jsonhal',
  };
  const paths = Object.fromEntries(
    Array.from({ length: 30 }, (_, i) => [`/${i}`, { get: { responses: { 200: body(formats) } } }]),
  );
  const shop = (schema) =>
    api(paths, { components: { schemas: Object.fromEntries(Object.values(formats).map((name) => [name, schema])) } });
  expect(diff(shop(object), shop(onlyA))).toEqual([
    {
      id: 'property-dropped',
      level: 'breaking',
      operations: Object.keys(paths)
        .map((path) => `GET ${path}`)
        .sort(),
      pointer: expect.stringMatching(/^#\/components\/schemas\/Book.*\/properties\/b$/),
      message: 'Book.b: property removed',
    },
  ]);
});

test('tells apart bounds that JavaScript rounds to one number', async () => {
  const upTo = async (digits) => (await read(JSON.stringify(request({ maximum: 'N' })).replace('"N"', digits))).value;
  expect(levels(await upTo('9223372036854775807'), await upTo('9223372036854775806'))).toEqual(['breaking']);
  expect(levels(await upTo('5'), await upTo('5.0'))).toEqual([]);
});

test('sees the description beside a $ref', () => {
  const described = (description) =>
    withOperation(
      { responses: { 200: { $ref: '#/components/responses/Ok', description } } },
      { components: { responses: { Ok: { description: 'OK' } } } },
    );
  expect(diff(described('Old'), described('New'))).toMatchObject([
    { level: 'info', message: 'response 200: description "Old" → "New"' },
  ]);
});

test('ends on a graph in which every schema refers to every other', () => {
  const names = Array.from({ length: 40 }, (_, i) => `S${i}`);
  const properties = Object.fromEntries(names.map((name) => [name, ref(name)]));
  const schemas = Object.fromEntries(names.map((name) => [name, { properties }]));
  const changed = { ...schemas, S39: { properties, required: ['S0'] } };
  expect(diff(request(ref('S0'), schemas), request(ref('S0'), changed))).toMatchObject([
    { level: 'breaking', operations: ['POST /a'] },
  ]);
});

test('ends on a recursive schema that is compared with none', () => {
  expect(breaks(request({}), request(ref('List'), { List: { items: ref('List'), maxItems: 1 } }))).toBe(true);
});

const query = (schema, fields = {}) => withOperation({ parameters: [{ name: 'q', in: 'query', schema, ...fields }] });
const upload = (contentType) =>
  withOperation({ requestBody: { content: { 'multipart/form-data': { encoding: { file: { contentType } } } } } });
const pets = (mapping, Dog = {}) =>
  request(ref('Pet'), { Pet: { discriminator: { propertyName: 'kind', mapping } }, Dog: { allOf: [ref('Pet'), Dog] } });
const served = (url, path) => api({ [path]: { get: ok } }, { servers: [{ url }] });
const answering = (answer) => withOperation({ responses: { 200: answer } });

test.each([
  ['a default', query({ default: 30 }), query({ default: 10 }), ['default-changed breaking']],
  ["a property's default", request({ default: 30 }), request({ default: 10 }), ['property-default-changed warning']],
  ['a value that becomes a list', query(text), query({ type: 'array', items: text }), ['parameter-widened info']],
  ['allowEmptyValue', query(text, { allowEmptyValue: true }), query(text), ['allow-empty-value-narrowed warning']],
  ["an upload's types", upload('image/*'), upload('image/png, image/gif'), ['encoding-narrowed breaking']],
  ["a discriminator's value", pets({ dog: 'Dog' }), pets({ hound: 'Dog' }), ['discriminator-changed breaking']],
  ['a subtype', pets({}), pets({}, { required: ['a'] }), ['required-narrowed breaking']],
  [
    'a prefix that moves',
    served('/', '/api/a'),
    served('/api/', '/a'),
    ['path-edited info', 'server-removed info', 'server-added info'],
  ],
  ['a prefix that changes', served('/v1', '/a'), served('/v2', '/a'), ['server-removed breaking', 'server-added info']],
  ['a charset', answering({ content: { 'a/a': {} } }), answering({ content: { 'a/a; charset=utf-8': {} } }), []],
  ...[
    [['a/a; charset=utf-8'], ['a/a; charset=utf-16'], ['encoding-changed breaking']],
    [['a/a'], ['a/a; charset=latin1'], ['encoding-changed breaking']],
    [['a/a; charset=utf-8'], ['a/a;Charset="UTF8"'], []],
    [['a/a; charset=latin1', 'a/a'], ['a/a'], ['media-type-removed breaking']],
    [['a/a'], ['a/a; charset=latin1', 'a/a'], ['media-type-added info']],
  ].map(([olds, news, expected]) => [
    `the charsets ${olds} and ${news}`,
    ...[olds, news].map((types) => answering({ content: Object.fromEntries(types.map((type) => [type, {}])) })),
    expected,
  ]),
  ...[
    [{ enum: ['a'] }, ['enum-narrowed breaking']],
    [{ enum: ['b', 'a'] }, []],
    [{ enum: ['a', 'b', 'c'] }, ['enum-widened info']],
    [{ maxItems: 1 }, ['max-items-narrowed breaking']],
  ].flatMap(([edit, expected]) =>
    [{ type: 'array' }, { type: ['array', 'null'] }].map((list) => {
      const old = { ...list, enum: ['a', 'b'] };
      return [
        `an enum beside ${list.type}: ${JSON.stringify(edit)}`,
        request(old),
        request({ ...old, ...edit }),
        expected,
      ];
    }),
  ),
  ["a schema's file", request({ $ref: 'a.yaml' }), request({ $ref: 'b.yaml' }), ['ref-undecided warning']],
  ["a response's file", answering({ $ref: 'a.yaml' }), answering({ $ref: 'b.yaml' }), ['ref-undecided warning']],
  ["a path's file", api({ '/a': { $ref: 'a.yaml' } }), api({ '/a': { $ref: 'b.yaml' } }), ['ref-undecided warning']],
  ['a PHP type', request({ type: 'int' }), request({ type: 'bool' }), ['type-changed breaking']],
  [
    'overlapping branches',
    request({ anyOf: [onlyA, onlyB] }),
    request({ oneOf: [onlyA, onlyB] }),
    ['one-of-narrowed breaking'],
  ],
  ['a range as a list', request({ type: 'integer', minimum: 1, maximum: 2 }), request({ enum: [2, 1] }), []],
])('judges %s', (_, before, after, expected) => {
  expect(diff(before, after).map(({ id, level }) => `${id} ${level}`)).toEqual(expected);
});

test('a finding spans groups and JSON:API, and names the formats if only some changed', () => {
  const wrapped = (schema) => ({ properties: { data: { properties: { attributes: schema } } } });
  const shop = (json, jsonld, jsonapi) =>
    withOperation(
      {
        responses: {
          200: body({ 'a/a': 'Book-list', 'a/b': 'Book-read', 'a/c': 'Book.jsonld-read', 'a/d': 'Book.jsonapi' }),
        },
      },
      {
        components: {
          schemas: {
            'Book-list': json,
            'Book-read': json,
            'Book.jsonld-read': jsonld,
            'Book.jsonapi': wrapped(jsonapi),
          },
        },
      },
    );
  const messages = (...schemas) => diff(shop(object, object, object), shop(...schemas)).map(({ message }) => message);
  expect(messages(onlyA, onlyA, onlyA)).toEqual(['Book.b: property removed']);
  expect(messages(object, onlyA, object)).toEqual(['Book.b: property removed (jsonld only)']);
});

test.each([
  ['application/json', text, ['style-changed']],
  ['text/plain', text, []],
  ['text/plain', { ...text, maxLength: 3 }, ['max-length-narrowed']],
])('a parameter that moves from a schema to %s content', (type, schema, ids) => {
  const taking = (value) => withOperation({ parameters: [{ name: 'q', in: 'query', ...value }] });
  const changes = diff(taking({ schema: text }), taking({ content: { [type]: { schema } } }));
  expect(changes.map(({ id }) => id)).toEqual(ids);
});

test.each([
  ['an item of a tuple under items', request({ items: [text] }), request({ items: [number] })],
  ['what follows such a tuple', request({ items: [text] }), request({ items: [text], additionalItems: false })],
  [
    'the values of a server variable',
    ...[['eu', 'us'], ['eu']].map((values) =>
      withOperation({}, { servers: [{ url: '/{zone}', variables: { zone: { default: 'eu', enum: values } } }] }),
    ),
  ],
  [
    'a media type that a range used to cover',
    withOperation({ requestBody: { content: { '*/*': {} } } }),
    withOperation({ requestBody: { content: { '*/*': {}, 'application/json': { schema: text } } } }),
  ],
])('narrowing %s is a breaking change', (_, base, next) => {
  expect(breaks(base, next)).toBe(true);
});

const calling = (schema) =>
  withOperation({ callbacks: { done: { '{$url}': { post: { requestBody: carrying(schema) } } } } });
const taking = (content) => withOperation({ requestBody: { content } });
const list = { type: 'array' };
const withId = (id) => request({ properties: { id }, required: ['id'] });

test.each([
  ["a callback's request", calling({ enum: [1] }), calling({ enum: [1, 2] }), ['enum-widened breaking']],
  [
    'a webhook under x-webhooks',
    webhook(text),
    api({}, { 'x-webhooks': webhook(number).webhooks }),
    ['type-changed breaking'],
  ],
  [
    'Accept as a parameter',
    withOperation({}),
    query(text, { name: 'Accept', in: 'header', required: true }),
    ['parameter-narrowed info'],
  ],
  ['the letter case of a header', answering({ headers: { ETag: {} } }), answering({ headers: { etag: {} } }), []],
  [
    'a redirect',
    withOperation({ responses: { 302: {} } }),
    withOperation({ responses: {} }),
    ['status-removed breaking'],
  ],
  ['a media type that a range now covers', taking({ 'a/a': {} }), taking({ 'a/*': {} }), ['media-type-added info']],
  [
    "a stream's items",
    taking({ 'a/a': { itemSchema: text } }),
    taking({ 'a/a': { itemSchema: number } }),
    ['type-changed breaking'],
  ],
  ['a default for explode that is spelled out', query(list), query(list, { explode: true }), []],
  [
    'a required property that is no longer readOnly',
    withId({ readOnly: true }),
    withId({}),
    ['property-narrowed breaking', 'detail-edited info'],
  ],
])('judges %s', (_, before, after, expected) => {
  expect(diff(before, after).map(({ id, level }) => `${id} ${level}`)).toEqual(expected);
});

test('an empty description of the API is no description', () => {
  const info = { title: 'Shop', version: '1' };
  expect(diff(api({}, { info: { ...info, description: '' } }), api({}, { info }))).toEqual([]);
});
