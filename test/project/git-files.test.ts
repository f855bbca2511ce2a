// What check takes from git instead of the disk: plugins with their imports, and the files of submodules.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.js';
import { exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'oas-tool.config.yaml';
const DROP = `{ name: 'drop', apply: (document) => ({ ...document, paths: { ...document.paths, [path]: undefined } }) }`;

/** Plugins that drop one path, and the file that says which. */
const PLUGINS = [
  {
    kind: 'an ES module',
    plugin: 'steps/drop.mjs',
    code: `import 'oas-tool'; import path from '../path.mjs'; export const drop = ${DROP};`,
    setting: (path) => ['path.mjs', `export default '${path}';`],
  },
  {
    kind: 'CommonJS',
    plugin: 'drop.js',
    code: `const path = require('./path.json'); exports.drop = ${DROP};`,
    setting: (path) => ['path.json', `"${path}"`],
  },
  {
    kind: "a workspace's package",
    plugin: 'drop.cjs',
    code: `const path = require('@shop/path'); exports.drop = ${DROP};`,
    setting: (path) => ['packages/path/index.js', `module.exports = '${path}';`],
  },
];

function withPlugin({ plugin, code, setting }, ignored = '') {
  const place = gitProject({
    'openapi.json': exportWith('/a', '/b'),
    [CONFIG]: `plugins: [${plugin}]\noutputs: [{ file: out.json, steps: [drop] }]`,
    '.gitignore': `node_modules\n${ignored}`,
    'package.json': '{}',
    'packages/path/package.json': '{}',
    [plugin]: code,
  });
  mkdirSync(place.path('node_modules/@shop'), { recursive: true });
  symlinkSync(process.cwd(), place.path('node_modules/oas-tool'));
  symlinkSync('../../packages/path', place.path('node_modules/@shop/path'));
  place.write(...setting('/none'));
  return place;
}

describe.each(PLUGINS)('a plugin that imports from $kind', (example) => {
  test('runs as it is staged, and leaves no copy behind', () => {
    const { spawn, git, write } = withPlugin(example);
    const TMPDIR = project({}).folder;
    spawn('run');
    git('add', '-A');
    write(...example.setting('/b'));
    write(example.plugin, `${example.code} // More to come.`);
    expect(spawn('check --staged', { TMPDIR })).toMatchObject({ status: 0 });
    git('add', example.setting('')[0]);
    expect(spawn('check --staged', { TMPDIR })).toMatchObject({ status: 1 });
    expect(readdirSync(TMPDIR).filter((name) => name.startsWith('oas-tool'))).toEqual([]);
  });

  test('builds the baseline as it was then, and leaves the index alone', () => {
    const { spawn, git, commit, write } = withPlugin(example, 'out.json');
    commit();
    write(...example.setting('/b'));
    git('add', '-A');
    spawn('run');
    expect(spawn('check --against HEAD')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('GET /b: removed'),
    });
    expect(git('status', '--short').stdout).toBe(`M  ${example.setting('')[0]}\n`);
  });
});

test('an import that git ignores serves a commit, and no baseline', () => {
  const { spawn, commit, write } = withPlugin(PLUGINS[0], 'path.mjs\nout.json');
  spawn('run');
  commit();
  write('untracked.txt', '');
  expect(spawn('check --staged')).toMatchObject({ status: 0 });
  expect(spawn('check --against HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot load git's copy of the plugin"),
  });
});

test('an import that was never staged stops the commit', () => {
  const { spawn, git } = withPlugin(PLUGINS[0]);
  spawn('run');
  git('add', '.', ':!path.mjs');
  expect(spawn('check --staged')).toMatchObject({ status: 2, stderr: expect.stringContaining('path.mjs') });
});

test.each(['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'])('GIT_%s_PATHSPECS does not block a commit', async (kind) => {
  const { run, git } = gitProject({
    'openapi.json': exportWith('/a'),
    '.gitignore': 'openapi.json',
    [CONFIG]: 'outputs: [file: out.json]',
  });
  await run('run');
  git('add', '-A');
  expect(await run('check --staged', { env: { [`GIT_${kind}_PATHSPECS`]: '1' } })).toMatchObject({ code: 0 });
});

describe('a submodule', () => {
  function withSubmodule(files, config) {
    const shared = gitProject(files);
    shared.commit();
    const place = gitProject({ 'openapi.json': exportWith('/a', '/b'), [CONFIG]: config });
    place.git('submodule', 'add', shared.folder, 'shared');
    return place;
  }

  test('is read at the commit that is staged for it, also in a hook', () => {
    const { spawn, git, commit, write, path } = withSubmodule(
      { 'texts.yaml': 'x-text: one', 'drop.cjs': `const path = '/b'; exports.drop = ${DROP};` },
      'plugins: [shared/drop.cjs]\nsteps: [drop, merge: { file: shared/texts.yaml }]\noutputs: [file: out.json]',
    );
    const check = () => spawn('check --staged', { GIT_INDEX_FILE: path('.git/index'), GIT_DIR: path('.git') });
    spawn('run');
    git('add', '-A');
    expect(check()).toMatchObject({ status: 0 });
    write('shared/texts.yaml', 'x-text: two');
    commit('shared');
    expect(check()).toMatchObject({ status: 0 });
    git('add', 'shared');
    expect(check()).toMatchObject({ status: 1 });
    git('submodule', 'deinit', '--force', 'shared');
    expect(check()).toMatchObject({ status: 2, stderr: expect.stringContaining('git submodule update --init') });
  });

  test('holds the old output, or else that is built anew', async () => {
    const { run, commit, write, path } = withSubmodule({ README: '' }, 'outputs: [file: shared/out.json]');
    await run('run');
    commit('shared');
    commit();
    write('openapi.json', exportWith('/a'));
    await run('run');
    expect((await run('check --against HEAD --verbose')).stdout).toMatch(/with HEAD:shared\/out.json: .* 1 breaking/);
    rmSync(path('shared/.git'));
    expect((await run('check --against HEAD --verbose')).stdout).toMatch(/as built from HEAD: .* 1 breaking/);
  });
});
