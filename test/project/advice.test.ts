// What `check` and `diff` tell a user who has nearly got it right.
import { appendFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { api, ok, ref, returning } from '../support/api.js';
import { exportWith, gitProject } from '../support/repository.js';

const FILE = 'accepted.yaml';
const ROUTES = ['/a', '/b', '/b/c'];

async function team(first = exportWith(...ROUTES), file = FILE) {
  const place = gitProject({ 'oas-tool.config.yaml': `outputs: [file: a.json]\naccepted: ${file}\n` });
  const build = (text) => {
    place.write('openapi.json', text);
    return place.run('run');
  };
  await build(first);
  place.commit();
  return {
    ...place,
    build,
    accept: (reason) => place.run(['check', '--against', 'HEAD', '--accept', '--reason', reason]),
    reasons: () => YAML.parse(place.read(file)).changes.map(({ reason }) => reason),
    entry: (entry) => place.write(FILE, `changes: [${entry}]\n`),
  };
}

test('a pass does not call a change a warning, which --strict would seem to forbid', async () => {
  const named = (operationId) => JSON.stringify(api({ '/a': { get: { ...ok, operationId } } }));
  const { build, run } = await team(named('old'));
  await build(named('new'));
  expect(await run('check --against HEAD --strict')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('1 possibly breaking change (--level warning lists'),
  });
  expect((await run('check --against HEAD --level warning')).stdout).toContain('operation-id-renamed');
});

describe('--accept', () => {
  test.each([FILE, 'accepted.json'])('adds a late reason in %s, and replaces none', async (file) => {
    const { build, accept, reasons } = await team(undefined, file);
    await build(exportWith('/a', '/b'));
    expect((await accept('')).stderr).toMatch(/without a reason .* git add -- accepted/);
    expect((await accept("It's #1, }")).stderr).toContain('added the reason to 1 entry');
    expect((await accept('Other')).stderr).toMatch(/recorded nothing, not even the reason.*kept the earlier/s);
    expect(reasons()).toEqual(["It's #1, }"]);
  });

  test('gives the reason for a new change to no older entry', async () => {
    const { build, accept, reasons } = await team();
    await build(exportWith('/a', '/b'));
    await accept('');
    await build(exportWith('/a'));
    await accept('Unused');
    expect(reasons()).toEqual([undefined, 'Unused']);
  });

  test('says that it had nothing to record', async () => {
    expect((await (await team()).accept('')).stderr).toContain('recorded nothing: no breaking change since HEAD');
  });
});

test.each([
  ['{ id: operation-removed, change: "GET /b: removed" }', ['/a', '/b/c'], undefined],
  ['{ id: operation-removed, change: "GET /b: removed" }', ['/a'], 'every operation-removed, such as "GET /b/c'],
  ['{ id: operation-removed, change: Gone, operation: GET /b }', ['/a', '/b/c'], undefined],
  ['{ path: [/b, /b/**] }', ['/a'], undefined],
  ['{ path: [/later/**, "**/c"] }', ROUTES, undefined],
  ['{ path: b* }', ROUTES, 'the path "b*" can match no route'],
])('the entry %s, with %j left, has the note %s', async (text, routes, note) => {
  const { build, entry, run } = await team();
  entry(text);
  await build(exportWith(...routes));
  for (const line of ['check --against HEAD', 'diff HEAD:a.json a.json']) {
    const { code, stderr } = await run(line);
    expect([code, stderr.match(/^note: .*/gm) ?? []]).toEqual([0, note ? [expect.stringContaining(note)] : []]);
  }
});

describe('--staged', () => {
  test('names the file of accepted entries while it is not staged', async () => {
    const { build, accept, git, run } = await team();
    for (const routes of [['/a', '/b'], ['/a']]) {
      await build(exportWith(...routes));
      git('add', '-u');
      expect((await run('check --staged --against HEAD')).stderr).not.toContain('not staged');
      await accept('Unused');
      expect((await run('check --staged --against HEAD')).stderr).toMatch(/not staged.* -- accepted.yaml\n/);
      git('add', FILE);
      expect((await run('check --staged --against HEAD')).code).toBe(0);
    }
  });

  test('takes a dangling link, and a name from the root in another folder', async () => {
    const { folder, git, run, write } = await team();
    write('api/x.php', '');
    symlinkSync('nowhere', join(folder, 'link'));
    git('add', '-A');
    expect((await run('check --staged link')).code).toBe(0);
    expect((await run('check --staged api/x.php', { cwd: 'api' })).code).toBe(0);
  });

  test('advises git add only for a file that is on the disk', async () => {
    const { folder, git, run } = await team();
    git('rm', '--cached', 'openapi.json');
    const config = 'oas-tool.config.yaml';
    appendFileSync(join(folder, config), 'input: openapi.json\n');
    git('add', config);
    expect((await run('check --staged')).stderr).toContain('git add');
    rmSync(join(folder, 'openapi.json'));
    expect((await run('check --staged')).stderr).toContain("no such file, in git's index or on the disk");
  });
});

test.each([
  ['diff v1 HEAD', 'v1:PATH'],
  ['diff v2 a.json', 'no such file'],
  ['check --against v1...HEAD', '--against v1 --merge-base'],
])('%s is refused with "%s"', async (line, advice) => {
  const { git, run } = await team();
  git('tag', 'v1');
  expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(advice) });
});

test('reports name a route once, and have no empty heading', async () => {
  const { build, run } = await team();
  await build(exportWith('/a', '/b'));
  const report = async (format) => (await run(`check --against HEAD --report ${format}`)).stdout;
  expect(await report('github')).toMatch(/::GET \/b\/c: removed\n/);
  expect(JSON.parse(await report('gitlab'))).toMatchObject([{ description: 'GET /b/c: removed' }]);
  expect(await report('markdown')).toContain('### Passed\n\n- a.json is up to date');
});

describe('the advice on a changelog', () => {
  test.each([
    [['/a'], 'unstable break, so the minor'],
    [[], 'the major version'],
  ])('with %j left says "%s"', async (routes, advice) => {
    const { build, entry, run } = await team();
    entry('{ path: /b** }');
    await build(exportWith(...routes, '/new'));
    expect((await run('diff HEAD:a.json a.json --report changelog')).stderr).toContain(advice);
  });

  test.each([
    ['v2', 'v1', true],
    ['2.0.0-rc.1', '1.9.0', true],
    ['1.0.0-rc.1', '1.0.0', false],
  ])('notes that %s to %s goes down: %s', async (old, current, isNoted) => {
    const at = (version) => JSON.stringify(api({}, { info: { title: 'T', version } }));
    const { run } = gitProject({ 'old.json': at(old), 'new.json': at(current) });
    expect((await run('diff old.json new.json --report changelog')).stderr.includes('goes down')).toBe(isNoted);
  });
});

test('a schema or a tag that came or went is called unused only if it is', async () => {
  const parts = { tags: [{ name: 'Old' }, { name: 'Used' }], components: { schemas: { Old: {}, Used: {} } } };
  const full = api({ '/a': { get: { ...returning(ref('Used')), tags: ['Used'] } } }, parts);
  const { run } = gitProject({ 'full.json': JSON.stringify(full), 'bare.json': exportWith() });
  for (const sides of ['full.json bare.json', 'bare.json full.json']) {
    const lines = (await run(`diff ${sides}`)).stdout.match(/.*used by no operation.*/g);
    expect(lines).toEqual(Array(2).fill(expect.stringMatching(/^(?!.*Used).*Old/)));
    expect((await run(`diff ${sides} --report json`)).stdout).not.toContain('no operation');
  }
});
