import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { api } from '../support/api.js';
import { EXPORT, project } from '../support/cli.js';

const CONFIG = 'oas-tool.config.yaml';

describe('the framework', () => {
  test.each([
    ['artisan', '.', 'artisan'],
    ['artisan', 'docs', '../artisan'],
    ['bin/console', 'docs', '../bin/console'],
    ['index.php', '.', 'bin/console'],
  ])('with %s, init in %s names its export command', async (script, cwd, named) => {
    const { run, read, write } = project({ [script]: '', 'docs/README': '' });
    expect((await run('init', { cwd })).stderr).toContain(`\`php ${named} api:openapi:export\` prints it.`);
    write(`${cwd}/openapi.json`, EXPORT);
    await run('init', { cwd });
    expect(read(`${cwd}/${CONFIG}`)).toContain(`command: [php, ${named}, api:openapi:export]`);
    expect(/jwt/i.test(read(`${cwd}/${CONFIG}`))).toBe(script !== 'artisan');
    expect((await run('run --strict', { cwd })).code).toBe(0);
  });

  test('what is no export is answered with the commands of both', async () => {
    const { stderr } = await project({ 'openapi.json': '{}' }).run('validate');
    expect(stderr).toMatch(/`bin\/console api:openapi:export`.*`php artisan api:openapi:export`/);
  });
});

test.each([
  [
    ['hal+json', 'json'],
    ['hal+json', 'json'],
  ],
  [
    ['hal+json', 'ld+json', 'json'],
    ['hal+json', 'ld+json', 'json'],
  ],
  [
    ['vnd.api+json', 'ld+json'],
    ['vnd.api+json', 'ld+json'],
  ],
  [['json', 'hal+json'], ['json']],
])('of the formats %j, a request keeps one that the server reads', async (offered, kept) => {
  const typesOf = (names) => names.map((name) => `application/${name}`);
  const content = Object.fromEntries(typesOf(offered).map((type) => [type, { schema: { type: 'object' } }]));
  const responses = { 201: { description: 'Made', content } };
  const post = { operationId: 'api_books_post', requestBody: { content }, responses };
  const { run, read } = project({ 'openapi.json': JSON.stringify(api({ '/books': { post } })) });
  await run('init');
  expect((await run('run --strict')).code).toBe(0);
  const { requestBody } = JSON.parse(read('docs/full/api.json')).paths['/books'].post;
  expect(Object.keys(requestBody.content)).toEqual(typesOf(kept));
});

describe("the config's JSON Schema", () => {
  const COPY = 'oas-tool.schema.json';
  const shipped = JSON.parse(readFileSync('dist/config.schema.json', 'utf8'));

  test('is written beside the config where no package is installed, and again on request', async () => {
    const { run, read, write } = project({ 'api/openapi.json': EXPORT, 'api/src/a': '' });
    expect((await run('init api/openapi.json --config api/oas-tool.config.yaml')).stderr).toContain(`api/${COPY}`);
    const config = read(`api/${CONFIG}`);
    expect(config).toContain(`$schema=./${COPY}\n`);
    expect(JSON.parse(read(`api/${COPY}`))).toEqual(shipped);

    write(`api/${COPY}`, '{}');
    expect((await run('init --schema', { cwd: 'api/src' })).code).toBe(0);
    expect([JSON.parse(read(`api/${COPY}`)), read(`api/${CONFIG}`)]).toEqual([shipped, config]);
    expect((await run('init api/openapi.json --schema')).code).toBe(2);
  });

  test('is not copied where the package has it', async () => {
    const { run, path } = project({ 'openapi.json': EXPORT, 'node_modules/oas-tool/dist/config.schema.json': '{}' });
    expect([(await run('init')).code, existsSync(path(COPY))]).toEqual([0, false]);
  });
});
