import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const TIME_LIMIT = 60_000;
/** A command that has had this much time is not run again. */
const MAX_TIME = 15_000;

export const local = (path) => fileURLToPath(new URL(path, import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'oas-tool-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
export const read = (name) => readFileSync(join(folder, name), 'utf8');
export const put = (name, content) =>
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
put(
  'peak.cjs',
  "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));",
);

export const git = (...args) => execFileSync('git', args, { cwd: folder, stdio: 'pipe' });

/** Builds an earlier commit, and gives its command. */
export function buildRevision(revision) {
  console.error(`Building ${revision}`);
  const checkout = join(folder, 'revision');
  const commit = execFileSync('git', ['rev-parse', '--verify', `${revision}^{commit}`], {
    cwd: local('..'),
    encoding: 'utf8',
  });
  git('clone', '--shared', '--no-checkout', local('..'), checkout);
  git('-C', checkout, 'checkout', commit.trim());
  execFileSync('npm', ['ci'], { cwd: checkout, stdio: 'pipe' });
  return join(checkout, 'bin/oas-tool.js');
}

export const BARE = { args: ['bare.cjs'] };
put(
  'bare.cjs',
  "const fs = require('fs'); fs.writeFileSync('out/a.json', JSON.stringify(JSON.parse(fs.readFileSync('in.json', 'utf8')), null, 4));",
);

// Extra certificates add a fixed time to the start of every Node process, which would blur the ratios.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
const env = { ...inherited, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };

/** Runs a Node script, or a `program` with Node inside, with an empty folder `out` and without the files in `fresh`. Gives nothing if it runs out of time. */
export function once({ program = process.execPath, args, status = 0, fresh = [] }) {
  for (const name of ['out', ...fresh]) rmSync(join(folder, name), { recursive: true, force: true });
  mkdirSync(join(folder, 'out'));
  const start = performance.now();
  const result = spawnSync(program, args, {
    cwd: folder,
    env: { ...env, NODE_OPTIONS: `--require ${JSON.stringify(join(folder, 'peak.cjs'))}` },
    timeout: TIME_LIMIT,
    maxBuffer: Infinity,
  });
  const time = performance.now() - start;
  if (result.error?.code === 'ETIMEDOUT') return undefined;
  if (![status].flat().includes(result.status))
    throw new Error(`${args.join(' ')} ended with ${result.status}:\n${result.stderr}`);
  return { time, peak: Number(read('peak')) / 1024 };
}

/** The median run of each command. They take turns, so that a slow spell of the machine hits them alike. */
export function measure(commands, rounds = Number(process.env.ROUNDS ?? 11)) {
  const runs = new Map(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, earlier] of runs) {
      if (earlier.reduce((sum, run) => sum + (run?.time ?? Infinity), 0) > MAX_TIME) continue;
      const run = once(commands[name]);
      if (run && round === 0) commands[name].check?.();
      earlier.push(run);
    }
  }
  const median = (all) => (all.every(Boolean) ? all.sort((a, b) => a.time - b.time)[all.length >> 1] : undefined);
  return Object.fromEntries([...runs].map(([name, all]) => [name, median(all)]));
}

export const figure = (run) =>
  run ? `${Math.round(run.time)} ms, ${Math.round(run.peak)} MB` : `over ${TIME_LIMIT / 1000} s`;
export const ratio = (a, b) => (a && b ? `${(a / b).toFixed(1)}×` : '');

export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}
