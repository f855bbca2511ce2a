// Installs the tool in every documented way, outside the checkout. It needs the npm registry, so only CI runs it unasked.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXECUTABLE } from '../scripts/executable.js';
import { BIN, EXPORT, project } from './support/cli.js';
import { examples } from './support/examples.js';
import { CHECKOUT, doJob, jobFolder } from './support/forms.js';
import { argumentsOf } from './support/manual.js';

const home = join(tmpdir(), `oas-tool-install-${process.pid}`);
const repository = join(home, 'repository');
const released = (name) => join(repository, 'release', name);
const TARBALL = `oas-tool-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`;
const GIT_URL = `git+file://${repository}`;

// npm passes its own settings on to the scripts that it runs, and those are about the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_|global_)?prefix|config_foreground)/.test(name),
  ),
);

const execWith = (env, cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const exec = (...args) => execWith(env, ...args);

/** For each: its package, and how it adds a package and starts the tool. */
const MANAGERS = {
  'npm 12': { from: 'npm@12', add: 'npm install --save-dev', start: 'npx --no oas-tool' },
  pnpm: { from: 'pnpm@12', add: 'pnpm add -D', start: 'pnpm exec oas-tool' },
  'yarn 1': { from: 'yarn@1', add: 'yarn add -D', start: 'yarn --silent run oas-tool' },
  'yarn 4': { from: '@yarnpkg/cli-dist@4', add: 'yarn add -D', start: 'yarn run oas-tool' },
  bun: { from: 'bun@1', add: 'bun add -d', start: 'bun run --silent oas-tool' },
};

/** The programs of a package from the registry. */
function binOf(name) {
  const folder = join(home, name.replace('/', '-'));
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, 'node_modules'))) exec(folder, 'npm', 'install', '--prefix', folder, name);
  return join(folder, 'node_modules/.bin');
}

/**
 * npm 12 needs a later Node than the tool does. Yarn reads the registry from settings of its own, and Yarn 1 would take an
 * earlier tarball of the same name from its cache.
 */
function envOf({ from }) {
  const registry = exec('.', 'npm', 'config', 'get', 'registry').trim();
  const yarn = from.startsWith('yarn')
    ? { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(home, 'yarn-cache') }
    : { YARN_NPM_REGISTRY_SERVER: registry, YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname };
  return { ...env, ...yarn, PATH: [binOf(from), binOf('node@24'), env.PATH].join(':') };
}

describe.skipIf(!process.env.OAS_ALL_TESTS)('an install', { timeout: 600_000 }, () => {
  beforeAll(() => {
    mkdirSync(repository, { recursive: true });
    const files = exec('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
      .split('\0')
      .filter(existsSync);
    for (const file of files) cpSync(file, join(repository, file));
    exec(repository, 'git', 'init');
    exec(repository, 'git', 'add', '.');
    exec(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-m', 'all');
    exec(repository, 'npm', 'ci', '--ignore-scripts', '--prefer-offline');
    exec(repository, 'npm', 'run', 'release');
    // No form may lean on the folder that built it.
    for (const name of ['node_modules', 'dist']) rmSync(join(repository, name), { recursive: true });
  }, 600_000);
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  describe('of a released file', () => {
    let expected: string[] | undefined;
    function expectJobOfCheckout(place, form) {
      expected ??= doJob(jobFolder(), CHECKOUT);
      expect(doJob(place, form)).toEqual(expected);
    }

    function withFile(name) {
      const place = jobFolder();
      cpSync(released(name), place.path(`tools/${name}`));
      return place;
    }

    test('can be verified by its checksum', () => {
      const hashOf = (name) =>
        createHash('sha256')
          .update(readFileSync(released(name)))
          .digest('hex');
      const lines = [TARBALL, EXECUTABLE, 'oas-tool.cjs'].map((name) => `${hashOf(name)}  ${name}\n`);
      expect(readFileSync(released('SHA256SUMS'), 'utf8')).toBe(lines.join(''));
    });

    test.each(['this', '24'])('works as the single file on %s Node', (version) => {
      const node = version === 'this' ? process.execPath : join(binOf(`node@${version}`), 'node');
      expectJobOfCheckout(withFile('oas-tool.cjs'), { command: [node, 'tools/oas-tool.cjs'], env });
    });

    test('works as the executable, with only git on the PATH', () => {
      const place = withFile(EXECUTABLE);
      symlinkSync(exec('.', 'sh', '-c', 'command -v git').trim(), place.path('tools/git'));
      expectJobOfCheckout(place, { command: [`tools/${EXECUTABLE}`], env: { PATH: place.path('tools') } });
    });

    test.each(examples.filter(({ title }) => title.endsWith('/basic')))('gives the bytes of $title', (example) => {
      const { folder } = project(
        Object.fromEntries(readdirSync(example.folder).map((name) => [name, example.find(name)])),
      );
      const [ofCheckout, ofExecutable] = [BIN, released(EXECUTABLE)].map((program) => {
        const { status, stdout } = spawnSync(program, argumentsOf(example), { cwd: folder, encoding: 'utf8' });
        return { status, stdout };
      });
      expect(ofExecutable).toEqual(ofCheckout);
    });

    test.each(Object.entries(MANAGERS))('works as the tarball under %s', (_, manager) => {
      const place = jobFolder();
      cpSync(released(TARBALL), place.path(`tools/${TARBALL}`));
      place.write('package.json', '{ "private": true }');
      const env = envOf(manager);
      execWith(env, place.folder, ...manager.add.split(' '), `./tools/${TARBALL}`);
      expectJobOfCheckout(place, { command: manager.start.split(' '), env: { ...env, npm_config_loglevel: 'error' } });
    });

    test('runs no script as the tarball', () => {
      expect(JSON.parse(exec(home, 'tar', '-xOf', released(TARBALL), 'package/package.json')).scripts).toBeUndefined();
    });
  });

  describe('from git', () => {
    const empty = (files = {}) =>
      project({
        'package.json': '{}',
        'openapi.json': EXPORT,
        'a.yaml': 'validate: true\nsteps: [rename-operations]\noutputs: [file: a.html]',
        ...files,
      });
    const runIn = ({ folder, path }, program = 'node_modules/.bin/oas-tool') =>
      spawnSync(path(program), ['run', '--config', 'a.yaml'], { cwd: folder, encoding: 'utf8' });
    function expectPage(place, { status, stderr }) {
      expect(status, stderr).toBe(0);
      expect(place.read('a.html')).toContain('listBooks');
    }

    test.each([
      ['globally', ['--global']],
      ['as pre-commit does it', ['--global', '--install-links']],
      ['without scripts', ['--ignore-scripts']],
    ])('works %s, or says what to run', (_, flags) => {
      const place = empty();
      exec(place.folder, 'npm', 'install', '--prefix', place.folder, '--prefer-offline', GIT_URL, ...flags);
      const result = runIn(place, flags.includes('--global') ? 'bin/oas-tool' : undefined);
      if (result.status !== 0 && flags.includes('--ignore-scripts'))
        expect(result.stderr).toContain('install it again with');
      else expectPage(place, result);
    });

    const commit = () => exec(repository, 'git', 'rev-parse', 'HEAD').trim();

    test.each([
      ['npm 12', () => ({ '.npmrc': 'allow-git=root\n' }), []],
      ['pnpm', () => ({ 'pnpm-workspace.yaml': `allowBuilds: { "oas-tool@${GIT_URL}#${commit()}": true }` }), []],
      ['bun', () => ({}), ['--trust']],
    ])("works under %s with the manual's setting", (name, settings, flags) => {
      const place = empty(settings());
      execWith(envOf(MANAGERS[name]), place.folder, ...MANAGERS[name].add.split(' '), ...flags, GIT_URL);
      expectPage(place, runIn(place));
    });
  });
});
