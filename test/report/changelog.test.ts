import { expect, test } from 'vitest';
import { carrying, object, text } from '../diff/documents.js';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const shop = (paths, Book, Unused = {}) =>
  api({ '/books': { get: returning(ref('Book')) }, ...paths }, { components: { schemas: { Book, Unused } } });
const before = shop({ '/lists': { get: ok }, '/carts': { get: ok } }, object({ isbn: text, year: text }));

async function changelog(next, config = '{}', flags = '') {
  const files = { 'a.json': JSON.stringify(before), 'b.json': JSON.stringify(next), 'oas-tool.config.yaml': config };
  return (await project(files).run(`diff a.json b.json --report changelog ${flags}`)).stdout;
}

test('lists what clients can see under its heading, and marks what breaks them', async () => {
  const paths = { '/wishes': { get: ok }, '/carts': { get: { ...ok, deprecated: true, 'x-sunset': '2031-01-01' } } };
  const next = shop(paths, object({ year: { type: 'integer', description: 'New' }, 'a`b': text }), text);
  expect((await changelog(next)).split('\n').filter(Boolean)).toEqual([
    '## API changes',
    'There are breaking changes, so the **major** version goes up.',
    '### Breaking changes',
    '#### Changed',
    '- **Breaking:** `Book.year`: type string → integer, in the response of `GET /books`.',
    '#### Removed',
    '- **Breaking:** `GET /lists`',
    '- **Breaking:** `Book.isbn`, in the response of `GET /books`.',
    '### Compatible changes',
    '#### Added',
    '- `GET /wishes`',
    '- `` Book.a`b ``, in the response of `GET /books`.',
    '#### Deprecated',
    '- `GET /carts` (sunset 2031-01-01)',
  ]);
});

const grown = { ...before, paths: { ...before.paths, '/wishes': { get: ok } } };
const shrunk = { ...before, paths: { ...before.paths, '/lists': undefined } };

test.each([
  ['nothing', before, '{}', 'the version stays'],
  ['a title', { ...before, info: { title: 'Store', version: '1' } }, '{}', '**patch**'],
  ['an addition', grown, '{}', '**minor**'],
  ['an addition that the team reviews', grown, 'levels: { operation-added: breaking }', '**minor**'],
  ['an accepted removal', shrunk, 'ignore: { id: operation-removed }', '**major**'],
  ['a removal that the team calls harmless', shrunk, 'levels: { operation-removed: info }', '**minor**'],
])('says which part of the version goes up after %s', async (_, next, config, advice) => {
  expect(await changelog(next, config)).toContain(advice);
});

test('--level changes neither the advice nor the breaking changes', async () => {
  expect(await changelog(grown, '{}', '--level breaking')).toMatch(/\*\*minor\*\* version goes up\.\n$/);
  expect(await changelog(shrunk, 'ignore: { id: operation-removed }', '--level breaking')).toContain('**Breaking:**');
});

test.each(['check', 'validate'])('%s has no changelog', async (command) => {
  expect((await project().run(`${command} --report changelog`)).stderr).toContain('Allowed choices');
});

const between = (base, next) =>
  project({ 'a.json': JSON.stringify(base), 'b.json': JSON.stringify(next) }).run(
    'diff a.json b.json --report changelog',
  );
const entriesBetween = async (base, next) =>
  (await between(base, next)).stdout.split('\n').filter((line) => /^ *- /.test(line));

const sending = { ...ok, requestBody: carrying(ref('Book')) };
const withIntake = (Book) => shop({ '/intake': { post: sending } }, Book);

test('a breaking entry names every operation that breaks, and no unharmed reader', async () => {
  const paths = Object.fromEntries([...'abcdefg'].map((name) => [`/${name}`, { post: sending }]));
  const having = (...values) => shop(paths, object({ state: { enum: values } }));
  const posts = Object.keys(paths).map((path) => `\`POST ${path}\``);
  expect(await entriesBetween(having(1, 2), having(1))).toEqual([
    `- **Breaking:** \`Book.state\`: enum loses 2, in the requests of ${posts.join(', ')}.`,
  ]);
});

test('a field that leaves both sides says what it means for each', async () => {
  expect(await entriesBetween(withIntake(object({ pin: text })), withIntake(object({})))).toEqual([
    '- **Breaking:** `Book.pin`, in the response of `GET /books`. It may also affect the request of `POST /intake`.',
  ]);
});

test("a webhook's request is a request, although the API sends it", async () => {
  const hook = (Book) => api({}, { webhooks: { sold: { post: sending } }, components: { schemas: { Book } } });
  expect(await entriesBetween(hook(object({ pin: text })), hook(object({})))).toEqual([
    '- **Breaking:** `Book.pin`, in the request of `POST sold`.',
  ]);
});

test('an entry with several clauses lists them below it', async () => {
  const limited = object({ isbn: { ...text, maxLength: 13 }, title: { ...text, maxLength: 99 } });
  expect(await entriesBetween(withIntake(object({ isbn: text, title: text })), withIntake(limited))).toEqual([
    '- **Breaking:** Several changes to `Book`:',
    '  - `Book.isbn`: now has a maxLength of 13, in the request of `POST /intake`.',
    '  - `Book.title`: now has a maxLength of 99, in the request of `POST /intake`.',
  ]);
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
  [text, { type: ['string', 'null'] }, 'may now be null'],
  [{ type: ['string', 'null'] }, text, 'is no longer nullable'],
  [text, { type: ['integer', 'null'] }, 'type string → integer, null'],
  [text, { ...text, maxLength: 9 }, 'now has a maxLength of 9'],
  [{ ...text, maxLength: 9 }, text, 'no longer has a maxLength'],
  [{ ...text, maxLength: 9 }, { ...text, maxLength: 5 }, 'maxLength 9 → 5'],
])('says in plain words that %j became %j', async (old, current, words) => {
  const entries = await entriesBetween(shop({}, object({ pin: old })), shop({}, object({ pin: current })));
  expect(entries).toEqual([expect.stringContaining(`\`Book.pin\`: ${words}, in the response`)]);
});

test.each([
  ['1.10.0', '1.9.0', true],
  ['1.9.0', '1.10.0', false],
  ['1.0.0-beta', '1.0.0', false],
])('from version %s to %s, a note asks about the order: %s', async (old, current, isAsked) => {
  const at = (version) => ({ ...before, info: { title: 'Shop', version } });
  expect((await between(at(old), at(current))).stderr.includes('takes the old document first')).toBe(isAsked);
});
