// Installs the package in every documented way, outside the checkout. It needs the npm registry, so only CI runs it unasked.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXPORT, project } from './support/cli.js';

// npm passes its own settings on to the scripts that it runs, and those are about the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_|global_)?prefix|config_foreground)/.test(name),
  ),
);
const exec = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

describe.skipIf(!process.env.OAS_ALL_TESTS)('an install', { timeout: 600_000 }, () => {
  const home = join(tmpdir(), `oas-tool-install-${process.pid}`);
  const repository = join(home, 'repository');
  let tarball = '';

  beforeAll(() => {
    mkdirSync(repository, { recursive: true });
    const files = exec('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
      .split('\0')
      .filter(existsSync);
    for (const file of files) cpSync(file, join(repository, file));
    exec(repository, 'git', 'init');
    exec(repository, 'git', 'add', '.');
    exec(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-m', 'all');
    tarball = join(repository, exec(repository, 'npm', 'pack').trim());
  }, 600_000);
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  test.each([
    ['a tarball', () => [tarball]],
    ['a tarball without scripts', () => [tarball, '--ignore-scripts']],
    ['git', () => [`git+file://${repository}`]],
    ['git, globally', () => [`git+file://${repository}`, '--global']],
    ['git, as pre-commit does it', () => [`git+file://${repository}`, '--global', '--install-links']],
    ['git without scripts', () => [`git+file://${repository}`, '--ignore-scripts']],
  ])('from %s works, or says what to run', (_, argsFor) => {
    const args = argsFor();
    const { folder, path, read } = project({
      'package.json': '{}',
      'openapi.json': EXPORT,
      'a.yaml': 'validate: true\nsteps: [rename-operations]\noutputs: [file: a.html]',
    });
    exec(folder, 'npm', 'install', '--prefix', folder, '--prefer-offline', '--no-audit', '--no-fund', ...args);
    const program = path(args.includes('--global') ? 'bin/oas-tool' : 'node_modules/.bin/oas-tool');
    const { status, stderr } = spawnSync(program, ['run', '--config', 'a.yaml'], { cwd: folder, encoding: 'utf8' });
    if (status !== 0 && args[0].startsWith('git') && args.includes('--ignore-scripts'))
      expect(stderr).toContain('install it again with');
    else expect([status, read('a.html')], stderr).toEqual([0, expect.stringContaining('listBooks')]);
  });
});
