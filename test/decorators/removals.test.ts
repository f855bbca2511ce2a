import { describe, expect, test } from 'vitest';
import { decorate, removeParameters, removeRequestBody, removeResponses } from '../../src/index.js';
import { api, body, decorated, ok, ref, schemaNames } from '../support/api.js';

const json = (name) => body({ 'application/json': name });

describe('remove-responses and remove-request-body', () => {
  const responses = { 201: json('Book'), 400: ref('Bad', 'responses'), 422: json('Violation'), default: json('Book') };
  const shop = api(
    { '/books': { post: { requestBody: json('Input'), responses }, put: { responses: { 400: responses[400] } } } },
    { components: { responses: { Bad: json('Error') }, schemas: { Book: {}, Input: {}, Violation: {}, Error: {} } } },
  );

  test.each([
    [
      [201, 422],
      ['400', 'default'],
      ['Book', 'Input', 'Error'],
    ],
    ['4xx', ['201', 'default'], ['Book', 'Input', 'Error']],
    ['default', ['201', '400', '422'], ['Book', 'Input', 'Violation', 'Error']],
  ])('removes %j', async (status, statuses, schemas) => {
    const document = await decorated(shop, removeResponses({ status, method: 'post' }));
    expect(Object.keys(document.paths['/books'].post.responses)).toEqual(statuses);
    expect(schemaNames(document)).toEqual(schemas);
  });

  test('leaves a shared response as it is for its other users', async () => {
    const { paths, components } = await decorated(
      shop,
      removeResponses({ status: '400', bodyOnly: true, method: 'post' }),
    );
    expect(paths['/books'].post.responses[400]).toEqual({ description: 'A body' });
    expect(paths['/books'].put).toBe(shop.paths['/books'].put);
    expect(components.responses.Bad).toEqual(json('Error'));
  });

  test('leaves an operation that points into the edited one as it was', async () => {
    const pointing = { get: { responses: { 200: { $ref: '#/paths/~1books/post/responses/201' } } } };
    const document = { ...shop, paths: { ...shop.paths, '/new': pointing } };
    const { paths } = await decorated(document, removeResponses({ status: '201', bodyOnly: true }));
    expect(paths['/new'].get.responses[200]).toEqual(json('Book'));
  });

  test.each([
    ['400', 'PUT /books would have no response left'],
    ['40', '"40" is no status'],
  ])('refuses %s', async (status, message) => {
    await expect(decorated(shop, removeResponses({ status }))).rejects.toThrow(message);
  });

  test('warns of a status that nothing has', async () => {
    const { warnings } = await decorate(shop, [removeResponses({ status: '202' })]);
    expect(warnings.join()).toContain('Did you mean "201"?');
  });

  test('removes a request body with its schema', async () => {
    const document = await decorated(shop, removeRequestBody({ path: '/books' }));
    expect(document.paths['/books'].post).toEqual({ responses });
    expect(schemaNames(document)).not.toContain('Input');
  });
});

describe('remove-parameters', () => {
  const query = (name) => ({ name, in: 'query' });
  const id = { name: 'id', in: 'path', required: true };
  const parameters = [
    query('order[title]'),
    query('orders'),
    ref('Page', 'parameters'),
    { name: 'X-Trace', in: 'header' },
  ];
  const shop = api(
    { '/books/{id}': { parameters: [id, query('locale')], get: { parameters, ...ok }, put: ok } },
    { components: { parameters: { Page: query('page') } } },
  );
  const itemAfter = async (options) => (await decorated(shop, removeParameters(options))).paths['/books/{id}'];

  test.each([
    [{ name: 'order[*]' }, 0],
    [{ name: 'page' }, 2],
    [{ name: 'x-trace' }, 3],
    [{ name: '*', in: 'header' }, 3],
  ])('removes %j', async (options, index) => {
    expect((await itemAfter(options)).get.parameters).toEqual(parameters.toSpliced(index, 1));
  });

  test("hands a path item's parameter to the operations that are not selected", async () => {
    expect(await itemAfter({ name: 'locale', method: 'get' })).toEqual({
      parameters: [id],
      get: { parameters, ...ok },
      put: { ...ok, parameters: [query('locale')] },
    });
  });

  test('refuses to remove a parameter that the path needs', async () => {
    await expect(itemAfter({ name: 'id' })).rejects.toThrow('GET /books/{id} needs the path parameter "id"');
  });
});
