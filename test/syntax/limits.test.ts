import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSource, writeSource } from '../../src/syntax/source.js';
import { BIN, project } from '../support/cli.js';

const nested = (levels, inside) => `{"a": ${'['.repeat(levels - 1)}${inside}${']'.repeat(levels - 1)}}`;

test.each([
  ['JSON', (levels) => nested(levels, '')],
  ['YAML', (levels) => `a: ${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}`],
])('%s may be nested 256 levels deep, and no deeper', async (_, text) => {
  expect((await readSource(text(256), 'in')).warnings).toEqual([]);
  await expect(readSource(text(257), 'in')).rejects.toThrow('limit of 256 levels');
});

test('refuses too many deep numbers under a 512 MB heap', () => {
  const { folder } = project({ in: nested(250, `${'1.0,'.repeat(3_000_000)}1`) });
  const args = ['--max-old-space-size=512', BIN, 'prune', 'in'];
  expect(spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more values than the limit of 3000000'),
  });
});

test.each([
  ['a file', 'prune huge.json'],
  ["a command's output", 'run'],
])('names the limit for %s that is too large', async (_, line) => {
  const config = 'input: { command: [cat, huge.json] }\noutputs: [file: a.json]';
  const { run, path } = project({ 'huge.json': '', 'oas-tool.config.yaml': config });
  truncateSync(path('huge.json'), 2 ** 32);
  expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringMatching(/the limit of 100 MB\.\n$/) });
});

test('writes a very long string as YAML', async () => {
  const long = 'a'.repeat(20_000_000);
  const source = await readSource(JSON.stringify({ long }), 'in');
  expect((await writeSource(source, source.value, 'yaml')) === `long: ${long}\n`).toBe(true);
});

test('refuses YAML that a 512 MB heap cannot hold, instead of aborting', () => {
  const { folder } = project({
    in: `openapi: 3.1.0\nx-a:\n${Array.from({ length: 990_000 }, (_, i) => `  k${i}: v\n`).join('')}`,
  });
  const args = ['--max-old-space-size=512', BIN, 'prune', 'in'];
  expect(spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('too large for the memory'),
  });
});
