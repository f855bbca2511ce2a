import { expect, test } from 'vitest';
import { dedupeSchemas, read } from '../../src/index.js';
import { api, decorated, ref, schemaNames } from '../support/api.js';

const text = { type: 'string' };
const pick = { propertyName: 'kind' };

test.each([
  ['variants of one resource', { 'A.jsonld': text, 'A-read': text, B: text }, {}, ['A-read', 'B']],
  ['any with --all', { B: text, 'A.jsonld': text, A: text }, { all: true }, ['A']],
  ['in any key order', { A: { type: 'a', title: 'b' }, 'A-x': { title: 'b', type: 'a' } }, {}, ['A']],
  [
    'through cycles',
    { A: { items: ref('B') }, B: { not: ref('A') }, 'A-x': { items: ref('B-x') }, 'B-x': { not: ref('A-x') } },
    {},
    ['A', 'B'],
  ],
  [
    'not over a distant difference',
    {
      A: { items: ref('B') },
      'A-x': { items: ref('B-x') },
      B: { not: ref('C') },
      'B-x': { not: ref('C-x') },
      C: text,
      'C-x': {},
    },
    {},
    ['A', 'A-x', 'B', 'B-x', 'C', 'C-x'],
  ],
  [
    'not when examples differ',
    { A: { example: ref('B') }, 'A-x': { example: ref('B-x') }, B: text, 'B-x': text },
    {},
    ['A', 'A-x', 'B'],
  ],
  [
    'not the branches of a discriminator',
    { P: { oneOf: [ref('A'), ref('B')], discriminator: pick }, A: text, B: text },
    { all: true },
    ['P', 'A', 'B'],
  ],
  [
    'not the children of a discriminator',
    { P: { discriminator: pick }, A: { allOf: [ref('P')] }, B: { allOf: [ref('P')] } },
    { all: true },
    ['P', 'A', 'B'],
  ],
])('merges %s', async (_, schemas, options, names) => {
  expect(schemaNames(await decorated(api({}, { components: { schemas } }), dedupeSchemas(options)))).toEqual(names);
});

test('repoints references, also those into a schema', async () => {
  const schemas = { A: { items: text }, 'A-x': { items: text }, B: { allOf: [ref('A-x'), ref('A-x/items')] } };
  const { components } = await decorated(api({}, { components: { schemas } }), dedupeSchemas());
  expect(components.schemas.B.allOf).toEqual([ref('A'), ref('A/items')]);
});

test('tells apart numbers that JavaScript rounds to one', async () => {
  const { value } = await read(
    '{"openapi":"3.1.0","components":{"schemas":{"A":{"maximum":9223372036854775807},"A-x":{"maximum":9223372036854775806}}}}',
  );
  expect(schemaNames(await decorated(value, dedupeSchemas()))).toEqual(['A', 'A-x']);
});
