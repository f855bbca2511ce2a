import { expect, test } from 'vitest';
import { merge } from '../../src/index.js';
import { api, body, decorated, ok, ref, schemaNames } from '../support/api.js';

const page = { name: 'page', in: 'query', required: false };
const get = {
  tags: ['A'],
  parameters: [page],
  responses: { 200: body({ 'a/a': 'Old' }), 404: ref('Gone', 'responses') },
};
const shop = api(
  { '/books': { get } },
  {
    servers: [{ url: '/' }],
    tags: [{ name: 'A' }, { name: 'Spare' }],
    components: { schemas: { Old: { example: { parameters: [page] } } }, responses: { Gone: { description: 'Gone' } } },
  },
);
const merged = (fragment) => decorated(shop, merge({ fragment }));
const mergedIntoGet = (fragment) => merged({ paths: { '/books': { get: fragment } } });

test('merges objects and tags, and replaces other lists', async () => {
  const document = await merged({
    info: { title: 'New' },
    servers: [{ url: '/v2' }],
    tags: [{ name: 'A', description: 'First' }, { name: 'B' }],
    paths: { '/health': { get: ok } },
  });
  expect(document).toEqual({
    ...shop,
    info: { title: 'New', version: '1' },
    servers: [{ url: '/v2' }],
    tags: [{ name: 'A', description: 'First' }, { name: 'Spare' }, { name: 'B' }],
    paths: { ...shop.paths, '/health': { get: ok } },
  });
});

test('merges parameters by name and location', async () => {
  const cookie = { name: 'page', in: 'cookie' };
  const { paths } = await mergedIntoGet({ parameters: [cookie, { name: 'page', in: 'query', required: true }] });
  expect(paths['/books'].get.parameters).toEqual([{ ...page, required: true }, cookie]);
});

test('does not take an example for parameters', async () => {
  const { components } = await merged({ components: { schemas: { Old: { example: { parameters: [] } } } } });
  expect(components.schemas.Old.example.parameters).toEqual([]);
});

test('edits a copy of a shared response', async () => {
  const { paths } = await mergedIntoGet({ responses: { 404: { headers: {} } } });
  expect(paths['/books'].get.responses[404]).toEqual({ description: 'Gone', headers: {} });
});

test('drops a schema that it replaced, and keeps one that it declares', async () => {
  const paths = { '/books': { get: { responses: { 200: body({ 'a/a': 'New' }) } } } };
  expect(schemaNames(await merged({ paths, components: { schemas: { New: {}, Extra: {} } } }))).toEqual([
    'New',
    'Extra',
  ]);
});

test('refuses a fragment that refers to nothing', async () => {
  await expect(mergedIntoGet({ requestBody: body({ 'a/a': 'Nope' }) })).rejects.toThrow('#/components/schemas/Nope');
});

test.each([
  [{ server: [] }, 'no key "server" here. Did you mean "servers"?'],
  [{ paths: { '/books': { get: { descripton: '' } } } }, 'Did you mean "description"?'],
  [{ paths: { '/books/**': { get: { deprecated: true } } } }, 'is a glob'],
  [{ paths: { books: {} } }, 'does not start with /'],
  [{ overlay: '1.0.0', actions: [] }, 'this is an overlay'],
])('refuses %j', async (fragment, message) => {
  await expect(merged(fragment)).rejects.toThrow(message);
});
