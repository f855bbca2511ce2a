import { expect, test } from 'vitest';
import { object, text } from '../diff/documents.js';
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
    '### Added',
    '- `` Book.a`b ``, in `GET /books`',
    '- `GET /wishes`',
    '### Changed',
    '- **Breaking:** `Book.year`: type string → integer, in `GET /books`',
    '### Deprecated',
    '- `GET /carts` (sunset 2031-01-01)',
    '### Removed',
    '- **Breaking:** `Book.isbn`, in `GET /books`',
    '- **Breaking:** `GET /lists`',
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
