import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { main } from '../../src/cli/main.js';

export const BIN = resolve('bin/oas-tool.js');
export const EXPORT = readFileSync('fixtures/openapi.json', 'utf8');

/** A folder for one test, in which the program runs in this process. */
export function project(files = { 'openapi.json': EXPORT }) {
  const folder = mkdtempSync(join(tmpdir(), 'oas-tool-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  async function run(line, { stdin = '', cwd = '.', isTTY = false, env = {} } = {}) {
    const args = Array.isArray(line) ? line : line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));
    const output = { stdout: '', stderr: '' };
    const stream = (name) => ({ isTTY, write: (text) => (output[name] += text) });
    const io = { stdin: Readable.from([Buffer.from(stdin)]), stdout: stream('stdout'), stderr: stream('stderr') };
    const code = await main(args, { ...io, cwd: path(cwd), env });
    return { code, ...output };
  }
  return { folder, path, write, run, read: (name) => readFileSync(path(name), 'utf8') };
}
