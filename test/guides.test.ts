// Follows the README and each guide from top to bottom, in a git repository with a stand-in for `bin/console`.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import YAML from 'yaml';
import { BIN, EXPORT, project } from './support/cli.js';
import { compile, exec } from './support/generators.js';
import { skipBecause, TOOLS, withoutTools } from './support/tools.js';

const SCRIPTS = {
  // npx itself takes half a second to start.
  '.tools/npx': `[ "$1 $2" = '--no oas-tool' ] && shift 2 && exec "${process.execPath}" "${BIN}" "$@"
    [ "$1" = @hey-api/openapi-ts ] && shift && exec "${TOOLS}/.bin/openapi-ts" --no-log-file "$@"`,
  '.tools/php': 'exec sh "$@"',
  '.tools/docker': '[ "$1 $2 $3 $4" = "compose exec -T php" ] && shift 4 && exec "$@"',
};
const CONSOLE = '[ "$*" = api:openapi:export ] && cat "$EXPORT"';
const FILES = {
  'openapi.json': EXPORT,
  '.tools/export.json': EXPORT,
  '.gitignore': '.tools\nnode_modules\n',
  'composer.json': '{ "version": "2.4.0" }',
  'tools/oas-tool.cjs': `require(${JSON.stringify(BIN)});`,
  'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'intro.md': '# Hello\n',
  '.env': 'API_URL=https://env.example.com\n',
};

/** A block whose first line is a comment with a file's name is that file. A `console` block shows what its command prints. */
function follow(page) {
  const place = project(FILES);
  const install = (name, script) => {
    place.write(name, `#!/bin/sh\n${script}\n`);
    chmodSync(place.path(name), 0o755);
  };
  for (const [name, script] of Object.entries(SCRIPTS)) install(name, script);
  install(page.includes('laravel') ? 'artisan' : 'bin/console', CONSOLE);
  const identity = { GIT_AUTHOR_NAME: 'Test', GIT_AUTHOR_EMAIL: 'test@example.com' };
  const env = {
    ...identity,
    GIT_COMMITTER_NAME: identity.GIT_AUTHOR_NAME,
    GIT_COMMITTER_EMAIL: identity.GIT_AUTHOR_EMAIL,
    PATH: `${place.path('.tools')}:${process.env.PATH}`,
    EXPORT: place.path('.tools/export.json'),
  };
  const shell = (script) => {
    const { status, stdout, stderr } = spawnSync('sh', ['-ec', script], { cwd: place.folder, env, encoding: 'utf8' });
    expect(status, `${script}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  shell('git init -q -b main');

  for (const [, language, code] of readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    const name = /^(?:#|\/\/) (\S+)\n/.exec(code)?.[1];
    if (name) place.write(name, code);
    if (name?.endsWith('/oas-tool.config.yaml')) install(`${dirname(name)}/bin/console`, CONSOLE);
    if (language === 'sh' && !code.startsWith('npm ')) shell(code);
    if (language !== 'console') continue;
    const [command] = code.split('\n');
    const shown = `${command}\n${shell(command.slice('$ '.length))}`;
    if (process.env.OAS_UPDATE)
      writeFileSync(
        page,
        readFileSync(page, 'utf8').replace(code, () => shown),
      );
    else expect(code).toBe(shown);
  }
  return { ...place, json: (name) => JSON.parse(place.read(name)) };
}

async function firstCall({ path, read, write, folder }) {
  const server = createServer(({ url, headers }, response) => {
    const book = url === '/books/1' && headers.authorization === 'Bearer abc' && { title: 'Dune' };
    const answer = url === '/api/login_check' ? { token: 'abc' } : book;
    response.writeHead(answer ? 200 : 401, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  symlinkSync(TOOLS, path('node_modules'));
  write('src/first-call.ts', read('src/first-call.ts').replace('localhost:8000', `127.0.0.1:${server.address().port}`));
  await compile({ folder }, 'src/first-call.ts');
  expect(await exec({ folder }, 'jiti', 'src/first-call.ts')).toBe('Dune\n');
}

/** What each guide promises. The steps of `replace-a-decorator.md` have their own test. */
const RESULTS = {
  'client.md': firstCall,
  'environments.md'({ json }) {
    const { info, servers } = json('docs/api.json');
    expect([info.version, info.description, servers]).toEqual([
      '2.4.0',
      '# Hello',
      [{ url: 'https://env.example.com' }],
    ]);
  },
  'gateway.md': ({ read }) => expect(read('docs/gateway.yaml')).toMatch(/^openapi: .?3\.0/),
  'hook-and-ci.md'({ path, read, write, folder }) {
    expect(existsSync(path('admin/docs/api.json'))).toBe(true);
    write('api/docs/api.json', '{}');
    const commit = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-am', 'Stale'];
    const env = { PATH: `${path('.tools')}:${process.env.PATH}` };
    expect(spawnSync('git', commit, { cwd: folder, env, encoding: 'utf8' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('docs/api.json'),
    });

    // The hook managers are not installed, so their commands run here as they would start them.
    const captainHook = JSON.parse(/```json\n(.*?)```/s.exec(readFileSync('docs/guides/hook-and-ci.md', 'utf8'))[1]);
    const hooks = [
      YAML.parse(read('grumphp.yml')).grumphp.tasks.shell.scripts[0],
      ['-c', captainHook['pre-commit'].actions[0].action],
      ['-c', YAML.parse(read('.pre-commit-config.yaml')).repos[0].hooks[0].entry],
    ];
    const statuses = () => hooks.map((args) => spawnSync('sh', args, { cwd: folder, env }).status);
    expect(statuses()).toEqual([0, 0, 0]);
    write('docs/api.json', '{}');
    spawnSync('git', ['add', 'docs'], { cwd: folder });
    expect(statuses()).toEqual([1, 1, 1]);
  },
  'portal.md'({ read }) {
    expect(read('partner/index.html')).toContain(btoa(FILES['logo.svg']));
    expect(read('partner/api.md')).toContain('curl -X POST https://api.example.com/orders');
    expect(read('partner/api.md')).not.toMatch(/secrets|\.jsonld/);
  },
  'publish.md'({ json, read }) {
    expect(read('docs/public/index.html')).not.toContain('"price"');
    expect(Object.keys(json('docs/partner/api.json').paths)).toEqual(expect.arrayContaining(['/authors', '/orders']));
  },
  'release-notes.md': ({ read }) => expect(read('CHANGES.md')).toMatch(/There are no changes/),
  'upgrading.md': ({ read }) => expect(read('oas-tool.config.yaml')).not.toContain('ignore'),
};

test('README.md', () => {
  const { json, read } = follow('README.md');
  expect(Object.keys(json('docs/full/api.json').paths)).toContain('/orders');
  expect(Object.keys(json('docs/public/api.json').paths)).toContain('/books');
  expect(read('docs/public/api.md')).not.toContain('/orders');
});

test('laravel.md', () => {
  expect(follow('docs/laravel.md').read('oas-tool.config.yaml')).toContain('[php, artisan, api:openapi:export]');
});

test.for(readdirSync('docs/guides').filter((name) => name !== 'replace-a-decorator.md'))(
  '%s',
  async (name, { skip }) => {
    if (name === 'client.md') skipBecause(withoutTools, skip);
    await RESULTS[name](follow(`docs/guides/${name}`));
  },
);
