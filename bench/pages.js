// Times the portal and the Markdown reference beside the same output as JSON.
import assert from 'node:assert/strict';
import { generate } from './generate.js';
import { figure, measure, printTable, put, read } from './measure.js';

const OUTPUTS = {
  JSON: { output: { file: 'out/api.json' }, part: '"openapi"' },
  Portal: { output: { file: 'out/index.html', page: 'portal' }, part: '"source": "curl ' },
  Markdown: { output: { file: 'out/api.md' }, part: '```bash\ncurl ' },
};

export function benchPages({ file, tools }) {
  console.error('Measuring the pages');
  put('in.json', generate(3, file));
  const commands = Object.entries(OUTPUTS).map(([name, { output, part }]) => {
    put(`${name}.json`, { input: 'in.json', outputs: [output] });
    const check = () => assert.ok(read(output.file).includes(part), `${output.file} is not what its name says`);
    return [name, { args: [tools['oas-tool'], 'run', '--config', `${name}.json`], check }];
  });
  const runs = measure(Object.fromEntries(commands));
  const extra = (run) => (run && run !== runs.JSON ? `${Math.round(run.time - runs.JSON.time)} ms` : '');
  printTable(
    ['The whole export as', 'oas-tool', 'More than JSON'],
    Object.entries(runs).map(([name, run]) => [name, figure(run), extra(run)]),
  );
}
