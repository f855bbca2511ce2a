// Times the two jobs that hide fields: one beside Redocly, and one as a multiple of the bare script.
import assert from 'node:assert/strict';
import { generate } from './generate.js';
import { BARE, figure, local, measure, printTable, put, ratio, read } from './measure.js';
import { FILTER_IN } from './peers.js';

const FILTERS = [{ split: { tag: 'public', stripMarker: true } }, 'hide'];
put('hide.json', { input: 'in.json', outputs: [{ file: 'out/public.json', steps: FILTERS }] });
put('clients.json', {
  input: 'in.json',
  steps: ['repair'],
  outputs: [
    { file: 'out/whole.json', steps: ['client'] },
    { file: 'out/public.json', steps: [...FILTERS, 'client'] },
  ],
});
put('redocly-hide.yaml', { decorators: { ...FILTER_IN, 'remove-x-internal': 'on' } });

const check = () => assert.doesNotMatch(read('out/public.json'), /"x-internal": true/, 'a flagged part was kept');

const REDOCLY = {
  args: [
    local('node_modules/.bin/redocly'),
    ...'bundle in.json --config redocly-hide.yaml --remove-unused-components -o out/public.json'.split(' '),
  ],
  check,
};

export function benchPublishing({ file, tools }) {
  console.error('Measuring the publishing');
  put('in.json', generate(3, file));
  const commands = Object.entries(tools).flatMap(([name, tool]) =>
    ['hide', 'clients'].map((job) => [`${name} ${job}`, { args: [tool, 'run', '--config', `${job}.json`], check }]),
  );
  const runs = measure({ bare: BARE, redocly: REDOCLY, ...Object.fromEntries(commands) });
  const names = Object.keys(tools);
  const cells = (job, ratioOf) =>
    names.map((name) => runs[`${name} ${job}`]).map((run) => `${ratioOf(run?.time)} (${figure(run)})`);
  printTable(
    ['', 'Compared with', ...names],
    [
      [
        '`split` and `hide`: speed over Redocly',
        figure(runs.redocly),
        ...cells('hide', (time) => ratio(runs.redocly?.time, time)),
      ],
      [
        '`repair`, a whole client and a public client: time over the bare script',
        figure(runs.bare),
        ...cells('clients', (time) => ratio(time, runs.bare.time)),
      ],
    ],
  );
}
