// The file of accepted entries, reasons, exempt routes, and entries over several commits and merges.
import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { object, text } from '../diff/documents.js';
import { api, ok, ref, returning } from '../support/api.js';
import { BIN } from '../support/cli.js';
import { exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'oas-tool.config.yaml';
const FILE = 'accepted.yaml';
const WITH_FILE = `outputs: [file: a.json]\naccepted: ${FILE}\n`;

async function team(first = exportWith('/a', '/b', '/c'), config = WITH_FILE) {
  const place = gitProject({ [CONFIG]: config });
  const build = (document) => {
    place.write('openapi.json', typeof document === 'string' ? document : JSON.stringify(document));
    return place.run('run');
  };
  const accept = (...more) => place.run(['check', '--against', 'HEAD', '--accept', ...more]);
  await build(first);
  place.git('checkout', '-b', 'main');
  place.commit();
  return {
    ...place,
    build,
    accept,
    check: (revision = 'HEAD') => place.run(`check --against ${revision}`),
    async commitAccepted(document) {
      await build(document);
      expect((await accept()).code).toBe(0);
      place.commit();
    },
  };
}

const orders = (fields, paths = {}) =>
  api(
    { '/orders': { get: returning(ref('Order')) }, ...paths },
    { components: { schemas: { Order: object(fields) } } },
  );
const states = (...values) => orders({ state: { type: 'string', enum: values } });

test('opens a file as it was first released, with every key', async () => {
  const { build, write, check } = await team(
    orders({ state: { type: 'string', enum: ['open'] } }, { '/lists': { get: ok }, '/beta/a': { get: ok } }),
  );
  write(
    FILE,
    `# Ours
changes:
  - { id: operation-removed, change: 'GET /lists: removed', reason: Unused, output: a.json, operation: GET /lists, fingerprint: b5400ccc9e78, occurrence: 2 }
  - { id: enum-widened, operation: [GET /orders], fingerprint: 0123456789ab, facts: [dbd8069e0fed] }
  - { path: /beta/**, reason: Not stable yet }
`,
  );
  await build(states('open', 'paid'));
  expect(await check()).toMatchObject({ code: 0, stdout: expect.stringMatching(/Not stable yet.*Unused/s) });
});

describe('--accept', () => {
  test.each(['accepted.yaml', 'api/accepted.json'])(
    'writes %s with the reason, and leaves the config',
    async (file) => {
      const config = WITH_FILE.replace(FILE, file);
      const { build, accept, read, run } = await team(undefined, config);
      await build(exportWith('/a', '/b'));
      const reason = "Nobody calls it: see #12,\n'really' }";
      expect(await accept('--reason', reason)).toMatchObject({ code: 0, stdout: expect.stringContaining('see #12') });
      expect([read(CONFIG), YAML.parse(read(file)).changes]).toMatchObject([config, [{ reason, operation: 'GET /c' }]]);
      expect((await run('diff HEAD:a.json a.json')).code).toBe(0);
    },
  );

  test('keeps the comments of a file that has nothing else', async () => {
    const { build, accept, read, write } = await team();
    write(FILE, '# Ask the API team first.');
    await build(exportWith('/a', '/b'));
    await accept();
    expect(read(FILE)).toMatch(/^# Ask the API team first.\nchanges:\n {2}- \{ id: operation-removed, .* \}\n$/);
  });

  test('removes the spent entries of the file and of ignore', async () => {
    const spent = 'ignore: [{ id: operation-removed, fingerprint: 0123456789ab }]\n';
    const { commitAccepted, accept, read, build, commit, check } = await team(undefined, WITH_FILE + spent);
    await commitAccepted(exportWith('/a', '/b'));
    expect(read(CONFIG)).toBe(WITH_FILE);
    await build(exportWith('/a', '/b', '/c'));
    commit();
    await build(exportWith('/a', '/b'));
    expect((await check()).code).toBe(1);
    await build(exportWith('/a', '/b', '/c'));
    await accept();
    expect(YAML.parse(read(FILE))).toEqual({ changes: [] });
  });

  test('the hook wants the file staged', async () => {
    const { build, accept, git, run } = await team();
    await build(exportWith('/a'));
    git('add', '.');
    await accept();
    const hook = () => run('check --staged --against HEAD');
    expect(await hook()).toMatchObject({ code: 1, stdout: expect.stringContaining(`git add -- ${FILE}\n`) });
    git('add', FILE);
    expect((await hook()).code).toBe(0);
  });

  test('two branches that both create the file can keep both sides', async () => {
    const { git, commitAccepted, read, write, build, check } = await team();
    for (const [branch, kept] of [
      ['one', '/b'],
      ['two', '/c'],
    ]) {
      git('checkout', '-b', branch, 'main');
      await commitAccepted(exportWith('/a', kept));
    }
    git('-c', 'merge.conflictStyle=merge', 'merge', 'one');
    expect((await check()).stderr).toContain('under "changes", keep the lines of both sides');
    write(FILE, read(FILE).replace(/^[<=>]{7}.*\n/gm, ''));
    await build(exportWith('/a'));
    expect((await check('main')).code).toBe(0);
  });
});

test.each([
  [FILE, '- id: operation-removed', 'expected an object with the keys changes'],
  [FILE, 'changes: [{ reason: All of it }]', '"id" needs text'],
  [FILE, 'changes: [{ path: [] }]', '"path" needs text'],
  [CONFIG, 'outputs: [file: a.json]\naccepted: [{ id: operation-removed }]', 'accepted names a file'],
  [CONFIG, 'outputs: [file: new.json]\naccepted: new.json', 'would overwrite the accepted changes'],
  [CONFIG, 'outputs: [file: a.json]\naccepted: openapi.json', 'unknown key "openapi"'],
])('%s with %j is refused', async (file, content, error) => {
  const { write, accept } = await team();
  write(file, content);
  expect(await accept()).toMatchObject({ code: 2, stderr: expect.stringContaining(error) });
});

test('a garbled file does not block the commit that fixes it, and --reason needs --accept', async () => {
  const { write, commit, check } = await team();
  write(FILE, 'changes: [');
  commit();
  write(FILE, '');
  expect([(await check()).code, (await check('HEAD --reason why')).code]).toEqual([0, 2]);
});

describe('an entry with a path', () => {
  const EXEMPT = `${WITH_FILE}ignore: [path: /beta/**]\nlevels: { operation-added: breaking }`;
  const beta = { '/beta/orders': { get: returning(ref('Order')) } };

  test('lets those routes break at any time, and is silent otherwise', async () => {
    const { build, check } = await team(orders({ id: text }, beta), EXEMPT);
    expect((await check()).stderr).not.toContain('note');
    await build(orders({ id: text }));
    expect((await check()).code).toBe(0);
  });

  test('does not cover a stable route that shares the change, or what becomes public', async () => {
    const { build, check } = await team(orders({ id: text }, beta), EXEMPT);
    await build(orders({}, { ...beta, '/beta/payroll': { get: ok } }));
    const { code, stdout } = await check();
    expect([code, stdout]).toEqual([1, expect.stringMatching(/affects GET \/orders\n/)]);
    expect(stdout).toContain('2 breaking changes');
  });

  test('is suggested for a glob under operation', async () => {
    const { check } = await team(undefined, `${WITH_FILE}ignore: [{ id: operation-removed, operation: GET /beta/* }]`);
    expect((await check()).stderr).toContain('A glob goes under "path".');
  });
});

describe('the pull request of several accepted commits', () => {
  const limited = (maxLength) =>
    api({ '/a': { get: { ...ok, parameters: [{ name: 'q', in: 'query', schema: { ...text, maxLength } }] } } });
  const typed = (type) => orders({ id: { type } });

  test.each([
    [
      'an enum that grows',
      states('a'),
      states('a', 'b', 'c'),
      states('a', 'b', 'c', 'd'),
      states('a', 'b', 'c', 'd', 'e'),
    ],
    ['a limit that shrinks', limited(100), limited(80), limited(50), limited(40)],
    ['a type that changes', typed('string'), typed('integer'), typed('boolean'), typed('array')],
  ])('passes for %s, until a commit is not accepted', async (_, first, second, third, fourth) => {
    const { git, commitAccepted, build, check } = await team(first);
    git('checkout', '-b', 'topic');
    await commitAccepted(second);
    await commitAccepted(third);
    expect(await check('main')).toMatchObject({ code: 0, stderr: expect.not.stringContaining('note') });
    await build(fourth);
    expect((await check('main')).code).toBe(1);
  });

  test('fails if the first commit was not accepted', async () => {
    const { git, commitAccepted, build, commit, check } = await team(limited(100));
    git('checkout', '-b', 'topic');
    await build(limited(80));
    commit();
    await commitAccepted(limited(50));
    expect((await check('main')).code).toBe(1);
  });
});

describe('the hook of a merge', () => {
  const own = { '/drafts': { get: returning(ref('Order')) } };

  /** Main has removed two fields. The second --accept has removed the first one's entry as spent. */
  async function behindMain() {
    const place = await team(orders({ id: text, note: text, total: text }));
    place.git('branch', 'topic');
    await place.commitAccepted(orders({ id: text, note: text }));
    await place.commitAccepted(orders({ id: text }));
    place.git('checkout', 'topic');
    return place;
  }
  async function merging(place, document) {
    place.git('merge', '--no-ff', '--no-commit', 'main');
    await place.build(document);
    place.git('add', '.');
    return place.run('check --staged --against HEAD');
  }

  test("passes main's accepted breaks, also in an operation that only the branch has", async () => {
    const place = await behindMain();
    await place.commitAccepted(orders({ id: text, note: text, total: text }, own));
    expect(await merging(place, orders({ id: text }, own))).toMatchObject({ code: 0 });
  });

  test('stops a break that the merge itself adds', async () => {
    const { code, stdout } = await merging(await behindMain(), orders({}));
    expect([code, stdout]).toEqual([1, expect.stringMatching(/^Breaking changes\n {2}Order.id: /)]);
  });

  test('stops a break that the other branch has not accepted', async () => {
    const place = await behindMain();
    place.git('checkout', 'main');
    await place.build(orders({}));
    place.commit();
    place.git('checkout', 'topic');
    expect((await merging(place, orders({}))).code).toBe(1);
  });

  test('passes as pre-merge-commit too', async () => {
    const { write, path, git, commit } = await behindMain();
    write('README.md', '');
    commit();
    write(
      '.git/hooks/pre-merge-commit',
      `#!/bin/sh\nexec '${process.execPath}' '${BIN}' check --staged --against HEAD\n`,
    );
    chmodSync(path('.git/hooks/pre-merge-commit'), 0o755);
    expect(git('merge', '--no-edit', 'main')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('2 accepted'),
    });
  });
});
