import { expect, test } from 'vitest';
import { foldChanges } from '../../src/diff/folding.js';
import { api, ok, ref, returning } from '../support/api.js';
import { changesBetween } from '../support/changes.js';
import { carrying, number, object, response, text, withOperation } from './documents.js';

/** Also checks that no change, and none of its operations, is lost or made milder. */
function entries(base, next) {
  const changes = changesBetween(base, next);
  const folded = foldChanges(changes);
  for (const change of changes.filter(({ level }) => level === 'breaking')) {
    const holders = folded.filter((entry) => entry.changes.includes(change));
    expect(new Set(holders.map(({ level }) => level))).toEqual(new Set(['breaking']));
    expect(holders.flatMap(({ operations }) => operations)).toEqual(expect.arrayContaining([...change.operations]));
  }
  return folded.map(({ level, sentence }) => `${level} ${sentence}`);
}

const serving = (schemas, pathItem: (schema) => object = (schema) => ({ get: returning(schema) }), bases = {}) =>
  api(Object.fromEntries(Object.keys(schemas).map((name) => [`/${name}`, pathItem(ref(name))])), {
    components: { schemas: { ...schemas, ...bases } },
  });
const each = (names, schemaOf) => Object.fromEntries(names.map((name) => [name, schemaOf(name)]));

test('the same fields leave several classes', () => {
  const having = (fields) => serving(each(['Fee', 'Tax'], () => object(fields)));
  expect(entries(having({ '@id': text, '@type': text }), having({}))).toEqual([
    'breaking @id, @type of Fee, Tax: property removed',
  ]);
});

test('one kind of change in the fields of a class keeps each value', () => {
  const book = (title, year) => serving({ Book: object({ title, year }) });
  expect(entries(book(text, number), book(number, text))).toEqual([
    'breaking Book.title: now a number instead of a string; Book.year: now a string instead of a number',
  ]);
});

test.each([
  [['A', 'B'], 2],
  [['A', 'B', 'C'], 1],
])('other fields become required in the bodies %j', (names, amount) => {
  const patches = (isRequired) =>
    serving(
      each(names, (name) => object({ [`of${name}`]: text }, { required: isRequired ? [`of${name}`] : [] })),
      (schema) => ({ patch: { ...ok, requestBody: carrying(schema) } }),
    );
  const folded = entries(patches(false), patches(true));
  expect(folded).toHaveLength(amount);
  for (const name of names) expect(folded.join()).toContain(`${name}.of${name}: now required`);
});

const schemas = { Book: object({ title: text, year: number }) };

test.each([
  ['an object', ref('Book')],
  ['a list', { type: 'array', items: ref('Book') }],
])('a response that was %s loses its schema', (_, schema) => {
  expect(entries(response(schema, schemas), response(undefined, schemas))).toEqual([
    'breaking response 200: schema removed',
  ]);
});

test('a field that also leaves its class is not put down to a lost schema', () => {
  const shop = (schema, Book) =>
    api(
      { '/a': { get: returning(schema) }, '/b': { get: returning(ref('Book')) } },
      { components: { schemas: { Book } } },
    );
  expect(entries(shop(ref('Book'), schemas.Book), shop({}, object({ year: number }))).sort()).toEqual([
    'breaking Book.title: property removed',
    'breaking response 200: schema removed',
  ]);
});

test('a schema that only loses its type explains nothing else', () => {
  expect(entries(response(schemas.Book), response({ properties: { year: number } }))).toHaveLength(2);
});

test('the variants of a filter go together, apart from a filter of another operation', () => {
  const filters = (...names) => ({ get: { ...ok, parameters: names.map((name) => ({ name, in: 'query' })) } });
  const before = api({ '/a': filters('x', 'x[]', 'x[gt]'), '/b': filters('y') });
  expect(entries(before, api({ '/a': filters(), '/b': filters() }))).toEqual([
    'breaking query parameters x, x[], x[gt]: removed',
    'breaking query parameter y: removed',
  ]);
});

const answering = (...statuses) => ({ responses: each(statuses, () => ({ description: '' })) });

test.each([
  [200, 201, 'breaking'],
  [400, 422, 'warning'],
])('status %i is replaced by %i', (old, current, level) => {
  expect(entries(withOperation(answering(old)), withOperation(answering(current)))).toEqual([
    `${level} response ${old}: replaced by ${current}`,
  ]);
});

test('a status is replaced only in the operations that gain the other', () => {
  const before = api({ '/a': { get: answering(200) }, '/b': { get: answering(200, 204) } });
  const after = api({ '/a': { get: answering(201) }, '/b': { get: answering(204) } });
  expect(foldChanges(changesBetween(before, after))).toMatchObject([
    { sentence: 'response 200: replaced by 201', operations: ['GET /a'] },
    { sentence: 'response 200: removed', operations: ['GET /b'] },
  ]);
});

test("a change to a format's base names the classes that include it", () => {
  const shop = (fields) =>
    serving(
      each(['Fee', 'Tax'], () => ({ allOf: [ref('HydraItemBaseSchema'), object({ label: text })] })),
      undefined,
      { HydraItemBaseSchema: object(fields), Unused: { allOf: [ref('HydraItemBaseSchema'), object({})] } },
    );
  expect(entries(shop({ '@id': text }), shop({}))).toEqual(['breaking Fee.@id, Tax.@id: property removed']);
  expect(entries(shop({ '@id': text }), shop({ '@id': number }))).toEqual([
    'breaking Fee.@id, Tax.@id: now a number instead of a string',
  ]);
});

test('an accepted change does not fold with one that is not', () => {
  const [first, second] = changesBetween(serving(schemas), serving({ Book: object({}) }));
  expect(foldChanges([{ ...first, level: 'info', isAccepted: true }, second]).map(({ level }) => level)).toEqual([
    'breaking',
    'info',
  ]);
});

test("a change to a format's base is filed under the resource of its operations", () => {
  const shop = (fields) =>
    serving({ Fee: { allOf: [ref('HydraItemBaseSchema')] } }, undefined, { HydraItemBaseSchema: object(fields) });
  expect(changesBetween(shop({ '@id': text }), shop({}))).toMatchObject([{ resource: 'Fee' }]);
});
