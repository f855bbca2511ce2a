// Times the jobs that people wait for, as multiples of the bare script.
import { generate } from './generate.js';
import { BARE, figure, git, measure, once, printTable, put, ratio, TOOL } from './measure.js';

const MARKER = 'x-apiplatform-tag';
const tool = (line, status) => ({ args: [TOOL, ...line.split(' ')], status });

const CONFIG = {
  input: 'in.json',
  steps: [
    'repair',
    { 'prefer-format': { format: 'jsonld', stripSuffix: true } },
    'dedupe-schemas',
    { 'rename-schemas': { case: 'pascal' } },
  ],
  outputs: [{ file: 'whole.json' }, { file: 'public.json', steps: [{ split: { tag: 'public' } }] }],
};
const CLIENT_STEPS = [
  'repair',
  'partial-patch',
  'fold-parameters',
  { 'prefer-format': { format: 'jsonld', keep: 'jsonproblem', stripSuffix: true } },
  { 'require-properties': { notNull: true } },
  'dedupe-schemas',
  'extract-enums',
  'prune',
  'rename-operations',
  { 'rename-schemas': { case: 'pascal', short: true } },
  'sort',
];

export function benchPipeline(text = generate(3)) {
  console.error('Measuring the pipeline');
  const document = JSON.parse(text);
  const operations = Object.values(document.paths)
    .flatMap(Object.values)
    .filter(({ responses }) => responses);
  // A real export may have no markers. Every third operation is public then.
  if (!text.includes(MARKER))
    for (const [index, operation] of operations.entries()) operation[MARKER] = index % 3 ? 'internal' : 'public';
  const print = () => JSON.stringify(document, null, 4);
  const stage = () => {
    put('in.json', print());
    once(tool('run'));
    git('add', 'oas-tool.config.json', 'in.json', 'whole.json', 'public.json');
  };

  put('oas-tool.config.json', CONFIG);
  put('client.json', { input: 'in.json', steps: CLIENT_STEPS, outputs: [{ file: 'out/client.json' }] });
  git('init');
  stage();
  git('-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', 'commit', '-m', 'Base');
  put('old.json', print());
  const changed = operations.find((operation) => operation[MARKER] === 'public');
  changed.parameters = [...(changed.parameters ?? []), { name: 'new', in: 'query', schema: { type: 'string' } }];
  stage();

  const jobs = {
    'Bare script': BARE,
    run: { ...tool('run'), fresh: ['whole.json', 'public.json'] },
    'check --staged': tool('check --staged'),
    'check --against, one operation changed': tool('check --against HEAD'),
    'diff, one operation changed': tool('diff old.json in.json'),
    validate: tool('validate in.json', [0, 1]),
    'run, the client recipe': tool('run --config client.json'),
  };
  const runs = measure(jobs, Number(process.env.ROUNDS ?? 11));
  printTable(
    ['Job', 'Time, peak memory', '÷ bare script'],
    Object.entries(runs).map(([name, run]) => [name, figure(run), ratio(run?.time, runs['Bare script'].time)]),
  );
}
