// Times the two checks that a commit waits for, with a share of an earlier version's time.
import { generate, operationsIn, print } from './generate.js';
import { figure, git, measure, once, printTable, put } from './measure.js';
import { MARKER } from './shop.js';

const PUBLIC = [{ split: { tag: 'public', stripMarker: true } }, 'hide'];

/** For each workload, the flags of `check` and the outputs in a folder. */
const WORKLOADS = {
  '`check --staged`, two clients, API untouched': {
    flags: ['--staged'],
    outputs: (folder) => [
      { file: `${folder}/whole.json`, steps: ['client'] },
      { file: `${folder}/public.json`, steps: [...PUBLIC, 'client'] },
    ],
  },
  '`check --against`, a client for each audience, one new filter': {
    flags: ['--against', 'HEAD'],
    outputs: (folder) => [{ file: `${folder}/{tag}.json`, each: { stripMarker: true }, steps: ['client'] }],
  },
};

export function benchHook({ file, tools }) {
  console.error('Measuring the hook');
  const document = JSON.parse(generate(3, file));
  // Each version has outputs of its own, since their results may differ.
  const jobs = Object.entries(WORKLOADS)
    .flatMap(([title, workload]) => Object.entries(tools).map(([name, tool]) => ({ title, name, tool, ...workload })))
    .map((job, index) => ({ ...job, folder: `hook${index}`, config: ['--config', `hook${index}.json`] }));
  const stage = () => {
    put('hook-in.json', print(document));
    for (const { tool, folder, config, outputs } of jobs) {
      put(`${folder}.json`, { input: 'hook-in.json', steps: ['repair'], outputs: outputs(folder) });
      once({ args: [tool, 'run', ...config] });
      git('add', 'hook-in.json', `${folder}.json`, folder);
    }
  };

  git('init');
  stage();
  git('-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', 'commit', '-m', 'Base');
  const changed = operationsIn(document).find((operation) => [operation[MARKER]].flat().includes('public'));
  changed.parameters = [...(changed.parameters ?? []), { name: 'new', in: 'query', schema: { type: 'string' } }];
  stage();

  const commands = jobs.map(({ title, name, tool, flags, config }) => [
    `${name} ${title}`,
    { args: [tool, 'check', ...flags, ...config] },
  ]);
  // This stands for the check of the commit before.
  for (const [, command] of commands) once(command);
  const runs = measure(Object.fromEntries(commands));
  const names = Object.keys(tools);
  printTable(
    ['', ...names, ...names.slice(1).map((name) => `Share of ${name}`)],
    Object.keys(WORKLOADS).map((title) => {
      const [own, ...earlier] = names.map((name) => runs[`${name} ${title}`]);
      const shares = earlier.map((run) => (own && run ? (own.time / run.time).toFixed(2) : ''));
      return [title, ...[own, ...earlier].map(figure), ...shares];
    }),
  );
}
