import { describe, expect, test } from 'vitest';
import { Document } from '../../src/openapi/document.js';
import { changelogBetween } from '../../src/project/changelog.js';
import { renderChangelog } from '../../src/report/changelog/index.js';
import { carrying, number, object, text } from '../diff/documents.js';
import { ONE_SIDED, TWO_SIDED } from '../diff/rows.js';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const shop = (paths, Book, others = {}) =>
  api({ '/books': { get: returning(ref('Book')) }, ...paths }, { components: { schemas: { Book, ...others } } });
const before = shop({ '/lists': { get: ok }, '/carts': { get: ok } }, object({ isbn: text, year: text }));

function between(base, next, config = '{}', flags = '') {
  const files = { 'a.json': JSON.stringify(base), 'b.json': JSON.stringify(next), 'oas-tool.config.yaml': config };
  return project(files).run(`diff a.json b.json --report changelog ${flags}`);
}

const notes = (base, next) => renderChangelog(changelogBetween(Document.of(base), Document.of(next), undefined));
const entries = (base, next) =>
  notes(base, next)
    .split('\n')
    .filter((line) => /^ *- /.test(line));

test('lists what clients can see by resource, with the breaking changes first', async () => {
  const paths = {
    '/wishes': { get: ok, post: ok },
    '/carts': { get: { ...ok, deprecated: true, 'x-sunset': '2031-01-01' } },
  };
  const next = shop(paths, object({ year: { type: 'integer', description: 'New' }, 'a`b': text }), { Unused: text });
  const { stdout } = await between(before, { ...next, info: { title: 'Shop', version: '2.0.0' } });
  expect(stdout.split('\n').filter(Boolean)).toEqual([
    '## Shop 2.0.0',
    '### Breaking changes',
    '#### Removed operations',
    '- `GET /lists` was removed.',
    '#### books',
    '- `Book.isbn` is no longer included in the response of `GET /books`.',
    '- `Book.year` is now an integer instead of a string in the response of `GET /books`.',
    '### Deprecated',
    '#### carts',
    '- `GET /carts` is deprecated (to be removed on `2031-01-01`).',
    '### Added',
    '#### books',
    '- `` Book.a`b `` is new in the response of `GET /books`.',
    '#### wishes',
    '- The resource wishes is new, with `GET /wishes` and `POST /wishes`.',
  ]);
});

const grown = { ...before, paths: { ...before.paths, '/wishes': { get: ok } } };
const shrunk = { ...before, paths: { ...before.paths, '/lists': undefined } };

test.each([
  ['nothing', before, '{}', 'the version stays'],
  ['a title', { ...before, info: { title: 'Store', version: '1' } }, '{}', 'the patch version'],
  ['an addition', grown, '{}', 'the minor version'],
  ['an addition that the team reviews', grown, 'levels: { operation-added: breaking }', 'the minor version'],
  ['an accepted removal', shrunk, 'ignore: { id: operation-removed }', 'the major version'],
  ['a removal that the team calls harmless', shrunk, 'levels: { operation-removed: info }', 'the minor version'],
])('says on stderr which part of the version goes up after %s', async (_, next, config, advice) => {
  const { stdout, stderr } = await between(before, next, config);
  expect(stderr).toContain(advice);
  expect(stdout).not.toContain('version');
});

test('--level changes neither the advice nor the breaking changes', async () => {
  const { stdout, stderr } = await between(before, grown, '{}', '--level breaking');
  expect(stdout).not.toContain('/wishes');
  expect(stderr).toContain('the minor version');
  const accepted = await between(before, shrunk, 'ignore: { id: operation-removed }', '--level breaking');
  expect(accepted.stdout).toContain('### Breaking changes');
});

test.each(['check', 'validate'])('%s has no changelog', async (command) => {
  expect((await project().run(`${command} --report changelog`)).stderr).toContain('Allowed choices');
});

const sending = { ...ok, requestBody: carrying(ref('Book')) };
const withIntake = (Book) => shop({ '/intake': { post: sending } }, Book);
const posts = (names, post = sending) => Object.fromEntries([...names].map((name) => [`/${name}`, { post }]));

describe('where a change shows', () => {
  const having = (paths, ...values) => shop(paths, object({ state: { enum: values } }));

  test('a breaking entry names every operation that breaks, and no unharmed reader', () => {
    expect(entries(having(posts('abcd'), 1, 2), having(posts('abcd'), 1))).toEqual([
      '- `Book.state` no longer accepts `2` in requests.',
      '  - This affects `POST /a`, `POST /b`, `POST /c` and `POST /d`.',
    ]);
  });

  test('a long list is left out only if it has every operation that sends the class', () => {
    const many = posts('abcdefghij');
    expect(entries(having(many, 1, 2), having(many, 1))).toEqual(['- `Book.state` no longer accepts `2` in requests.']);
    const withDraft = (...values) =>
      shop(
        { ...many, ...posts('z', { ...ok, requestBody: carrying(ref('Book-draft')) }) },
        object({ state: { enum: values } }),
        { 'Book-draft': object({}) },
      );
    expect(entries(withDraft(1, 2), withDraft(1))).toEqual([
      '- `Book.state` no longer accepts `2` in some requests.',
      expect.stringMatching(/`POST \/i` and `POST \/j`\.$/),
    ]);
  });

  test('a field that leaves both sides is one entry', () => {
    expect(entries(withIntake(object({ pin: text })), withIntake(object({})))).toEqual([
      '- `Book.pin` no longer exists in the request of `POST /intake` and the response of `GET /books`.',
    ]);
  });

  test('a webhook sends its request', () => {
    const hook = (Book) => api({}, { webhooks: { sold: { post: sending } }, components: { schemas: { Book } } });
    expect(entries(hook(object({ pin: text })), hook(object({})))).toEqual([
      '- `Book.pin` is no longer included in the webhook `sold`.',
    ]);
  });

  test('an embedded class is called by each way to it, and a DTO by its resource', () => {
    const order = (fields) =>
      api(
        { '/orders': { post: { ...ok, tags: ['Order'], requestBody: carrying(ref('Order.PlaceOrder')) } } },
        {
          components: {
            schemas: {
              'Order.PlaceOrder': object({ billing: ref('AddressVo'), shipping: ref('AddressVo') }),
              AddressVo: object(fields),
            },
          },
        },
      );
    expect(entries(order({}), order({ zip: text }))).toEqual([
      '- `Order.billing.zip` and `Order.shipping.zip` are new in the request of `POST /orders`.',
    ]);
  });
});

describe('renames', () => {
  const order = (name, fields) =>
    shop({}, object({ [name]: { type: 'array', items: ref('Line') } }), { Line: object(fields) });

  test('a renamed field is one entry, and what changed inside it is told', async () => {
    const sides = [order('items', { sku: text, position: number }), order('lines', { sku: text })];
    expect(entries(...sides)).toEqual([
      '- `Book.items` is replaced by `lines` in the response of `GET /books`.',
      '- `Book.lines[].position` is no longer included in the response of `GET /books`.',
    ]);
    expect((await between(...sides)).stderr).toContain('which are guesses: Book.items to lines.');
  });

  const described = { ...text, description: 'What it is called.' };

  test.each([
    ['another spelling', { sold_at: text }, { soldAt: text }, '`Book.sold_at` is renamed to `soldAt`'],
    ['the same description', { name: described }, { title: described }, '`Book.name` is renamed to `title`'],
    ['a longer name', { css: text }, { cssRules: text }, '`Book.css` is replaced by `cssRules`'],
    ['the same place', { name: text, id: number }, { title: text, id: number }, '`Book.name` is replaced by `title`'],
  ])('%s tells of a rename', (_, old, current, words) => {
    expect(entries(shop({}, object(old)), shop({}, object(current)))).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    ['a new field at the end', { id: number, isbn: text }, { id: number, blurb: text }],
    ['a field of another type', { isbn: text, id: number }, { pages: number, id: number }],
    ['a field that was split', { name: text, id: number }, { firstName: text, lastName: text, id: number }],
  ])('%s is no rename', (_, old, current) => {
    const sides = [shop({}, object(old)), shop({}, object(current))];
    expect(entries(...sides)).toEqual([
      expect.stringContaining('no longer included'),
      expect.stringContaining(' new '),
    ]);
  });

  const listing = (fields, rest = {}) => ({ ...returning(object(fields)), tags: ['Book'], ...rest });
  const at = (...paths) => api(Object.fromEntries(paths.map((path) => [path, { get: listing({}) }])));

  test('a moved operation is one entry, and what changed inside it is told', () => {
    const [old, current] = [api({ '/v1/books': { get: listing({ isbn: text }) } }), at('/v2/books')];
    expect(entries(old, current)).toEqual([
      '- `GET /v1/books` is now `GET /v2/books`.',
      '- `isbn` is no longer included in the response of `GET /v2/books`.',
    ]);
  });

  test.each([
    [['/v1/a', '/v1/b'], ['/v2/a', '/v2/b'], ['- Paths that started with `/v1` now start with `/v2`.']],
    [['/a', '/b'], ['/api/a', '/api/b'], ['- All paths now start with `/api`.']],
    [
      ['/books', '/books/{id}'],
      ['/titles', '/titles/{id}'],
      ['- Paths that started with `/books` now start with `/titles`.'],
    ],
    [
      ['/v1/a', '/v1/b', '/v1/c'],
      ['/v2/a', '/v2/b', '/v1/c'],
      ['- `GET /v1/a` is now `GET /v2/a`.', '- `GET /v1/b` is now `GET /v2/b`.'],
    ],
    [['/bestsellers'], ['/novelties'], ['- `GET /bestsellers` was removed.', '- `GET /novelties` is new.']],
    [
      ['/books/{id}/lend'],
      ['/books/{id}/sell'],
      ['- `GET /books/{id}/lend` was removed.', '- `GET /books/{id}/sell` is new.'],
    ],
  ])('the paths %j become %j', (old, current, expected) => {
    expect(entries(at(...old), at(...current))).toEqual(expected);
  });

  test('a rename changes no exit code', async () => {
    const body = (name) => shop(posts('a', { ...ok, requestBody: carrying(object({ [name]: text })) }), object({}));
    const { stdout, code } = await between(body('sold_at'), body('soldAt'));
    expect([code, stdout]).toEqual([0, expect.stringContaining('is renamed to')]);
  });
});

const filtered = (...names) =>
  api({ '/books': { get: { ...ok, parameters: names.map((name) => ({ name, in: 'query', schema: text })) } } });

test.each([
  [[], ['isbn', 'isbn[]'], 'The query parameter `isbn` is new'],
  [[], ['year', 'year[]', 'year[gt]'], 'The query parameter `year` (also with `[gt]`) is new'],
  [
    ['year', 'year[gt]', 'year[lt]'],
    ['year'],
    'The query parameter `year` (with `[gt]` and `[lt]`) can no longer be used',
  ],
  [['year', 'year[]'], ['year'], 'The query parameter `year[]` can no longer be used'],
  [
    ['sold_at[after]', 'sold_at[before]'],
    ['soldAt[after]', 'soldAt[before]'],
    'The query parameter `sold_at` is renamed to `soldAt`',
  ],
])('a filter is named once when %j becomes %j', (old, current, words) => {
  expect(entries(filtered(...old), filtered(...current))).toEqual([`- ${words} in \`GET /books\`.`]);
});

test('what is gone comes with what to use instead', () => {
  const offering = (status, ...types) =>
    api({
      '/a': { get: { responses: { [status]: { content: Object.fromEntries(types.map((type) => [type, {}])) } } } },
    });
  expect(entries(offering(200, 'text/csv', 'text/html'), offering(200, 'text/csv'))).toEqual([
    '- `GET /a` no longer sends responses in `text/html`, only in `text/csv`.',
  ]);
  expect(entries(offering(200), offering(202))).toEqual(['- `GET /a` now answers with status 202 instead of 200.']);
});

test('what no HTTP client sees is left out, or comes last', async () => {
  const version = (operationId, fields) => shop({ '/a': { get: { ...ok, operationId } } }, object(fields));
  const { stdout, stderr } = await between(version('old', { '@context': text }), version('new', { year: text }));
  expect(stdout).not.toContain('@context');
  expect(stdout).toMatch(/### Added[\s\S]*### Generated clients\n\n.*\n\n- `old` is now `new`\.\n$/);
  expect(stderr).toContain('leaves out 1 breaking change that no HTTP client sees');
});

test('a path that stood in another file is missed too', () => {
  expect(entries(api({ '/a': { $ref: 'a.yaml' } }), api({}))).toEqual(['- `/a` was removed.']);
});

test("a document's text stays text", () => {
  const hostile = '<b>@team\n# x';
  const next = api(
    { '/a': { get: { ...ok, tags: [hostile], summary: hostile } } },
    { info: { title: hostile, version: hostile } },
  );
  expect(notes(api({}), next)).not.toMatch(/<b>|@team|^# x/m);
});

test('every change that may break a client is told, in whole words', () => {
  for (const { base, next, expected } of [...TWO_SIDED, ...ONE_SIDED]) {
    const changelog = notes(base, next);
    expect(changelog, expected).not.toMatch(/undefined|NaN|\[object|→|``|\S {2}| \.$/m);
    if (expected.endsWith('breaking')) expect(changelog, expected).toMatch(/### Breaking changes\n\n.*\n\n- /);
    if (expected.endsWith('warning')) expect(changelog, expected).toMatch(/may break a client|Generated clients/);
  }
});

const marked = (marker) => ({ get: { ...ok, 'x-apiplatform-tag': marker } });

test.each([
  ['a flag', { '/b': { get: { ...marked('public').get, 'x-internal': true } } }, true],
  ['another audience', { '/b': marked('staff') }, true],
  ['a new unmarked operation', { '/b': { get: ok } }, true],
  ['only the marker that split leaves', { '/b': marked(['public', 'staff']) }, false],
])('with %s, it warns of internal parts or not', async (_, paths, warns) => {
  const old = { '/a': marked('public'), '/login': { post: ok } };
  const { stderr } = await between(api(old), api({ ...old, ...paths }));
  expect(stderr.includes('b.json still has internal marks')).toBe(warns);
});

test.each([
  ['1.10.0', '1.9.0', true],
  ['1.9.0', '1.10.0', false],
  ['1.0.0-beta', '1.0.0', false],
])('from version %s to %s, a note asks about the order: %s', async (old, current, isAsked) => {
  const at = (version) => ({ ...before, info: { title: 'Shop', version } });
  expect((await between(at(old), at(current))).stderr.includes('takes the old document first')).toBe(isAsked);
});
