import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { api, ok } from './support/api.js';
import { BIN, project } from './support/cli.js';

const CONFIG = 'api/oas-tool.config.yaml';
const OUTPUTS = 'outputs: [{ file: out.json }]\n';
const exportWith = (...paths) => JSON.stringify(api(Object.fromEntries(paths.map((path) => [path, { get: ok }]))));

async function repository() {
  const place = project({ 'api/openapi.json': exportWith('/a', '/b'), [CONFIG]: OUTPUTS });
  const git = (...args) =>
    spawnSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: place.folder,
      encoding: 'utf8',
    });
  const run = (line) => place.run(line, { cwd: 'api' });
  git('init');
  await run('run');
  git('add', '.');
  return { ...place, git, run };
}

test('a hook blocks a stale commit and lets a fresh one through', async () => {
  const { git, run, write, path } = await repository();
  write('.git/hooks/pre-commit', `#!/bin/sh\ncd api && exec '${process.execPath}' '${BIN}' check --staged\n`);
  chmodSync(path('.git/hooks/pre-commit'), 0o755);
  expect(git('commit', '-m', 'first').status).toBe(0);

  write('api/openapi.json', exportWith('/a'));
  const stale = git('commit', '-am', 'stale');
  expect(stale.status).toBe(1);
  expect(stale.stderr).toMatch(/out.json is stale.*oas-tool run && git add -- out.json\n.*GET \/b: removed/);

  await run('run');
  git('add', 'api/openapi.json');
  expect(git('commit', '-m', 'output not staged').status).toBe(1);
  expect(git('commit', '-am', 'fresh').status).toBe(0);
});

test('--staged takes the config, fragments and plugins from the index, and an ignored input from the disk', async () => {
  const { git, run, write, folder } = await repository();
  const plugin = (team) =>
    `export default { name: 'own', apply: (document) => ({ ...document, 'x-team': '${team}' }) };`;
  write(CONFIG, `plugins: [own.mjs]\nsteps: [own, merge: { file: extra.yaml }]\n${OUTPUTS}`);
  write('api/own.mjs', plugin('A'));
  write('api/extra.yaml', 'x-extra: 1');
  write('.gitignore', 'openapi.json');
  await run('run');
  git('rm', '--cached', 'api/openapi.json');
  git('add', '.');
  write(CONFIG, 'broken');
  write('api/own.mjs', plugin('B'));
  write('api/extra.yaml', 'x-extra: 2');
  const result = spawnSync(process.execPath, [BIN, 'check', '--staged', '--config', CONFIG], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(result.status, result.stderr + result.stdout).toBe(0);
});

test('says when only formatting differs, and when a file is missing', async () => {
  const { run, write, read } = await repository();
  write('api/out.json', `${read('api/out.json')}\n`);
  write(CONFIG, 'outputs: [{ file: out.json }, { file: new.json }]');
  const { code, stdout } = await run('check');
  expect(code).toBe(1);
  expect(stdout).toMatch(/out.json is stale: only formatting or order differs.*\nnew.json is missing/);
  expect(JSON.parse((await run('check --report json')).stdout).changes.map(({ id }) => id)).toEqual([
    'output-stale',
    'output-missing',
  ]);
});

test('--against and diff fail on a break until the config accepts it', async () => {
  const { git, run, write } = await repository();
  expect((await run('check --against HEAD')).code).toBe(0);
  git('commit', '-m', 'first');
  write('api/openapi.json', exportWith('/a'));
  await run('run');
  const lines = [
    'check',
    'check --against HEAD',
    'diff HEAD:api/out.json out.json',
    'diff HEAD:./out.json out.json --fail-on never',
    'check --against nope',
  ];
  const codes = () => Promise.all(lines.map(async (line) => (await run(line)).code));
  expect(await codes()).toEqual([0, 1, 1, 0, 2]);
  write(CONFIG, `${OUTPUTS}ignore: [{ id: operation-removed, operation: GET /a }]`);
  expect(await codes()).toEqual([0, 1, 1, 0, 2]);
  write(CONFIG, `${OUTPUTS}ignore: [{ id: operation-removed, operation: GET /b }]`);
  expect(await codes()).toEqual([0, 0, 0, 0, 2]);
});

test.each(['run', 'check'])('validate: true makes %s fail on an invalid output', async (line) => {
  const { run, write, read } = await repository();
  write('api/openapi.json', exportWith('/{id}'));
  write(CONFIG, `${OUTPUTS}validate: true`);
  const { code, stdout, stderr } = await run(line);
  expect(code).toBe(1);
  expect(stdout + stderr).toContain('has no parameter for {id}');
  expect(read('api/out.json')).toBe(exportWith('/a', '/b'));
});

test.each([
  ['text', 'GET /<b>|\\u000a::x%: added'],
  ['markdown', 'GET /&lt;b&gt;\\|\\\\u000a::x%: added'],
  ['github', '::notice file=b%2C.json,line=1,title=operation-added::GET /<b>|%0A::x%25: added'],
  ['json', '"operations": [\n        "GET /<b>|\\n::x%"'],
])("the %s report escapes the document's text", async (format, expected) => {
  const { run } = project({ 'a.json': exportWith(), 'b,.json': exportWith('/<b>|\n::x%') });
  expect((await run(`diff a.json b,.json --report ${format}`)).stdout).toContain(expected);
});
