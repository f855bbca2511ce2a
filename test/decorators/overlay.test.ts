import { expect, test } from 'vitest';
import { decorate, overlay } from '../../src/index.js';
import { api, ref } from '../support/api.js';

const shop = api(
  {},
  { 'x-list': [1, 2, 2, 3], components: { schemas: { A: { items: ref('B'), required: ['a'] }, B: {} } } },
);
const HEAD = 'overlay: 1.1.0\ninfo: { title: a, version: "1" }\nactions:\n';
const applyText = (text) => decorate(shop, [overlay({ file: 'o.yaml' })], { readFile: async () => Buffer.from(text) });
const apply = (...actions) => applyText(HEAD + actions.map((action) => `  - ${JSON.stringify(action)}\n`).join(''));
const schemas = (A, B = {}) => ({ components: { schemas: { A, B } } });

test.each([
  [{ target: "$['x-list'][?@ < 3]", remove: true }, { 'x-list': [3] }],
  [{ target: "$['x-list'][0, 0, 2]", remove: true }, { 'x-list': [2, 3] }],
  [{ target: "$['x-list']", update: [4, 5] }, { 'x-list': [1, 2, 2, 3, 4, 5] }],
  [{ target: "$['x-list']", update: 4 }, { 'x-list': [1, 2, 2, 3, 4] }],
  [{ target: '$.info.title', update: 'New' }, { info: { title: 'New', version: '1' } }],
  [{ target: '$.info.title', copy: '$.openapi' }, { info: { title: '3.1.0', version: '1' } }],
  [{ target: '$..schemas.A', update: { required: ['b'] } }, schemas({ items: ref('B'), required: ['a', 'b'] })],
  [{ target: '$..items', remove: true, update: {} }, schemas({ required: ['a'] })],
])('applies %j', async (action, changed) => {
  expect((await apply(action)).document).toEqual({ ...shop, ...changed });
});

test('warns of a target that matches nothing', async () => {
  expect((await apply({ target: '$.nope', remove: true })).warnings).toEqual([
    'overlay: o.yaml:4:3: action 1 ($.nope) matches nothing.',
  ]);
});

test('lets a later action mend a reference', async () => {
  const { document } = await apply(
    { target: '$..schemas.B', remove: true },
    { target: '$..schemas', update: { B: { title: 'B' } } },
  );
  expect(document.components.schemas.B).toEqual({ title: 'B' });
});

test.each([
  [{ target: '$..schemas.B', remove: true }, 'action 1 ($..schemas.B) leaves "#/components/schemas/B" dangling'],
  [{ target: '$[', remove: true }, /o.yaml:4:\d+: "\$\[" is no RFC 9535 JSONPath/],
  [{ target: '$', delete: true }, 'unknown key "delete"'],
  [{ target: '$', update: { info: [] } }, 'cannot merge a list into an object at #/info'],
  [{ target: '$.info', copy: '$.*' }, 'must copy one node'],
  [{ target: '$', remove: true }, 'whole document'],
])('refuses %j', async (action, message) => {
  await expect(apply(action, { target: '$', update: { 'x-later': 1 } })).rejects.toThrow(message);
});

test('refuses a file that is no overlay', async () => {
  await expect(applyText('openapi: 3.1.0')).rejects.toThrow('o.yaml:1:1: an overlay starts with');
});
