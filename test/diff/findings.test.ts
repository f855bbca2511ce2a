// What is found, how it is grouped, and what it is called.

import { describe, expect, test } from 'vitest';
import { decorate, diff, read, repair } from '../../src/index.js';
import { api, body, ok, ref, returning } from '../support/api.js';
import { changesBetween } from '../support/changes.js';
import { corpus } from '../support/corpus.js';
import { examples } from '../support/examples.js';
import { findings, number, object, problems, request, response, text, withOperation } from './documents.js';

describe('a union', () => {
  const [person, company] = [object({ name: text }), object({ name: text, vat: text })];
  const named = (Company) => response({ anyOf: [ref('Person'), ref('Company')] }, { Person: person, Company });

  test.each([object({}), { type: 'object' }, {}])('shows a break behind the open branch %j', (open) => {
    const page = (item) => response({ anyOf: [object({ item }), open] });
    expect(problems(page(company), page(person))).toEqual(['breaking response 200.item.vat: property removed']);
  });

  test('may gain a branch beside an open one', () => {
    const strict = object({ a: text }, { required: ['a'] });
    expect(problems(request({ type: 'object' }), request({ anyOf: [strict, { type: 'object' }] }))).toEqual([]);
  });

  test('shows a break in a branch that becomes the twin of its neighbour', () => {
    expect(problems(named(company), named(person))).toEqual(['breaking Company.vat: property removed']);
    const inline = (second) => response({ anyOf: [person, second] });
    expect(problems(inline(company), inline({ ...person }))).toEqual(['breaking response 200.vat: property removed']);
  });

  test('loses nothing with a twin', () => {
    const schemas = { Person: person, Company: { ...person } };
    const [both, one] = [{ anyOf: [ref('Person'), ref('Company')] }, ref('Person')];
    expect(findings(request(both, schemas), request(one, schemas))).toEqual([]);
    expect(findings(response(one, schemas), response(both, schemas))).toEqual([]);
  });
});

test.each([
  [
    { type: 'array', properties: { a: text } },
    { type: 'array', properties: {} },
    'properties.a {"type":"string"} → none',
  ],
  [{ type: 'integer', maxLength: 2 }, { type: 'integer', maxLength: 1 }, 'maxLength 2 → 1'],
  [{ type: 'boolean' }, { type: 'boolean', format: 'bit' }, 'format none → "bit"'],
])('an edit that %j ignores is info', (before, after, sentence) => {
  expect(findings(request(before), request(after))).toEqual([`info request body: ${sentence}`]);
});

describe('security', () => {
  const paths = Object.fromEntries(
    ['a', 'b'].map((scope) => [`/${scope}`, { get: { ...ok, security: [{ S: [scope] }] } }]),
  );
  const guarded = (S) => api(paths, { components: { securitySchemes: { S } } });
  const key = (location, name) => ({ type: 'apiKey', in: location, name });
  const oauth = (flows) => ({ type: 'oauth2', flows });
  const password = { tokenUrl: '/token' };

  test.each([
    [key('query', 'key'), key('query', 'Key'), ['security-changed']],
    [key('cookie', 'key'), key('cookie', 'Key'), ['security-changed']],
    [key('header', 'key'), key('header', 'Key'), []],
    [{ type: 'http', scheme: 'bearer' }, { type: 'http', scheme: 'Bearer' }, []],
    [{ type: 'http', scheme: 'bearer' }, { type: 'http', scheme: 'basic' }, ['security-changed']],
    [oauth({ password }), oauth({ password, implicit: { authorizationUrl: '/a' } }), []],
    [oauth({ password, implicit: { authorizationUrl: '/a' } }), oauth({ password }), ['security-narrowed']],
    [oauth({ password }), oauth({ clientCredentials: password }), ['security-changed']],
    [oauth({ password }), oauth({ password: { ...password, authorizationUrl: '/a' } }), []],
  ])('a scheme going from %j to %j', (before, after, ids) => {
    const changes = diff(guarded(before), guarded(after));
    expect(changes).toHaveLength(1);
    expect(changes.filter(({ level }) => level !== 'info').map(({ id }) => id)).toEqual(ids);
  });

  test('an edit to a scheme is one finding for all scopes', () => {
    expect(diff(guarded(oauth({ password })), guarded(oauth({ password: { tokenUrl: '/v2' } })))).toMatchObject([
      { message: 'security scheme S: password /token → password /v2', operations: ['GET /a', 'GET /b'] },
    ]);
  });

  test("an operation inherits the root's, unless it has its own", () => {
    const inheriting = (security) => api({ '/a': { get: ok }, '/b': { get: { ...ok, security: [] } } }, { security });
    expect(diff(inheriting([]), inheriting([{ S: [] }]))).toMatchObject([
      { level: 'breaking', operations: ['GET /a'] },
    ]);
  });
});

describe('one edit is one finding', () => {
  const offering = (content, schemas = {}) =>
    api(
      { '/books': { get: { tags: ['Book'], responses: { 200: { description: '', content } } } } },
      { components: { schemas } },
    );

  test('across filters', () => {
    const filters = (allowEmptyValue) =>
      withOperation({ parameters: ['b', 'a'].map((name) => ({ name, in: 'query', allowEmptyValue })) });
    expect(findings(filters(true), filters(false))).toEqual([
      'warning query parameters a, b: allowEmptyValue true → false',
    ]);
  });

  test('across the media types that a response loses', () => {
    expect(findings(offering({ 'a/a': {}, 'a/b': {}, 'a/c': {} }), offering({ 'a/b': {} }))).toEqual([
      'breaking response 200: a/a, a/c removed',
    ]);
  });

  test.each([
    ['response 200[].author.name', {}],
    ['Book.author.name', { Book: {} }],
  ])('across the envelopes of an inline collection, as %s', (label, schemas) => {
    const list = (items) => ({ type: 'array', items });
    const page = (author) => {
      const book = () => object({ author });
      const content = {
        'application/json': { schema: list(book()) },
        'application/ld+json': { schema: object({ member: list(book()) }) },
        'application/vnd.api+json': { schema: object({ data: list(object({ attributes: book() })) }) },
      };
      return offering(content, schemas);
    };
    expect(findings(page(object({ name: text })), page(object({})))).toEqual([`breaking ${label}: property removed`]);
  });

  test('across a named schema and an inline one, at the named one', () => {
    const shop = (Book) =>
      offering(
        {
          'application/json': { schema: ref('Book') },
          'application/vnd.api+json': { schema: object({ data: object({ attributes: { ...Book } }) }) },
        },
        { Book },
      );
    expect(diff(shop(object({ a: text })), shop(object({})))).toMatchObject([
      { pointer: '#/components/schemas/Book/properties/a' },
    ]);
  });

  test('across schemas with unrelated names that one body offers, and no others', () => {
    const { content } = body({ 'application/json': 'Book', 'application/ld+json': 'LinkedBook' });
    const shop = (schema) => offering(content, { Book: schema, LinkedBook: schema, Pen: schema });
    expect(findings(shop(object({ a: text })), shop(object({})))).toEqual([
      'breaking Book.a: property removed',
      'info Pen.a: property removed',
    ]);
  });
});

describe('a label', () => {
  const User = object({ email: text, boss: ref('User'), home: ref('Address') });
  const Team = object({ name: text, boss: ref('Team'), home: ref('Address') });
  const shop = (owner, Address = object({ zip: text })) =>
    response(ref('Book'), { Book: object({ owner }), User, Team, Address });

  test('names the property whose $ref changed, and a schema behind it that changed itself', () => {
    const changes = diff(shop(ref('User')), shop({ allOf: [ref('Team')] }, object({})));
    expect(changes.map(({ message, pointer }) => `${message} ${pointer}`).sort()).toEqual([
      'Address.zip: property removed #/components/schemas/Address/properties/zip',
      'Book.owner.boss.email: property removed #/components/schemas/Book/properties/owner',
      'Book.owner.boss.name: optional property added #/components/schemas/Book/properties/owner',
      'Book.owner.email: property removed #/components/schemas/Book/properties/owner',
      'Book.owner.name: optional property added #/components/schemas/Book/properties/owner',
    ]);
  });

  test('names the schema if that was only renamed', () => {
    const named = (name, schema) => response(ref('Book'), { Book: object({ owner: ref(name) }), [name]: schema });
    expect(problems(named('User-a', object({ email: text })), named('User-b', object({})))).toEqual([
      'breaking User.email: property removed',
    ]);
  });

  test('names the class of a body that shows other serialization groups', () => {
    const schemas = { 'User-a': object({ email: text }), 'User-b': object({}) };
    expect(problems(response(ref('User-a'), schemas), response(ref('User-b'), schemas))).toEqual([
      'breaking User.email: property removed',
    ]);
  });

  test('keeps its format and its place when the schema was renamed', () => {
    const book = object({ isbn: text });
    const offering = (name, schema) =>
      withOperation(
        { responses: { 200: body({ 'application/json': 'Book-read', 'application/ld+json': name }) } },
        { components: { schemas: { 'Book-read': book, [name]: schema } } },
      );
    expect(changesBetween(offering('Book.jsonld-read', book), offering('Book.jsonld', object({})))[0]).toMatchObject({
      message: 'Book.isbn: property removed (jsonld only)',
      pointer: '#/components/schemas/Book.jsonld-read/properties/isbn',
      path: ['components', 'schemas', 'Book.jsonld', 'properties', 'isbn'],
    });
  });
});

describe('a fingerprint', () => {
  const fingerprintOf = (base, next) => changesBetween(base, next)[0].fingerprint;
  const long = 'a'.repeat(70);
  const keyed = (name) =>
    withOperation(
      { security: [{ S: [] }] },
      { components: { securitySchemes: { S: { type: 'apiKey', in: 'header', name } } } },
    );
  const filters = (names) =>
    withOperation({
      parameters: ['a', 'b'].map((name) => ({ name, in: 'query', allowEmptyValue: !names.includes(name) })),
    });
  const formats = (json, jsonld) =>
    withOperation(
      { responses: { 200: body({ 'application/json': 'Book', 'application/ld+json': 'Book.jsonld' }) } },
      { components: { schemas: { Book: json, 'Book.jsonld': jsonld } } },
    );
  const exchanging = (sent, received) =>
    withOperation(
      { requestBody: body({ 'a/a': 'Book-write' }), ...returning(ref('Book-read')) },
      { components: { schemas: { 'Book-write': sent, 'Book-read': received } } },
    );

  test.each([
    ['a scheme', keyed('A'), keyed('B'), keyed('C')],
    ['a long value', response({ enum: [1] }), response({ enum: [1, `${long}b`] }), response({ enum: [1, `${long}c`] })],
    ['a condition', request({}), request({ not: ref('A') }, { A: text }), request({ not: ref('A') }, { A: number })],
    [
      'a branch',
      ...[[], [object({ a: text })], [object({ b: text })]].map((more) => response({ anyOf: [text, number, ...more] })),
    ],
    ['the order of a default', ...[[1], [1, 2], [2, 1]].map((value) => request({ default: value }))],
    ['more filters', filters([]), filters(['a']), filters(['a', 'b'])],
    ['more formats', formats(text, text), formats(text, number), formats(number, number)],
    ['the request too', exchanging(text, text), exchanging(text, number), exchanging(number, number)],
  ])('tells one edit from the next: %s', (_, base, first, second) => {
    expect(fingerprintOf(base, first)).not.toBe(fingerprintOf(base, second));
  });

  test('survives another order, another place and other edits', () => {
    const moved = response({ allOf: [{ enum: [3, 2, 1] }], title: 'New' });
    expect(fingerprintOf(response({ enum: [1] }), moved)).toBe(
      fingerprintOf(response({ enum: [1] }), response({ enum: [1, 2, 3] })),
    );
  });
});

describe('what repair fixes', () => {
  const inputs = examples
    .filter(({ title }) => title.startsWith('repair/'))
    .map(({ title, find }) => ({ name: title, text: find('input.yaml') ?? find('input.json') }));

  test.each([...inputs, ...corpus])('is no break in $name', async ({ text: input }) => {
    const { value } = await read(input);
    expect(problems(value, (await decorate(value, [repair()])).document)).toEqual([]);
  });

  test('hides no break that comes with it', () => {
    expect(findings(request({ type: 'int', maximum: 9 }), request({ type: 'integer', maximum: 5 }))).toEqual([
      'breaking request body: maximum 9 → 5',
      'info document: errors fixed, as repair does (php-type)',
    ]);
    expect(problems(api({ a: { get: ok } }), api({}))).toEqual(['breaking GET a: removed']);
  });
});

test('a new OAuth flow is no break for a webhook that has the security of the document', () => {
  const flow = { tokenUrl: '/token', scopes: {} };
  const withFlows = (flows) =>
    api(
      { '/a': { get: ok } },
      {
        webhooks: { shipped: { post: ok } },
        security: [{ oauth: [] }],
        components: { securitySchemes: { oauth: { type: 'oauth2', flows } } },
      },
    );
  expect(problems(withFlows({ password: flow }), withFlows({ password: flow, clientCredentials: flow }))).toEqual([]);
});
