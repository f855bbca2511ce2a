// No command hides what a repair has lost or invented.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, decorated, ok } from '../support/api.js';
import { project } from '../support/cli.js';

const SHOP = api({ '/kites': { get: ok }, shop_sign_in: { post: ok } });
const INVENTED = /warning: .*#\/paths\/~1shop_sign_in, which the server may not have/;

const shopWith = (steps, document = SHOP) =>
  project({
    'openapi.json': JSON.stringify(document),
    'oas-tool.config.yaml': `outputs: [{ file: out.json, steps: ${steps} }]`,
  });

test('run and check warn of an invented URL, and --strict refuses it', async () => {
  const { run } = shopWith('[repair, sort]');
  expect((await run('run --strict')).code).toBe(2);
  expect((await run('run')).stderr).toMatch(INVENTED);
  expect((await run('check')).stderr).toMatch(INVENTED);
});

test.each([
  oas.removeOperations({ path: '/shop_sign_in' }),
  oas.merge({ fragment: { paths: { '/shop_sign_in': null, '/login': { post: ok } } } }),
])('there is no warning once $name has taken that URL away', async (step) => {
  expect((await oas.decorate(SHOP, [oas.repair(), step])).warnings).toEqual([]);
});

test('run tells a guess without --verbose', async () => {
  const { run } = shopWith('[repair]', api({ '/kites': { get: { ...ok, paramters: [{}] } } }));
  expect(await run('run --strict')).toMatchObject({ code: 0, stderr: expect.stringContaining('"paramters" may be') });
});

test('a restriction judges the routes that were lifted', async () => {
  const nested = api({ paths: { '/kites': { get: ok }, '/pay': { get: { ...ok, 'x-internal': true } } } });
  expect(Object.keys((await decorated(nested, oas.repair(), oas.hide())).paths)).toEqual(['/kites']);
});

const taking = (name) => ({ ...ok, parameters: [{ name, in: 'path', required: true, schema: {} }] });

test('the mark of a joined path stays with its own operations', async () => {
  const twice = api({
    '/kites/{serial}': { 'x-internal': true, delete: taking('serial') },
    '/kites/{id}': { get: taking('id') },
  });
  expect((await decorated(twice, oas.repair(), oas.hide())).paths).toEqual({ '/kites/{id}': { get: taking('id') } });
});

test('convert advises repair only where that has something to fix', async () => {
  const adviceFor = async (method) => {
    const twice = api({ '/kites/{id}': { get: taking('id') }, '/kites/{slug}': { [method]: taking('slug') } });
    return (await oas.decorate(twice, [oas.convert({ openapi: '3.0' })])).warnings.join();
  };
  expect(await adviceFor('put')).toContain('Run `repair` first.');
  expect(await adviceFor('get')).toContain('Correct that in PHP');
});

test.each(['client openapi.json', 'init openapi.json'])('%s warns of an invented URL', async (line) => {
  expect((await project({ 'openapi.json': JSON.stringify(SHOP) }).run(line)).stderr).toMatch(INVENTED);
});

test("validate does not say that repair fixes a route's name", async () => {
  expect((await shopWith('[]').run('validate openapi.json')).stdout).toContain('fixes 0');
});

const diffOf = (base, next) =>
  project({ 'a.json': JSON.stringify(base), 'b.json': JSON.stringify(next) }).run('diff a.json b.json');

test('diff says which URL it has assumed', async () => {
  const { stdout } = await diffOf(SHOP, await decorated(SHOP, oas.repair()));
  expect(stdout).toContain('"shop_sign_in" looks like');
});

test('diff compares the routes under paths.paths', async () => {
  const kites = { '/kites': { get: ok } };
  const nested = api({ paths: { ...kites, '/reels': { get: ok } } });
  for (const next of [api({ paths: kites }), api(kites)])
    expect(await diffOf(nested, next)).toMatchObject({ code: 1, stdout: expect.stringContaining('GET /reels') });
});
