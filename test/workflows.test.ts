// No workflow can be run from here, so actionlint reads them.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const manual = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
const workflows = [
  ...readdirSync('.github/workflows').map((name) => [name, readFileSync(`.github/workflows/${name}`, 'utf8')]),
  ...manual.flatMap((name) =>
    Array.from(readFileSync(`docs/${name}`, 'utf8').matchAll(/^```yaml\n(.*?)^```/gms), ([, code]) => [name, code]),
  ),
].filter(([, code]) => /^jobs:/m.test(code));

/** The first major version of each action that runs on Node 24. */
const FIRST_ON_NODE_24 = { checkout: 5, 'setup-node': 5, cache: 5, 'upload-artifact': 6, 'download-artifact': 7 };

test.each(workflows)('%s uses no action that runs on Node 20', (_, code) => {
  const actions = Array.from(code.matchAll(/uses: actions\/([\w-]+)@v(\d+)/g));
  expect(actions).not.toEqual([]);
  expect(actions.filter(([, name, major]) => !(major >= FIRST_ON_NODE_24[name])).map(([line]) => line)).toEqual([]);
});

test.skipIf(!process.env.OAS_ALL_TESTS).each(workflows)('actionlint accepts %s', (_, code) => {
  const { error, status, stdout } = spawnSync('actionlint', ['-'], { input: code, encoding: 'utf8' });
  expect({ error, status, stdout }).toEqual({ error: undefined, status: 0, stdout: '' });
});
