// Times `split` beside the other tools.
import assert from 'node:assert/strict';
import { parse } from 'yaml';
import { generate, operationsIn } from './generate.js';
import { figure, local, measure, once, printTable, put, ratio, read } from './measure.js';
import { MARKER } from './shop.js';

/** The size is that of the JSON, of which the YAML has about half. */
const INPUTS = [
  { megabytes: 0.35, syntax: 'json' },
  { megabytes: 3, syntax: 'json' },
  { megabytes: 2, syntax: 'yaml' },
];

const PEERS = {
  'Redocly CLI': (input) => [local('node_modules/.bin/redocly'), 'bundle', input, '--remove-unused-components'],
  'openapi-format': (input) => [local('node_modules/.bin/openapi-format'), input, '--no-sort', '-f', 'filter.json'],
};
put('filter.json', { inverseFlagValues: [{ [MARKER]: 'public' }], unusedComponents: ['schemas'] });
export const FILTER_IN = { 'filter-in': { property: MARKER, value: ['public'] } };
put('redocly.yaml', { decorators: FILTER_IN });

/** Shows whether the tools did the same job. */
function keptIn(output) {
  const operations = operationsIn(parse(read(output)));
  const wanted = operations.filter((operation) => [operation[MARKER]].flat().includes('public'));
  assert(wanted.length > 0, 'no public operation was kept');
  return `${wanted.length} + ${operations.length - wanted.length}`;
}

export function benchPeers({ file, tools }) {
  const splits = Object.entries(tools).map(([name, tool]) => [
    name,
    (input) => [tool, 'split', input, '--tag', 'public'],
  ]);
  const all = [...splits, ...Object.entries(PEERS)];
  const kept = {};
  const columns = INPUTS.map(({ megabytes, syntax }, index) => {
    const [input, output] = [`in.${syntax}`, `out/a.${syntax}`];
    put('in.json', generate(megabytes, file));
    if (syntax === 'yaml') once({ args: [tools['oas-tool'], 'repair', 'in.json', '-o', input] });
    const title = `${(read(input).length / 1e6).toPrecision(2)} MB ${syntax.toUpperCase()}`;
    console.error(`Measuring the peers on ${title}`);
    const commands = all.map(([name, argsFor]) => {
      const check = () => index === 0 && Object.assign(kept, { [name]: keptIn(output) });
      return [name, { args: [...argsFor(input), '-o', output], check }];
    });
    return { title, runs: measure(Object.fromEntries(commands)) };
  });

  const fasterPeer = (runs) => Math.min(...Object.keys(PEERS).map((peer) => runs[peer]?.time ?? Infinity));
  printTable(
    ['', ...columns.map(({ title }) => title), 'Public + other operations kept'],
    [
      ...all.map(([name]) => [name, ...columns.map(({ runs }) => figure(runs[name])), kept[name]]),
      ...splits.map(([name]) => [
        `Faster peer ÷ ${name}`,
        ...columns.map(({ runs }) => ratio(fasterPeer(runs), runs[name]?.time)),
        '',
      ]),
    ],
  );
}
