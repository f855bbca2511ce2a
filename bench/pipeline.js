// Times the jobs that people wait for, as multiples of the bare script.
import { generate, operationsIn, print } from './generate.js';
import { BARE, figure, git, measure, once, printTable, put, ratio, read } from './measure.js';
import { MARKER } from './shop.js';

/** The config that `init --client` writes, with its outputs in the given folder. */
function configFor(folder, tool) {
  once({ args: [tool, 'init', 'in.json', '--client', '--config', 'starter.yaml'], fresh: ['starter.yaml'] });
  return read('starter.yaml').replaceAll('"docs/', `"${folder}/`);
}

/** Each version has a config and outputs of its own, since their results may differ. */
const jobsFor = (tool, folder) => ({
  run: { args: [tool, 'run', '--config', `${folder}.yaml`], fresh: [folder] },
  // Without the record of its last pass, it does all the work.
  'check --staged': { args: [tool, 'check', '--staged', '--config', `${folder}.yaml`], fresh: ['.git/oas-tool'] },
  'check --against': { args: [tool, 'check', '--against', 'HEAD', '--config', `${folder}.yaml`] },
  diff: { args: [tool, 'diff', 'old.json', 'in.json'] },
  validate: { args: [tool, 'validate', 'in.json'], status: [0, 1] },
  client: { args: [tool, 'client', 'in.json', '-o', 'out/client.json'] },
});

export function benchPipeline({ file, tools }) {
  console.error('Measuring the pipeline');
  const document = JSON.parse(generate(3, file));
  const versions = Object.entries(tools).map(([name, tool], i) => ({
    name,
    tool,
    folder: `v${i}`,
    jobs: jobsFor(tool, `v${i}`),
  }));
  const stage = () => {
    put('in.json', print(document));
    for (const { tool, folder, jobs } of versions) {
      put(`${folder}.yaml`, configFor(folder, tool));
      once(jobs.run);
      git('add', 'in.json', `${folder}.yaml`, folder);
    }
  };

  git('init');
  stage();
  git('-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', 'commit', '-m', 'Base');
  put('old.json', print(document));
  const changed = operationsIn(document).find((operation) => [operation[MARKER]].flat().includes('public'));
  changed.parameters = [...(changed.parameters ?? []), { name: 'new', in: 'query', schema: { type: 'string' } }];
  stage();

  const commands = versions.flatMap(({ name, jobs }) =>
    Object.entries(jobs).map(([job, command]) => [`${name} ${job}`, command]),
  );
  const runs = measure({ bare: BARE, ...Object.fromEntries(commands) });
  const cell = (run) => (run ? `${ratio(run.time, runs.bare.time)} (${figure(run)})` : '');
  printTable(
    [`÷ bare script (${figure(runs.bare)})`, ...versions.map(({ name }) => name)],
    Object.keys(versions[0].jobs).map((job) => [job, ...versions.map(({ name }) => cell(runs[`${name} ${job}`]))]),
  );
}
