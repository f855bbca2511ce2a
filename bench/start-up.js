// Times a small job in each form of the tool, where starting is most of the work: npm run release && node bench/start-up.js
import { readFileSync } from 'node:fs';
import { EXECUTABLE } from '../scripts/executable.js';
import { local, measure, printTable, put } from './measure.js';

const FORMS = {
  package: { args: [local('../bin/oas-tool.js')] },
  'single file': { args: [local('../release/oas-tool.cjs')] },
  executable: { program: local(`../release/${EXECUTABLE}`), args: [] },
};

const JOBS = {
  '`--version`': '--version',
  '`split`': 'split in.json --tag public -o out/public.json',
  '`run`, validated, as a page': 'run --config page.yaml',
  '`run` with a plugin': 'run --config plugin.yaml',
};

put('in.json', readFileSync(local('../fixtures/openapi.json'), 'utf8'));
put('page.yaml', '{ input: in.json, validate: true, outputs: [file: out/api.html] }');
put('plugin.yaml', '{ input: in.json, plugins: [same.mjs], steps: [same], outputs: [file: out/api.json] }');
put('same.mjs', "export default { name: 'same', apply: (document) => document };");

printTable(
  ['', ...Object.keys(FORMS)],
  Object.entries(JOBS).map(([job, line]) => {
    const commands = Object.entries(FORMS).map(([name, form]) => [
      name,
      { ...form, args: [...form.args, ...line.split(' ')] },
    ]);
    const runs = measure(Object.fromEntries(commands));
    const cell = ({ time }) => {
      const later = Math.round(time - runs.package.time);
      return `${Math.round(time)} ms (${later < 0 ? '' : '+'}${later})`;
    };
    const [own, ...others] = Object.values(runs);
    return [job, `${Math.round(own.time)} ms`, ...others.map(cell)];
  }),
);
