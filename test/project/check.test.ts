import { chmodSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN } from '../support/cli.js';
import { exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'api/oas-tool.config.yaml';
const OUTPUTS = 'outputs: [{ file: out.json }]\n';

async function repository() {
  const place = gitProject({ 'api/openapi.json': exportWith('/a', '/b'), [CONFIG]: OUTPUTS });
  const run = (line, cwd = 'api') => place.run(line, { cwd });
  await run('run');
  place.git('add', '.');
  return { ...place, run };
}

test('a hook blocks a stale commit and lets a fresh one through', async () => {
  const { git, run, write, path } = await repository();
  write('.git/hooks/pre-commit', `#!/bin/sh\ncd api && exec '${process.execPath}' '${BIN}' check --staged\n`);
  chmodSync(path('.git/hooks/pre-commit'), 0o755);
  expect(git('commit', '-m', 'first').status).toBe(0);

  write('api/openapi.json', exportWith('/a'));
  const stale = git('commit', '-am', 'stale');
  expect(stale.status).toBe(1);
  expect(stale.stderr).toMatch(/GET \/b: removed.*out.json is stale.* run && git add -- out.json\n/s);

  await run('run');
  git('add', 'api/openapi.json');
  expect(git('commit', '-m', 'output not staged').status).toBe(1);
  expect(git('commit', '-am', 'fresh').status).toBe(0);
});

test('--staged takes the config, fragments and plugins from the index, and an ignored input from the disk', async () => {
  const { git, run, write, spawn } = await repository();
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
  const result = spawn(`check --staged --config ${CONFIG}`);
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

describe('--against never passes without comparing', () => {
  /** Commits what `prepare` sets up, then removes an operation from the export. */
  async function afterRemoval(prepare = () => {}) {
    const place = await repository();
    await prepare(place);
    place.commit();
    place.write('api/openapi.json', exportWith('/a'));
    return place;
  }
  const untrackOutput = ({ git, write }) => [write('.gitignore', 'out.json'), git('rm', '--cached', 'api/out.json')];
  const checked = async ({ run }, cwd) => (await run('run', cwd)) && run('check --against HEAD --verbose', cwd);
  const finding = (text) => ({
    code: 1,
    stdout: expect.stringMatching(new RegExp(`compared with ${text}.*GET /b: removed`, 's')),
  });

  test('follows an output that was renamed', async () => {
    const place = await afterRemoval();
    place.write(CONFIG, 'outputs: [file: v1/api.yaml]');
    expect(await checked(place)).toMatchObject(finding('HEAD:out.json'));
  });

  test('follows a project that was moved', async () => {
    const place = await afterRemoval();
    renameSync(place.path('api'), place.path('backend'));
    expect(await checked(place, 'backend')).toMatchObject(finding('HEAD:../api/out.json'));
  });

  test('builds an ignored output from the old export', async () => {
    expect(await checked(await afterRemoval(untrackOutput))).toMatchObject(finding('out.json as built from HEAD'));
  });

  test('refuses an ignored output whose export was a command', async () => {
    const place = await afterRemoval((it) => [
      untrackOutput(it),
      it.write(CONFIG, `input: { command: [cat, openapi.json] }\n${OUTPUTS}`),
    ]);
    expect(await checked(place)).toMatchObject({ code: 2, stderr: expect.stringContaining('input is a command') });
  });

  test('fails when git cannot read the old output', async () => {
    const place = await afterRemoval();
    const id = place.git('rev-parse', 'HEAD:api/out.json').stdout.trim();
    rmSync(place.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
    expect(await checked(place)).toMatchObject({ code: 2, stderr: expect.stringContaining('git cat-file') });
  });

  test('an output that is gone breaks, and one that is new is called so', async () => {
    const place = await afterRemoval(({ write }) =>
      write(CONFIG, 'outputs: [file: out.json, file: b.json, file: c.json]'),
    );
    place.write('api/openapi.json', exportWith('/a', '/b'));
    place.write(CONFIG, 'outputs: [file: out.json, file: new.json]');
    const { code, stdout } = await checked(place);
    expect([code, stdout.match(/\S+(?=: no longer an output)/g)]).toEqual([1, ['b.json', 'c.json']]);
    expect(stdout).toContain('is gone. If that is intended, add --accept.');
    expect(await place.run('check --against HEAD --accept')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('2 accepted changes; new since HEAD, and not compared: new.json'),
    });
  });

  test.each(['check main', 'check --merge-base', 'check --accept', ['check', '--against', '']])(
    'refuses %j',
    async (line) => {
      expect((await (await repository()).run(line)).code).toBe(2);
    },
  );

  test('--accept keeps the comments, and accepts only what broke today', async () => {
    const place = await afterRemoval(({ write }) =>
      write(CONFIG, `# Ours\n${OUTPUTS}ignore: # Old\n  - { id: server-removed }\n`),
    );
    await place.run('run');
    expect(await place.run('check --against HEAD --accept')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('GET /b: removed (accepted)'),
      stderr: expect.stringContaining('server-removed matches no change'),
    });
    expect(place.read(CONFIG)).toMatch(
      /^# Ours\n.*\nignore: # Old\n {2}- \{ id: server-removed \}\n {2}- \{ id: operation-removed, .* \}\n$/,
    );
    place.write('api/openapi.json', exportWith('/new', '/a'));
    expect((await checked(place)).code).toBe(0);
    place.write('api/openapi.json', exportWith('/new'));
    expect((await checked(place)).code).toBe(1);
  });
});

test('--merge-base leaves out what the other branch has done since', async () => {
  const { git, run, write } = await repository();
  git('commit', '-m', 'first');
  git('checkout', '-b', 'ahead');
  write('api/openapi.json', exportWith('/a', '/b', '/c'));
  await run('run');
  git('commit', '-am', 'more');
  git('checkout', '-');
  expect([(await run('check --against ahead')).code, (await run('check --against ahead --merge-base')).code]).toEqual([
    1, 0,
  ]);
});

test.each([
  ['true', 0],
  ['false', 1],
])('with core.autocrlf=%s, other line ends are exit %i', async (autocrlf, code) => {
  const { git, run, write, read } = await repository();
  git('config', 'core.autocrlf', autocrlf);
  write('api/openapi.json', JSON.stringify(JSON.parse(exportWith('/a')), null, 2));
  await run('run');
  write('api/out.json', read('api/out.json').replaceAll('\n', '\r\n'));
  git('add', '.');
  expect([(await run('check')).code, (await run('check --staged out.json')).code]).toEqual([code, code]);
});

test.each(['worktree', 'submodule'])('a hook that changes folder works in a %s', async (kind) => {
  const origin = await repository();
  origin.git('commit', '-m', 'first');
  origin.write('hooks/pre-commit', `#!/bin/sh\ncd api && exec '${process.execPath}' '${BIN}' check --staged\n`);
  chmodSync(origin.path('hooks/pre-commit'), 0o755);
  if (kind === 'worktree') origin.git('worktree', 'add', 'copy');
  else origin.git('-c', 'protocol.file.allow=always', 'submodule', 'add', origin.folder, 'copy');
  const commit = () =>
    origin.git('-C', 'copy', '-c', `core.hooksPath=${origin.path('hooks')}`, 'commit', '-am', 'next');
  origin.write('copy/api/openapi.json', exportWith('/a'));
  expect(commit()).toMatchObject({ status: 1, stderr: expect.stringContaining('out.json is stale') });
  await origin.run('run', 'copy/api');
  expect(commit().status).toBe(0);
});

test.each(['github', 'gitlab', 'junit'])("the %s report counts paths from the repository's root", async (format) => {
  const { run, write } = await repository();
  write('api/out.json', '');
  expect((await run(`check --report ${format}`)).stdout).toMatch(/(file=|"path": )"?api\/out.json/);
});

test('a revision given as a file name is refused, and a deleted staged file is not', async () => {
  const { git, run, write } = await repository();
  write('deleted.php', '');
  git('add', 'deleted.php');
  git('commit', '-m', 'first');
  git('rm', 'deleted.php');
  const codes = [];
  for (const line of [
    'check HEAD',
    'check --staged HEAD',
    'check --staged mian',
    'check --staged deleted.php',
    'check --staged unknown.php',
  ])
    codes.push((await run(line)).code);
  expect(codes).toEqual([2, 2, 2, 0, 0]);
});

describe('with several configs', () => {
  async function monorepo() {
    const place = await repository();
    for (const config of ['blog/oas-tool.config.yaml', 'blog/custom.yml']) place.write(config, OUTPUTS);
    place.write('blog/openapi.json', exportWith('/posts'));
    place.write('blog/logging.yml', 'outputs: [{ file: blog.log }, { file: { rotate: true } }]');
    place.git('add', '.');
    return place;
  }

  test.each([
    ['.', `--config blog/oas-tool.config.yaml --config ${CONFIG}`],
    ['.', `--staged --config ${CONFIG} blog/oas-tool.config.yaml`],
    ['.', `blog/custom.yml ${CONFIG}`],
    ['api', '--staged ../blog/custom.yml'],
  ])('in %s, check %s judges them all', async (cwd, args) => {
    expect(await (await monorepo()).run(`check ${args}`, cwd)).toEqual({
      code: 1,
      stdout: expect.stringMatching(/^\S*blog\/out.json is missing.\nRun: oas-tool run --config \S*blog\/.*\n$/),
      stderr: expect.stringMatching(/^ok: (api\/)?out.json is up to date.*\n$/),
    });
  });

  test('the files that a hook appends change nothing', async () => {
    const { run } = await monorepo();
    expect(await run('check --staged oas-tool.config.yaml ../blog/logging.yml out.json')).toEqual(
      await run('check --staged'),
    );
  });

  test.each(['info --config a.yaml --config b.yaml', 'check --against main --against HEAD'])(
    '%s is refused',
    async (line) => {
      expect(await (await repository()).run(line)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('Run the command once for each'),
      });
    },
  );
});

test('an unknown revision is refused before the export is made', async () => {
  const { run, write } = await repository();
  write(CONFIG, `input: { command: [sh, -c, 'exit 1'] }\n${OUTPUTS}`);
  expect(await run('check --against nope')).toMatchObject({
    code: 2,
    stderr: 'error: git cannot read the revision "nope". In CI, fetch it first.\n',
  });
});
