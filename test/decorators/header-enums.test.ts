import { expect, test } from 'vitest';
import { headerEnums } from '../../src/index.js';
import { api, decorated, ok, ref } from '../support/api.js';

const offering = (...types) => ({
  description: 'A body',
  content: Object.fromEntries(types.map((type) => [type, {}])),
});
const header = (name, ...values) => ({
  name,
  in: 'header',
  required: false,
  schema: { type: 'string', enum: values, default: values[0] },
});

test.each([
  [
    'successes',
    { responses: { 200: offering('a/a', 'a/b'), 404: offering('a/c') } },
    {},
    [header('Accept', 'a/a', 'a/b')],
  ],
  [
    'errors when no success has a body',
    { responses: { 204: {}, 404: offering('a/c') } },
    {},
    [header('Accept', 'a/c')],
  ],
  ['the request', { ...ok, requestBody: offering('a/a') }, {}, [header('Content-Type', 'a/a')]],
  ['--header', ok, { header: 'X-Locale=en,fr' }, [header('X-Locale', 'en', 'fr')]],
  ['nothing without a body', ok, {}, undefined],
  [
    'a header that exists in another case',
    { ...ok, parameters: [{ name: 'x-locale', in: 'header', required: false }] },
    { header: 'X-Locale=en' },
    [header('x-locale', 'en')],
  ],
])('takes values from %s', async (_, post, options, parameters) => {
  expect((await decorated(api({ '/a': { post } }), headerEnums(options))).paths['/a'].post.parameters).toEqual(
    parameters,
  );
});

test('changes a shared header for the selected operation alone', async () => {
  const operation = { ...ok, parameters: [ref('Locale', 'parameters')] };
  const components = { parameters: { Locale: header('X-Locale', 'de') } };
  const document = await decorated(
    api({ '/a': { get: operation, put: operation } }, { components }),
    headerEnums({ header: 'X-Locale=en', method: 'get' }),
  );
  expect(document.paths['/a']).toEqual({ get: { ...ok, parameters: [header('X-Locale', 'en')] }, put: operation });
  expect(document.components).toEqual(components);
});

test('refuses a header without values', async () => {
  await expect(decorated(api({}), headerEnums({ header: 'X-Locale' }))).rejects.toThrow('Write it as X-Locale=en,fr');
});
