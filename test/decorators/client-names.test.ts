import { describe, expect, test } from 'vitest';
import { client, decorate, hide, read, split } from '../../src/index.js';
import { api, decorated, ok, ref, returning, schemaNames } from '../support/api.js';
import { project } from '../support/cli.js';
import { corpus, fixtures } from '../support/corpus.js';
import { operationsIn } from '../support/oracle.js';

/** Each route is `METHOD PATH TAG [ID]`. Without an id, it gets one as API Platform would make it. */
function routed(routes) {
  const paths = {};
  for (const [index, route] of routes.entries()) {
    const [verb, path, tag, id] = route.split(' ');
    const method = verb.toLowerCase();
    const isList = method === 'get' && path.endsWith('s');
    const operationId = id ?? `api_${index}_${method}${isList ? '_collection' : ''}`;
    paths[path] = { ...paths[path], [method]: { operationId, tags: [tag], ...ok } };
  }
  return api(paths);
}

describe('operations', () => {
  test.each([
    [{ 'GET /api/export_jobs ExportJob': 'listExportJobs', 'POST /api/export_jobs ExportJob': 'createExportJob' }],
    [{ 'GET /search_aliases/{id} Alias': 'getSearchAlias', 'GET /books/search Book': 'searchBooks' }],
    [{ 'DELETE /books/bulk-delete Book': 'bulkDeleteBooks', 'POST /books/batch Book': 'batchCreateBooks' }],
    [
      {
        'POST /books/{id}/lock Book': 'lockBook',
        'DELETE /books/{id}/lock Book': 'deleteBookLock',
        'PUT /books/{id}/lock Book': 'lockBookViaPut',
      },
    ],
    [{ 'POST /orders/{id}/cancel-order Order': 'cancelOrder', 'GET /books/export/csv Book': 'exportBooksCsv' }],
    [
      {
        'POST /users/{id}/password-reset User': 'resetUserPassword',
        'DELETE /users/{id}/soft-delete User': 'softDeleteUser',
      },
    ],
    [{ 'GET /users/{id}/user_groups Group': 'listGroupsOfUser', 'GET /user_groups Group': 'listUserGroups' }],
    [{ 'GET /v2/books Book': 'listV2Books', 'GET /v1/books Book': 'listBooks' }],
    [
      {
        'GET /books/{slug} Book': 'getBookBySlug',
        'GET /books/{id} Book': 'getBook',
        'GET /books/isbn/{isbn} Book': 'getBookByIsbn',
      },
    ],
    [
      {
        'POST /auth Login login_check_post': 'login',
        'POST /renew Login gesdinet_jwt_refresh_token_post': 'refreshToken',
      },
    ],
    [{ 'GET /books Book': 'listBooksViaGet', 'GET /shelf Book listBooks': 'listBooks' }],
    [
      {
        'GET /v2/books Book get-v2-books': 'listBooks',
        'POST /import Book': 'importBook',
        'GET /me User who_am_i': 'who_am_i',
      },
    ],
  ])('%j', async (names) => {
    const { paths } = await decorated(routed(Object.keys(names)), client());
    const idOf = ([method, path]) => paths[path][method.toLowerCase()].operationId;
    expect(Object.keys(names).map((route) => idOf(route.split(' ')))).toEqual(Object.values(names));
  });

  test('init fills in the route prefix, which a clash brings back', async () => {
    const routes = ['GET /api/platform/books Book', 'GET /api/platform/tags Tag', 'GET /api/tags Tag'];
    const { run, read } = project({ 'openapi.json': JSON.stringify(routed(routes)) });
    await run('init --client');
    expect(await run('run --strict')).toMatchObject({ code: 0 });
    expect(read('docs/full/api.json').match(/list\w+/g)).toEqual(['listBooks', 'listPlatformTags', 'listTags']);
    expect(read('oas-tool.config.yaml')).toMatch(/# .*requireFields: true/);
  });
});

const fields = (...names) => ({ properties: Object.fromEntries(names.map((name) => [name, { type: 'string' }])) });
const sending = (schema, type = 'application/json') => ({ requestBody: { content: { [type]: { schema } } } });
const listOf = (name) => ({ type: 'array', items: ref(name) });

function shop(groups = 'read') {
  const operation = (marker, schema, more) =>
    returning(schema, { tags: ['Tea'], 'x-apiplatform-tag': marker, ...more });
  const [item, member] = [`Tea-${groups}`, `Tea-list_${groups}`];
  const state = { type: 'string', enum: ['open', 'closed'] };
  const paths = {
    '/teas': {
      get: operation(['public', 'partner'], listOf(member)),
      post: operation('public', ref(item), sending(ref('Tea-write'))),
    },
    '/teas/{id}': {
      get: operation('public', ref(item)),
      patch: operation('public', ref(item), sending(ref('Tea-write'), 'application/merge-patch+json')),
    },
    '/teas/{id}/sell': { post: operation('public', fields('price'), sending(ref('Tea-sell'))) },
    '/teas/{id}/receipt': { get: operation('public', ref('Tea.Receipt')) },
    '/teas/{id}/copy': { post: operation('roaster', ref(member)) },
    '/audits/{id}': { get: operation('internal', ref('Audit'), { tags: ['Audit'] }) },
  };
  const margin = { type: 'number', 'x-internal': true };
  const schemas = {
    [item]: { properties: { name: {}, phase: state, margin } },
    [member]: { properties: { name: {}, phase: state } },
    'Tea-write': { properties: { name: {}, margin: { type: 'number' } } },
    'Tea-sell': fields('buyer'),
    'Tea.Receipt': { properties: { tea: ref('Tea-receipt'), file: ref('File-receipt') } },
    'Tea-receipt': fields('sku'),
    'File-receipt': fields('url'),
    Audit: { properties: { status: state } },
    Error: fields('detail'),
  };
  return api(paths, { components: { schemas } });
}

describe('types', () => {
  const PUBLIC =
    'ApiError ApiFile ReceiptTea SellTeaInput SellTeaOutput Tea TeaCollection TeaInput TeaListItem TeaPatch'.split(' ');

  test.each(['read', 'read_admin'])('are named by role, with the groups %s', async (groups) => {
    expect(schemaNames(await decorated(shop(groups), client()))).toEqual(
      [...PUBLIC, 'Audit', 'AuditStatus', 'TeaReceipt'].sort(),
    );
  });

  test.each([
    ['public', [...PUBLIC, 'TeaPhase', 'TeaReceipt']],
    ['roaster', ['ApiError', 'TeaListItem', 'TeaPhase']],
    ['partner', ['ApiError', 'TeaCollection', 'TeaListItem', 'TeaPhase']],
  ])('have the names of the whole API for %s, but none from an internal part', async (tag, names) => {
    const document = await decorated(shop(), split({ tag, stripMarker: true }), hide(), client());
    expect(schemaNames(document)).toEqual(names);
    expect(JSON.stringify(document)).not.toMatch(/audit|margin/i);
  });

  test('keep their marks for the next command of a pipe', async () => {
    const piped = JSON.parse(JSON.stringify(await decorated(shop(), client())));
    expect(JSON.stringify(await decorated(piped, hide()))).not.toContain('margin');
  });
});

describe('pins', () => {
  test('are a mapping or pairs, of given or exported names, and may be for another audience', async () => {
    const pins = { typeName: { Audit: 'Check', Tea: 'Blend', 'Tea-sell': 'Sale' }, operationName: 'listTeas=findTeas' };
    const { document, warnings } = await decorate(shop(), [split({ tag: 'public' }), client(pins)]);
    expect(schemaNames(document)).toEqual(expect.arrayContaining(['Blend', 'Sale', 'TeaInput']));
    expect([document.paths['/teas'].get.operationId, warnings]).toEqual(['findTeas', []]);
  });

  test('and other options that match nothing are warnings', async () => {
    const { warnings } = await decorate(shop(), [
      client({ typeName: 'Taa=Blend', routePrefix: '/shop', keepParameter: 'q' }),
    ]);
    expect(warnings).toEqual(
      [/parameter is named "q"/, /starts with \/shop\//, /"Taa". Did you mean "Tea"/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test.each([
    [{ typeName: 'TeaInput=Tea' }, 'would both be named Tea'],
    [{ operationName: ['GET /teas=same', 'POST /teas=same'] }, 'would both be named same'],
    [{ typeName: 'Tea=A Tea' }, 'is not Old=New'],
    [{ format: 'jsonld' }, 'no resource comes in application/ld+json'],
  ])('%j is refused', (options, message) => expect(decorated(shop(), client(options))).rejects.toThrow(message));
});

test('another format than the default comes with the Accept to send', async () => {
  const { notes } = await decorate((await read(fixtures[0].text)).value, [client({ format: 'json' })]);
  expect(notes[1]).toContain('"Accept: application/json"');
});

test('at most 3% of the names in real exports are long, or have a doubled word, a format or a digit', async () => {
  const isBad = (name) =>
    name.length > 45 || /\d|json(ld|api|hal|merge)|allof/i.test(name) || /([A-Z][a-z]+?)s?\1s?(?![a-z])/.test(name);
  const documents = await Promise.all(
    [...fixtures, ...corpus].map(async ({ text }) => decorated((await read(text)).value, client())),
  );
  const ids = documents.flatMap((document) =>
    [...operationsIn(document).values()].map(({ operationId }) => operationId),
  );
  for (const names of [documents.flatMap(schemaNames), ids])
    expect(names.filter(isBad).length / names.length).toBeLessThanOrEqual(0.03);
});
