// Times `split` beside a bare script and the other tools.
import assert from 'node:assert/strict';
import { parse } from 'yaml';
import { generate } from './generate.js';
import { BARE, figure, local, measure, once, printTable, put, ratio, read, TOOL } from './measure.js';

const MARKER = 'x-apiplatform-tag';
const config = (...tags) => ({
  input: 'in.json',
  outputs: tags.map((tag, i) => ({ file: `out/${i}.json`, steps: [{ split: { tag } }] })),
});
put('one.json', config('public'));
put('five.json', config('public', 'partner', 'internal', 'public', 'partner'));
put('filter.json', { inverseFlagValues: [{ [MARKER]: 'public' }], unusedComponents: ['schemas'] });
put('redocly.yaml', { decorators: { 'filter-in': { property: MARKER, value: ['public'] } } });

const operationsIn = ({ paths }) =>
  Object.values(paths)
    .flatMap(Object.values)
    .filter(({ responses }) => responses);

/** What each tool kept of the first input, to show whether it did the same job. */
const results = new Map();

function splitting(syntax) {
  const [input, output] = [`in.${syntax}`, `out/a.${syntax}`];
  const tools = {
    split: [TOOL, 'split', input, '--tag', 'public'],
    'Redocly CLI': [local('node_modules/.bin/redocly'), 'bundle', input, '--remove-unused-components'],
    'openapi-format': [local('node_modules/.bin/openapi-format'), input, '--no-sort', '-f', 'filter.json'],
  };
  const check = (name) => {
    if (results.has(name)) return;
    const document = parse(read(output));
    const operations = operationsIn(document);
    const wanted = operations.filter((operation) => [operation[MARKER]].flat().includes('public'));
    assert(wanted.length > 0, `${name} kept no public operation`);
    results.set(name, [
      wanted.length,
      operations.length - wanted.length,
      Object.keys(document.components.schemas).length,
    ]);
  };
  return Object.fromEntries(
    Object.entries(tools).map(([tool, args]) => {
      const name = `${tool}, ${syntax.toUpperCase()}`;
      return [name, { args: [...args, '-o', output], check: () => check(name) }];
    }),
  );
}

const COMMANDS = {
  'Bare script': BARE,
  ...splitting('json'),
  ...splitting('yaml'),
  'run, one output': { args: [TOOL, 'run', '--config', 'one.json'] },
  'run, five outputs': { args: [TOOL, 'run', '--config', 'five.json'] },
};

const fasterPeer = (runs, syntax) =>
  Math.min(...['Redocly CLI', 'openapi-format'].map((peer) => runs[`${peer}, ${syntax}`]?.time ?? Infinity));
const RATIOS = {
  'Faster peer ÷ split, JSON': (runs) => ratio(fasterPeer(runs, 'JSON'), runs['split, JSON']?.time),
  'Faster peer ÷ split, YAML': (runs) => ratio(fasterPeer(runs, 'YAML'), runs['split, YAML']?.time),
  'split, JSON ÷ bare script': (runs) => ratio(runs['split, JSON']?.time, runs['Bare script']?.time),
  'Five outputs ÷ one': (runs) => ratio(runs['run, five outputs']?.time, runs['run, one output']?.time),
};

export function benchPeers(sizes) {
  const columns = sizes.map((size) => {
    console.error(`Measuring the peers at ${size} MB`);
    put('in.json', generate(size));
    once({ args: [TOOL, 'repair', 'in.json', '-o', 'in.yaml'] });
    return measure(COMMANDS, 11);
  });
  printTable(
    ['', ...sizes.map((size) => `${size} MB`)],
    [
      ...Object.keys(COMMANDS).map((name) => [name, ...columns.map((runs) => figure(runs[name]))]),
      ...Object.entries(RATIOS).map(([name, of]) => [name, ...columns.map(of)]),
    ],
  );
  printTable(
    [`Kept of ${sizes[0]} MB`, 'Public operations', 'Other operations', 'Schemas'],
    [...results].map(([name, counts]) => [name, ...counts]),
  );
}
