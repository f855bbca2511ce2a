import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BIN, EXPORT, project } from '../support/cli.js';

const CONFIG = 'oas-tool.config.yaml';
const soon = (check) => vi.waitFor(check, { timeout: 30_000 });

function started(folder, ...args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: folder });
  onTestFinished(() => child.kill());
  const said = { text: '' };
  child.stderr.on('data', (chunk) => {
    said.text += chunk;
  });
  return { child, said };
}

test('run --watch follows the export, the config, a fragment and a plugin, and outlives an error', async () => {
  const plugin = (value) =>
    `export default { name: 'own', apply: (document) => ({ ...document, 'x-own': '${value}' }) };`;
  const config = (file) => `plugins: [own.mjs]\nsteps: [own, merge: { file: extra.yaml }]\noutputs: [file: ${file}]`;
  const { folder, write, read, path } = project({
    'openapi.json': EXPORT,
    'own.mjs': plugin('one'),
    [CONFIG]: config('a.json'),
  });
  const { said } = started(folder, 'run', '--watch');
  await soon(() => expect(said.text).toContain('cannot read extra.yaml'));
  write('extra.yaml', 'x-extra: first');
  await soon(() => expect(read('a.json')).toContain('"x-extra": "first"'));
  write('own.mjs', plugin('two'));
  await soon(() => expect(read('a.json')).toContain('"x-own": "two"'));

  const before = read('a.json');
  write('openapi.json', '{ "openapi": ');
  await soon(() => expect(said.text).toContain('the JSON ends too early'));
  expect(read('a.json')).toBe(before);
  write('next.json', EXPORT.replace('"openapi": "3.1.0"', '"openapi": "3.1.1"'));
  renameSync(path('next.json'), path('openapi.json'));
  await soon(() => expect(read('a.json')).toContain('"3.1.1"'));
  write(CONFIG, config('b.json'));
  await soon(() => expect(existsSync(path('b.json'))).toBe(true));
});

test.each(['SIGINT', 'SIGTERM'])(
  '%s stops the export command and what it started, and leaves no file',
  async (signal) => {
    const { folder, read } = project({
      'export.sh': 'sleep 60 & echo $! > pid; wait',
      [CONFIG]: 'input: { command: [sh, export.sh] }\noutputs: [file: a.json]',
    });
    const { child } = started(folder, 'run');
    await soon(() => expect(read('pid')).toMatch(/\d\n/));
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    await soon(() =>
      expect(String(spawnSync('ps', ['-o', 'stat=', '-p', read('pid').trim()]).stdout)).not.toMatch(/^[RS]/),
    );
    expect(readdirSync(folder)).toEqual(['export.sh', CONFIG, 'pid']);
  },
);

test('a terminal hears of a slow export command, and everyone of its messages', async () => {
  const { run } = project({
    'in.json': EXPORT,
    [CONFIG]: 'input: { command: [sh, -c, "sleep 1; echo Old code >&2; cat in.json"] }\noutputs: [file: a.json]',
  });
  expect((await run('run', { isTTY: true })).stderr).toMatch(/waiting for `sh -c.*\n.*\n {2}\| Old code\n/);
  expect((await run('run')).stderr).toMatch(/^note: the input command says:\n {2}\| Old code\na.json: up to date/);
});

test('init saves a piped export, and overwrites none', async () => {
  const { run, read } = project({ 'openapi.json': 'another' });
  await run('init', { stdin: EXPORT });
  expect([read('openapi.json'), read('openapi-2.json'), (await run('run')).code]).toEqual(['another', EXPORT, 0]);
});

test('-o with a final slash is refused', async () => {
  const { run, path } = project();
  expect([(await run('prune -o new/')).code, existsSync(path('new'))]).toEqual([2, false]);
});

test('run reports each output against the export', async () => {
  const { run } = project({
    'openapi.json': EXPORT,
    [CONFIG]: 'steps: [split: { tag: public }]\noutputs: [file: a.json]',
  });
  expect((await run('run')).stderr).toBe('a.json: written, 4 of 14 operations\n');
});

test('the help opens with examples, groups the commands, and fits 80 columns', async () => {
  const { run } = project({});
  const { stdout } = await run('--help');
  expect(stdout).toMatch(
    /^Examples:\n( {2}oas-tool .*\n){3}(.*\n)*Most teams need:\n {2}init (.*\n)*Parts of what client does:\n {2}prefer-format, /,
  );
  for (const [, name] of stdout.matchAll(/^ {2}([a-z-]+) {2}/gm))
    expect((await run(['help', name])).stdout.replace(/\nExample:.*/s, ''), name).not.toMatch(/^.{81}/m);
  expect(stdout).not.toMatch(/^.{81}/m);
});
