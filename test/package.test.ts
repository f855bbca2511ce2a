// The other tests run the source. These run what the build made of it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import { BIN, EXPORT, project } from './support/cli.js';

function installed(files) {
  const { folder, path, read } = project({ 'openapi.json': EXPORT, ...files });
  mkdirSync(path('node_modules'));
  symlinkSync(process.cwd(), path('node_modules/oas-tool'));
  return { read, node: (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }) };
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
    'overlay.yaml': readFileSync('fixtures/overlay.yaml'),
    'oas-tool.config.yaml': 'validate: true\nsteps: [overlay: { file: overlay.yaml }]\noutputs: [file: out.yaml]',
  });
  expect(node(BIN, 'run', '--quiet')).toMatchObject({ status: 0, stderr: '' });
  expect(read('out.yaml')).toContain('title: The bookshop');
});

test("a plugin that imports the library gets the program's own classes", () => {
  const { node } = installed({
    'plugin.mjs': `import { OasError } from 'oas-tool';
      export default { name: 'picky', apply() { throw new OasError('not this one.'); } };`,
    'oas-tool.config.yaml': 'plugins: [plugin.mjs]\nsteps: [picky]\noutputs: [file: out.json]',
  });
  expect(node(BIN, 'run')).toMatchObject({ status: 2, stderr: 'error: not this one.\n' });
});
