// Mistakes that other OpenAPI filters have made. Every case is split for the audience `public`.
import { describe, expect, test } from 'vitest';
import { type Dict, split } from '../../src/index.js';
import { documentWith, marked, ref, returning, transform } from '../support/api.js';
import { operationsIn, parseText } from '../support/oracle.js';

const PUBLIC = { 'x-apiplatform-tag': 'public' };
const KEY = { type: 'apiKey', in: 'header', name: 'Key' };
const DATA = { ...ref('Unused'), tags: ['Unused'], properties: { a: ref('Unused') }, get: marked('internal') };

const published = async (fields: Dict): Promise<object> =>
  parseText(await transform(JSON.stringify(documentWith(fields), null, 4), split({ tag: 'public' })));

const only = (get: Dict, fields: Dict = {}): Dict => ({ paths: { '/a': { get } }, ...fields });
const serving = (schema: Dict, schemas: Dict): Dict => only(returning(schema, PUBLIC), { components: { schemas } });
const beside = (get: Dict, item: Dict): Dict => ({ paths: { '/a': { get }, '/b': item } });
const linking = (links: Dict): Dict => marked('public', { responses: { 200: { description: 'OK', links } } });
const callback = (post: Dict): Dict => ({ callbacks: { done: { '{$request.body#/url}': { post } } } });
const pet = (mapping: Dict = {}): Dict => ({ discriminator: { propertyName: 'kind', mapping } });
const extending = (base: string): Dict => ({ allOf: [ref(base)] });
const open = marked('public');

describe('data is not taken for structure', () => {
  test.each<[string, Dict]>([
    ['example', { example: DATA }],
    ['examples', { examples: [DATA] }],
    ['default', { default: DATA }],
    ['enum', { enum: [DATA] }],
    ['const', { const: DATA }],
  ])('inside %s', async (_, Book) => {
    const input = { ...serving(ref('Book'), { Book, Unused: {} }), tags: [{ name: 'Unused' }] };
    expect(await published(input)).toEqual(documentWith(serving(ref('Book'), { Book })));
  });

  test.each(['example', 'default', 'enum', 'content', 'links', '$ref', 'constructor', '__proto__'])(
    'a property named %s',
    async (name) => {
      const input = serving({ properties: { [name]: ref('Used') } }, { Used: {} });
      expect(JSON.stringify(await published(input))).toBe(JSON.stringify(documentWith(input)));
    },
  );
});

describe('not too much is pruned', () => {
  test.each<[string, Dict]>([
    ['a pointer in a mapping', serving(pet({ cat: '#/components/schemas/Cat' }), { Cat: {} })],
    ['a bare name in a mapping', serving(pet({ cat: 'Cat' }), { Cat: {} })],
    ['subtypes of a discriminator', serving(ref('Pet'), { Pet: pet(), Cat: extending('Pet'), Manx: extending('Cat') })],
    ['a pointer into a schema', serving(ref('Book/properties/id'), { Book: { properties: { id: {} } } })],
    ['an escaped pointer', serving(ref('a~1b~0c'), { 'a/b~c': {} })],
    ['a percent-encoded pointer', serving(ref('Caf%C3%A9%3Ajsonld'), { 'Café:jsonld': {} })],
    ['an extension', serving({ 'x-item': ref('Book') }, { Book: {} })],
    [
      'an unmarked callback and its schema',
      only(marked('public', callback(returning(ref('Event')))), { components: { schemas: { Event: {} } } }),
    ],
    [
      'a scheme that an operation names',
      only(marked('public', { security: [{ key: [] }] }), { components: { securitySchemes: { key: KEY } } }),
    ],
    [
      'a scheme that the root names',
      only(open, { security: [{ key: [] }], components: { securitySchemes: { key: KEY } } }),
    ],
    ['a scheme that nothing ever named', only(open, { components: { securitySchemes: { key: KEY } } })],
    ['an empty requirement and an empty schema', only(marked('public', { security: [{}] }))],
    [
      'a link to a kept operation',
      beside(linking({ b: { operationId: 'b' } }), { get: marked('public', { operationId: 'b' }) }),
    ],
    [
      'the ancestors of a tag',
      only(marked('public', { tags: ['C'] }), {
        openapi: '3.2.0',
        tags: [{ name: 'A' }, { name: 'B', parent: 'A' }, { name: 'C', parent: 'B' }],
      }),
    ],
  ])('%s', async (_, input) => {
    expect(await published(input)).toEqual(documentWith(input));
  });
});

describe('not too little is pruned', () => {
  const tagged = marked('public', { tags: ['A'] });
  const hidden = { get: marked('internal', { operationId: 'b', tags: ['B'], security: [{ key: [] }] }) };
  const staying = { self: { operationRef: '#/paths/~1a/get' } };

  test.each<[string, Dict, Dict]>([
    ['a cycle', serving({}, { A: { items: ref('B') }, B: { items: ref('A') } }), only(open)],
    ['a chain', serving({}, { C: {}, B: ref('C'), A: ref('B') }), only(open)],
    [
      'subtypes of a plain base',
      serving(ref('Pet'), { Pet: {}, Cat: extending('Pet') }),
      serving(ref('Pet'), { Pet: {} }),
    ],
    ['a path left with parameters', beside(open, { parameters: [{ name: 'q', in: 'query' }], ...hidden }), only(open)],
    [
      'root tags',
      { ...beside(tagged, hidden), tags: [{ name: 'A' }, { name: 'B' }] },
      only(tagged, { tags: [{ name: 'A' }] }),
    ],
    [
      'tag groups',
      { ...beside(tagged, hidden), 'x-tagGroups': [{ tags: ['A', 'B'] }, { tags: ['B'] }] },
      only(tagged, { 'x-tagGroups': [{ tags: ['A'] }] }),
    ],
    [
      'the unused child of a tag',
      only(tagged, { openapi: '3.2.0', tags: [{ name: 'A' }, { name: 'B', parent: 'A' }] }),
      only(tagged, { openapi: '3.2.0', tags: [{ name: 'A' }] }),
    ],
    ['a link by operationId', beside(linking({ ...staying, b: { operationId: 'b' } }), hidden), only(linking(staying))],
    [
      'a link by operationRef',
      beside(linking({ ...staying, b: { operationRef: '#/paths/~1b/get' } }), hidden),
      only(linking(staying)),
    ],
    [
      'a link behind a $ref',
      {
        ...beside(linking({ ...staying, b: ref('B', 'links') }), hidden),
        components: { links: { B: { operationId: 'b' } } },
      },
      only(linking(staying)),
    ],
    [
      'a webhook',
      only(open, { webhooks: { sold: { post: returning(ref('Sale')) } }, components: { schemas: { Sale: {} } } }),
      only(open),
    ],
    [
      'a path item behind a $ref',
      { ...beside(open, ref('B', 'pathItems')), components: { pathItems: { B: hidden } } },
      only(open),
    ],
    [
      'a scheme of removed operations',
      { ...beside(open, hidden), components: { securitySchemes: { key: KEY } } },
      only(open),
    ],
  ])('%s', async (_, input, expected) => {
    expect(await published(input)).toEqual(documentWith(expected));
  });

  const halves = { get: marked('public', { summary: 'Shown' }), post: marked('internal') };
  test.each([
    ['B', { B: halves }],
    ['0', [halves]],
  ])('the internal half of the path item %s behind a $ref', async (name, pathItems) => {
    const output = JSON.stringify(
      await published({ ...beside(open, ref(name, 'pathItems')), components: { pathItems } }),
    );
    expect(output).toContain('Shown');
    expect(output).not.toContain('internal');
  });
});

describe('the right operations are kept', () => {
  test.each<[string, Dict, string[]]>([
    ['no marker', { post: returning({}) }, []],
    ['an OpenAPI tag of the same name', { post: returning({}, { tags: ['public'] }) }, []],
    ['a marker that only starts alike', { post: marked('public-beta') }, []],
    ['a list of markers', { post: marked(['partner', 'public']), put: marked(['partner']) }, ['POST /b']],
    ['a public query', { query: open, post: marked('internal') }, ['QUERY /b']],
    ['an internal query', { query: marked('internal'), post: open }, ['POST /b']],
    ['additionalOperations', { additionalOperations: { COPY: open, PURGE: marked('internal') } }, ['COPY /b']],
  ])('%s', async (_, item, expected) => {
    const output = await published({ openapi: '3.2.0', ...beside(open, item) });
    expect([...operationsIn(output).keys()]).toEqual(['GET /a', ...expected]);
  });
});
