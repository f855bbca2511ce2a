// Times `hide` with an approvals file that approves everything, beside `hide` without one.
import { generate } from './generate.js';
import { figure, measure, once, printTable, put } from './measure.js';

const configWith = (hide) => ({ input: 'in.json', outputs: [{ file: 'out/public.json', steps: [{ hide }] }] });

export function benchApprovals({ file, tools: { 'oas-tool': tool } }) {
  console.error('Measuring the approvals');
  put('in.json', generate(3, file));
  put('marks.json', configWith({}));
  put('approvals.json', configWith({ approved: 'approved.txt' }));
  once({ args: [tool, 'approve', 'approved.txt', '--all', '--config', 'approvals.json'] });
  const { marks, approvals } = measure(
    Object.fromEntries(['marks', 'approvals'].map((job) => [job, { args: [tool, 'run', '--config', `${job}.json`] }])),
  );
  printTable(
    ['`hide`', 'With approvals', 'Ratio'],
    [[figure(marks), figure(approvals), `${(approvals.time / marks.time).toFixed(2)}×`]],
  );
}
