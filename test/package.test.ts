// The other tests run the source. These run what the build made of it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { expect, test } from 'vitest';
import * as all from '../src/decorators/all.js';
import { decorators } from '../src/decorators/index.js';
import * as library from '../src/index.js';
import { kebab } from '../src/text/wording.js';
import { BIN, EXPORT, project } from './support/cli.js';

function installed(files) {
  const { folder, path, read, write } = project({ 'openapi.json': EXPORT, ...files });
  mkdirSync(path('node_modules'));
  symlinkSync(process.cwd(), path('node_modules/oas-tool'));
  const options = { cwd: folder, encoding: 'utf8' };
  const node = (...args) => spawnSync(process.execPath, args, options);
  const shell = (script) => spawnSync('bash', ['-c', script, process.execPath, BIN], options);
  return { read, write, path, node, shell };
}

test('exports what the source exports', () => {
  const { node } = installed({ 'list.mjs': "console.log(Object.keys(await import('oas-tool')).join())" });
  expect(node('list.mjs').stdout.trim().split(',')).toEqual(Object.keys(library).sort());
});

test("the library's example runs", () => {
  const { node, read } = installed({
    'example.mjs': /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'))[1],
  });
  expect(node('example.mjs')).toMatchObject({ status: 0, stderr: '' });
  expect(read('public.yaml')).toContain('x-team: Shop');
});

test('loads YAML, JSONPath and the validator on demand', () => {
  const { node, read } = installed({
    'overlay.yaml': readFileSync('test/decorators/overlay/basic/overlay.yaml'),
    'oas-tool.config.yaml': 'validate: true\nsteps: [overlay: { file: overlay.yaml }]\noutputs: [file: out.yaml]',
  });
  expect(node(BIN, 'run', '--quiet')).toMatchObject({ status: 0, stderr: '' });
  expect(read('out.yaml')).toContain('x-cached: true');
});

function filesLoadedBy(...args) {
  const { node } = installed({
    'list.cjs': "process.on('exit', () => console.log(JSON.stringify(Object.keys(require.cache))));",
    'oas-tool.config.yaml': 'steps: [sort]\noutputs: [file: a.json]',
  });
  return JSON.parse(node('-r', './list.cjs', BIN, ...args).stdout);
}

test('every decorator is a command under its own name', () => {
  const { node } = installed();
  const help = node(BIN, '--help').stdout;
  expect(decorators.filter(({ definition }) => !new RegExp(` ${definition.name}[ ,\\n]`).test(help))).toEqual([]);
  for (const [key, { definition }] of Object.entries(all)) expect(definition.name).toBe(kebab(key));
});

test('a run loads only the decorators that it names', () => {
  const names = decorators.map(({ definition }) => definition.name);
  const loaded = filesLoadedBy('run').map((file) => basename(file, '.cjs'));
  expect(loaded.filter((name) => names.includes(name))).toEqual(['sort']);
});

test('split loads a few chunks, which hold less than half of the code', () => {
  const files = filesLoadedBy('split', 'openapi.json', '--tag', 'public', '-o', 'a.json');
  const chunks = readdirSync('dist/chunks').map((name) => resolve('dist/chunks', name));
  const loaded = chunks.filter((file) => files.includes(file));
  const sizeOf = (some) => some.reduce((sum, file) => sum + statSync(file).size, 0);
  expect(loaded).toContain(resolve('dist/chunks/program.cjs'));
  expect(loaded.length).toBeLessThan(15);
  expect(sizeOf(loaded)).toBeLessThan(sizeOf(chunks) / 2);
});

test("a plugin that imports the library gets the program's own classes", () => {
  const { node } = installed({
    'plugin.mjs': `import { OasError } from 'oas-tool';
      export default { name: 'picky', apply() { throw new OasError('not this one.'); } };`,
    'oas-tool.config.yaml': 'plugins: [plugin.mjs]\nsteps: [picky]\noutputs: [file: out.json]',
  });
  expect(node(BIN, 'run')).toMatchObject({ status: 2, stderr: 'error: not this one.\n' });
});

test('waits for what a plugin has left running', () => {
  const { node, read } = installed({
    'plugin.mjs': `import { writeFile } from 'node:fs/promises';
      export default { name: 'late', apply: (document) => setTimeout(() => writeFile('late', 'done'), 50) && document };`,
    'oas-tool.config.yaml': 'plugins: [plugin.mjs]\nsteps: [late]\noutputs: [file: out.json]',
  });
  expect([node(BIN, 'run').status, read('late')]).toEqual([0, 'done']);
});

test('loses nothing to a slow reader of both streams', () => {
  const links = Array.from({ length: 5000 }, (_, i) => ({ $ref: `other${i}.json` }));
  const { shell, node } = installed({
    'open.cjs': 'process.stdout;',
    'a.json': JSON.stringify({ openapi: '3.1.0', 'x-links': links }),
  });
  // Opening stdout as a stream makes the shared pipe refuse a write when it is full.
  const { stdout } = shell('"$0" -r ./open.cjs "$1" prune a.json 2>&1 | (sleep 0.5; cat)');
  const apart = node(BIN, 'prune', 'a.json');
  expect(stdout.length).toBe(apart.stdout.length + apart.stderr.length);
  expect(apart.stderr.match(/^warning/gm)).toHaveLength(5000);
});

test.skipIf(!existsSync('/dev/full'))('fails when stdout cannot be written', () => {
  expect(installed().shell('"$0" "$1" prune openapi.json --quiet > /dev/full')).toMatchObject({
    status: 2,
    stderr: 'error: cannot write to stdout: no space left on device.\n',
  });
});

test("plugins get OpenAPI's types in both kinds of module, and programs written for Dict still compile", () => {
  const code = `import { decorate, defineDecorator, type Dict, read, split, type Step, type Value } from 'oas-tool';
    const loud = defineDecorator({ name: 'a', apply: (d) => ({ ...d, info: { ...d.info, title: d.info.title.toUpperCase() } }) });
    const summaries = defineDecorator({ name: 'b', apply: (d) => ({ ...d, 'x-first': d.paths['/a']?.get?.summary?.trim() ?? '' }) });
    // @ts-expect-error A title is no number.
    defineDecorator({ name: 'c', apply: (d) => ({ ...d, 'x-n': d.info.title.toFixed() }) });
    const same = (document: Dict): Dict => document;
    const old = defineDecorator({ name: 'd', apply: same });
    const casting = defineDecorator({ name: 'e', apply(document) {
      const parts: Value[] = [document.paths, document.components, document.tags, document['x-own']];
      return same({ ...document, paths: { ...(document.paths as Dict) }, tags: document.tags as Dict[], parts });
    } });
    const step: Step = { name: 'f', apply: (document, context) => split().apply(document, { note() {}, warn() {}, load: context.load }) };
    export async function main() {
      let { value } = await read('');
      value = same(value);
      return decorate(value, [loud(), summaries(), old(), casting(), step]);
    }`;
  const { node } = installed({ 'a.mts': code, 'b.cts': code });
  const args = [
    resolve('node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'node16',
    'a.mts',
    'b.cts',
  ];
  expect(node(...args)).toMatchObject({ status: 0, stdout: '' });
  expect(node('-p', "typeof require('oas-tool').split").stdout).toBe('function\n');
});
