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
