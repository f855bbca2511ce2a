// Times whole processes. Arguments choose the sizes in MB: `npm run bench -- 0.3 3`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate } from './generate.js';

const TIME_LIMIT = 30_000;
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0.3, 3, 30];
const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const tool = local('../bin/oas-tool.js');
const folder = mkdtempSync(join(tmpdir(), 'oas-tool-bench-'));
const put = (name, text) => writeFileSync(join(folder, name), text);

const outputs = (tags) => tags.map((tag, i) => ({ file: `out${i}.json`, steps: [{ split: { tag } }] }));
put('one.json', JSON.stringify({ input: 'in.json', outputs: outputs(['public']) }));
put(
  'five.json',
  JSON.stringify({ input: 'in.json', outputs: outputs(['public', 'partner', 'internal', 'public', 'partner']) }),
);
put(
  'peak.cjs',
  "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));",
);
put(
  'bare.cjs',
  "const fs = require('fs'); fs.writeFileSync('out.json', JSON.stringify(JSON.parse(fs.readFileSync('in.json', 'utf8')), null, 4));",
);
put(
  'filter.json',
  JSON.stringify({ inverseFlagValues: [{ 'x-apiplatform-tag': 'public' }], unusedComponents: ['schemas'] }),
);
put(
  'redocly.yaml',
  JSON.stringify({ decorators: { 'filter-in': { property: 'x-apiplatform-tag', value: ['public'] } } }),
);

const splitting = (syntax) => ({
  [`split, ${syntax}`]: [tool, 'split', `in.${syntax}`, '--tag', 'public', '-o', `out.${syntax}`],
  [`Redocly CLI, ${syntax}`]: [
    local('node_modules/.bin/redocly'),
    'bundle',
    `in.${syntax}`,
    '--remove-unused-components',
    '-o',
    `out.${syntax}`,
  ],
  [`openapi-format, ${syntax}`]: [
    local('node_modules/.bin/openapi-format'),
    `in.${syntax}`,
    '--no-sort',
    '-f',
    'filter.json',
    '-o',
    `out.${syntax}`,
  ],
});
const COMMANDS = {
  'parse, stringify, write': ['bare.cjs'],
  ...splitting('json'),
  ...splitting('yaml'),
  'run, one output': [tool, 'run', '--config', 'one.json'],
  'run, five outputs': [tool, 'run', '--config', 'five.json'],
  'dedupe-schemas': [tool, 'dedupe-schemas', 'in.json', '-o', 'out.json'],
  diff: [tool, 'diff', 'in.json', 'in.json'],
};

function once(args) {
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const start = performance.now();
  const { status, error } = spawnSync(process.execPath, ['-r', './peak.cjs', ...args], {
    cwd: folder,
    env,
    stdio: 'ignore',
    timeout: TIME_LIMIT,
  });
  const time = performance.now() - start;
  if (status !== 0) return { time, failure: error ? `over ${TIME_LIMIT / 1000} s` : 'failed' };
  return { time, peak: Number(readFileSync(join(folder, 'peak'), 'utf8')) / 1024 };
}

/** The median of five runs, or a single run where that is slow. */
function measure(args) {
  const first = once(args);
  if (first.failure) return first.failure;
  const runs = [first, ...Array.from({ length: first.time < 1500 ? 4 : 0 }, () => once(args))].sort(
    (a, b) => a.time - b.time,
  );
  const { time, peak } = runs[runs.length >> 1];
  return `${Math.round(time)} ms, ${Math.round(peak)} MB`;
}

const rows = Object.keys(COMMANDS).map((name) => [name]);
for (const size of sizes) {
  console.error(`Measuring ${size} MB`);
  put('in.json', generate(size));
  once([tool, 'repair', 'in.json', '-o', 'in.yaml']);
  for (const row of rows) row.push(measure(COMMANDS[row[0]]));
}
rmSync(folder, { recursive: true });
const header = ['', ...sizes.map((size) => `${size} MB`)];
for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
