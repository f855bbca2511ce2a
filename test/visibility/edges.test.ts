// Narrow rules of the guarantee that no random shop meets.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref, returning } from '../support/api.js';

const secret = { type: 'string', 'x-internal': true };
const withBook = (Book, fields) =>
  api({ '/books': { get: returning(ref('Book'), fields) } }, { components: { schemas: { Book } } });

test.each([
  ['example', (sample) => sample],
  ['default', (sample) => sample],
  ['const', (sample) => sample],
  ['examples', (sample) => [sample]],
  ['enum', (sample) => [sample]],
])("a hidden field leaves the schema's %s", async (key, wrap) => {
  const input = withBook({ properties: { title: {}, margin: secret }, [key]: wrap({ title: 'Emma', margin: '3' }) });
  const { components } = await decorated(input, oas.hide());
  expect(components.schemas.Book[key]).toEqual(wrap({ title: 'Emma' }));
});

test('a sorting parameter is known by its values, also if it has the name of a hidden field', async () => {
  const sorting = (name) => ({ name, in: 'query', schema: { enum: ['asc', 'desc'] } });
  const parameters = [sorting('rank[rank]'), sorting('rank[title]')];
  const { paths } = await decorated(withBook({ properties: { title: {}, rank: secret } }, { parameters }), oas.hide());
  expect(paths['/books'].get.parameters).toEqual([sorting('rank[title]')]);
});

test('a removed operation is known by its id, also at another route', async () => {
  const pay = { ...ok, operationId: 'pay' };
  const input = api({ '/books': { get: ok }, '/pay': { post: { ...pay, 'x-internal': true } } });
  const moving = {
    name: 'moving',
    apply: (document) => ({ ...document, paths: { ...document.paths, '/v2/wages': { post: pay } } }),
  };
  await expect(decorated(input, oas.hide(), moving)).rejects.toThrow('moving adds #/paths/~1v2~1wages');
});

test("a field hidden in a resource does not hide its namesake in the client's errors", async () => {
  const failing = { responses: { ...ok.responses, 404: body({ 'application/problem+json': 'Error' }) } };
  const input = api(
    { '/books': { get: returning(ref('Book')) }, '/pay': { get: { ...failing, 'x-internal': true } } },
    {
      components: {
        schemas: {
          Book: { properties: { name: {}, detail: secret } },
          Error: { properties: { title: {}, detail: {}, status: {}, instance: secret } },
        },
      },
    },
  );
  const { schemas } = (await decorated(input, oas.hide(), oas.client())).components;
  const error = Object.values(schemas).find(({ properties }) => properties?.status);
  expect(Object.keys(error.properties)).toEqual(['title', 'detail', 'status']);
});

test.each([oas.hide(), oas.split({ excludeTag: 'internal' })])(
  '$name refuses routes that it cannot see',
  async (step) => {
    const pay = { get: { ...ok, 'x-internal': true, 'x-apiplatform-tag': 'internal' } };
    const nested = api({ '/books': { get: ok }, paths: { '/pay': pay } });
    await expect(decorated(nested, step)).rejects.toThrow('Run `repair` first');
  },
);
