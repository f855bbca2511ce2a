import { describe, expect, test } from 'vitest';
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
