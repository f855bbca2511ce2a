// What --accept writes, and what an entry accepts later, on other branches and in diff.
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { api, ok } from '../support/api.js';
import { exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'oas-tool.config.yaml';
const TWO = 'outputs:\n  - file: a.json\n  - file: b.json\n';
const AUDIENCES = `outputs: [{ file: '{tag}.json', each: true }]\n`;

async function team(config = TWO, first = exportWith('/a', '/b', '/c', '/d'), name = CONFIG) {
  const place = gitProject({ [name]: config });
  const build = (text) => {
    place.write('openapi.json', text);
    return place.run('run');
  };
  await build(first);
  place.git('checkout', '-b', 'main');
  place.commit();
  return {
    ...place,
    build,
    routes: (...paths) => build(exportWith(...paths)),
    accept: (revision = 'HEAD') => place.run(`check --against ${revision} --accept`),
    verdict: async (revision = 'HEAD') => (await place.run(`check --against ${revision}`)).code,
    entries: () => YAML.parse(place.read(name)).ignore,
  };
}

/** Each operation is given as its audiences, and the audiences that see its parameter. */
const marked = (operations) =>
  JSON.stringify(
    api(
      Object.fromEntries(
        Object.entries(operations).map(([path, [audiences, seeing = []]]) => {
          const parameters = seeing.length > 0 ? [{ name: 'q', in: 'query', 'x-apiplatform-tag': seeing }] : [];
          return [path, { get: { ...ok, 'x-apiplatform-tag': audiences, parameters } }];
        }),
      ),
    ),
  );
const BOTH = ['partner', 'public'];

test("the hook's advice can be followed", async () => {
  const { routes, git, run } = await team();
  const hook = () => git('add', '.') && run('check --staged --against HEAD');
  await routes('/a');
  const [, command] = /oas-tool (.*) && git add -- oas-tool.config.yaml/.exec((await hook()).stdout);
  expect([(await run(command)).code, (await hook()).code]).toEqual([0, 0]);
});

describe('an entry', () => {
  test('is one line for all the outputs that have the change', async () => {
    const { routes, accept, read } = await team();
    await routes('/a', '/b', '/c');
    expect(await accept()).toMatchObject({ code: 0, stderr: expect.stringContaining('recorded 1 breaking change ') });
    expect(read(CONFIG).slice(TWO.length)).toMatch(/^ignore:\n {2}- \{ id: .* output: \[a.json, b.json\], .* \}\n$/);
  });

  test('is shared where an output lacks some of the operations', async () => {
    const { build, accept, entries } = await team(AUDIENCES, marked({ '/a': [BOTH, BOTH], '/b': [['public'], BOTH] }));
    await build(marked({ '/a': [BOTH], '/b': [['public']] }));
    await accept();
    expect(entries()).toMatchObject([{ output: ['partner.json', 'public.json'], operation: ['GET /a', 'GET /b'] }]);
  });

  test('is not shared where that would accept an operation that has not broken', async () => {
    const { build, accept, verdict } = await team(AUDIENCES, marked({ '/a': [BOTH, BOTH], '/b': [BOTH, BOTH] }));
    await build(marked({ '/a': [BOTH], '/b': [BOTH, ['public']] }));
    expect((await accept()).code).toBe(0);
    await build(marked({ '/a': [BOTH], '/b': [BOTH] }));
    expect(await verdict()).toBe(1);
  });

  test.each(['output: []', 'output:', 'occurrence: 0', 'occurrence: two'])('with %s is refused', async (key) => {
    const { write, verdict } = await team();
    write(CONFIG, `${TWO}ignore:\n  - id: operation-removed\n    ${key}\n`);
    expect(await verdict()).toBe(2);
  });

  test('with an error at the revision does not block the commit that fixes it', async () => {
    const { write, commit, verdict } = await team();
    write(CONFIG, `${TWO}ignore: [{ id: operation-removed, ouput: a.json }]`);
    commit();
    write(CONFIG, TWO);
    expect(await verdict()).toBe(0);
  });
});

const SPENT = '  - id: operation-removed\n    fingerprint: 0123456789ab\n';
test.each([
  ['no ignore', TWO],
  ['no last line break', TWO.trim()],
  ['an empty list', `ignore: []\n${TWO}`],
  ['a list on one line', `${TWO}ignore: [{ id: server-removed }]\n`],
  ['a single entry', `${TWO}ignore:\n  id: server-removed\n`],
  ['a spent entry', `ignore:\n${SPENT}${TWO}`],
  ['CRLF', `${TWO}ignore:\n${SPENT}`.replaceAll('\n', '\r\n')],
  [
    'JSON',
    JSON.stringify({ outputs: [{ file: 'a.json' }], ignore: [{ id: 'server-removed' }] }, null, 2),
    'oas-tool.config.json',
  ],
  [
    'a JSON list on one line',
    '{\n  "ignore": [{ "id": "server-removed" }],\n  "outputs": [{ "file": "a.json" }]\n}',
    'oas-tool.config.json',
  ],
])('two branches that accept can keep both sides of a config with %s', async (_, config, name = CONFIG) => {
  const { git, routes, accept, commit, read, write, verdict } = await team(config, undefined, name);
  for (const [branch, ...kept] of [
    ['one', '/a', '/c', '/d'],
    ['two', '/a', '/b', '/c'],
  ]) {
    git('checkout', '-b', branch, 'main');
    await routes(...kept);
    await accept('main');
    commit();
  }
  git('-c', 'merge.conflictStyle=merge', 'merge', 'one');
  expect((await accept('main')).stderr).toContain('keep the lines of both sides');
  write(name, read(name).replace(/^[<=>]{7}.*\r?\n/gm, ''));
  await routes('/a', '/c');
  expect([await verdict('main'), await verdict('one')]).toEqual([0, 0]);
});

test('a config that cannot be edited is left as it is', async () => {
  const config = `${TWO}ignore:\n  - id: server-removed\n`.replaceAll('\n', '\r');
  const { routes, accept, read } = await team(config);
  await routes('/a');
  expect(await accept()).toMatchObject({ code: 2, stderr: expect.stringContaining('nothing was written') });
  expect(read(CONFIG)).toBe(config);
});

describe('an entry that the revision holds', () => {
  /** The removal of /d was accepted, /d came back, and now it is lost again. */
  async function lostAgain() {
    const place = await team();
    await place.routes('/a', '/b', '/c');
    await place.accept();
    place.commit();
    await place.routes('/a', '/b', '/c', '/d');
    place.commit();
    await place.routes('/a', '/b', '/c');
    return place;
  }

  test('accepts nothing and prints nothing, in check and in diff', async () => {
    const { run, verdict } = await lostAgain();
    for (const line of ['check --against HEAD', 'diff HEAD:a.json a.json'])
      expect(await run(line)).toMatchObject({ code: 1, stderr: expect.not.stringContaining('ignore') });
    expect(await verdict('HEAD~2')).toBe(0);
  });

  test('gives way to a new one when the same change is accepted again', async () => {
    const { accept, entries, commit, routes, verdict } = await lostAgain();
    expect((await accept()).code).toBe(0);
    expect(entries()).toMatchObject([{ occurrence: 2 }]);
    await routes('/a', '/b', '/c', '/d');
    commit();
    await routes('/a', '/b', '/c');
    expect(await verdict()).toBe(1);
  });

  test.each([
    ['its text is edited', (text) => text.replace('/d: removed', 'gone')],
    ['its outputs are renamed', (text) => text.replaceAll('.json', '.yaml')],
  ])('stays spent when %s', async (_, edit) => {
    const { read, write, run, verdict } = await lostAgain();
    write(CONFIG, edit(read(CONFIG)));
    await run('run');
    expect(await verdict()).toBe(1);
  });

  test('stays in the config while its branch is not merged', async () => {
    const { git, routes, accept, commit, verdict, entries } = await team(`${TWO}ignore:\n${SPENT}`);
    git('checkout', '-b', 'one');
    for (const kept of [
      ['/a', '/b', '/c'],
      ['/a', '/b'],
    ]) {
      await routes(...kept);
      await accept('HEAD');
      commit();
    }
    expect([await verdict('main'), entries().map(({ operation }) => operation)]).toEqual([0, ['GET /d', 'GET /c']]);
  });

  test("does not spend another branch's entry for the same change in another operation", async () => {
    const { git, build, accept, commit, verdict } = await team(TWO, marked({ '/a': [BOTH, BOTH], '/b': [BOTH, BOTH] }));
    git('checkout', '-b', 'one');
    await build(marked({ '/a': [BOTH], '/b': [BOTH, BOTH] }));
    await accept();
    commit();
    git('checkout', 'main');
    await build(marked({ '/a': [BOTH, BOTH], '/b': [BOTH] }));
    await accept();
    expect(await verdict('one')).toBe(0);
  });

  test.each([
    [`${TWO}ignore:\n${SPENT}`, TWO],
    [`${TWO}# Ours\nignore:\n${SPENT}`, `${TWO}# Ours\nignore: []\n`],
    [`${TWO}ignore:\n${SPENT}  # Always\n  - id: enum-widened\n`, `${TWO}ignore:\n  # Always\n  - id: enum-widened\n`],
  ])('is removed by --accept, and the rest stays: %j', async (before, after) => {
    const { accept, read } = await team(before);
    expect((await accept()).stderr).toContain('removed 1 spent entry');
    expect(read(CONFIG)).toBe(after);
  });
});

test.each([
  ['diff HEAD:a.json a.json', 0],
  ['diff HEAD:a.json openapi.json', 0],
  ['diff ../old.json ../a.json', 0, 'docs'],
  ['diff HEAD:b.json b.json', 1],
  ['diff HEAD:a.json b.json', 1],
  ['diff old.json openapi.json', 1],
])('with an entry for a.json, %s is exit %i', async (line, code, cwd = '.') => {
  const { routes, read, write, run } = await team();
  write('old.json', read('a.json'));
  write('docs/README.md', '');
  write(CONFIG, `${TWO}ignore: [{ id: operation-removed, output: a.json }]`);
  await routes('/a');
  const result = await run(line, { cwd });
  expect([result.code, result.stderr.includes('counts only for a.json')]).toEqual([code, code === 1]);
});

test.each([
  ['by hand', '{ id: operation-removed, operation: GET /lists }'],
  [
    'with the hash of a sentence',
    "id: operation-removed\n    change: 'GET /lists: removed'\n    output: a.json\n    operation: GET /lists\n    fingerprint: '5a7b8a5ea40b'",
  ],
  [
    'with the hash of a change',
    "id: operation-removed\n    change: 'GET /lists: removed'\n    output: a.json\n    operation: GET /lists\n    fingerprint: 'b5400ccc9e78'",
  ],
])('an entry that an earlier release wrote %s still matches, and --accept leaves it', async (_, entry) => {
  const { routes, write, read, accept } = await team('outputs: [file: a.json]', exportWith('/a', '/lists'));
  const config = `outputs: [file: a.json]\nignore:\n  - ${entry}\n`;
  write(CONFIG, config);
  await routes('/a');
  expect([(await accept()).code, read(CONFIG)]).toEqual([0, config]);
});
