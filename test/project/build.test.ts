import { expect, test } from 'vitest';
import { requireConfig } from '../../src/config/find-config.js';
import { DiskFiles } from '../../src/io/files.js';
import { buildConfig } from '../../src/project/build.js';
import { project } from '../support/cli.js';
import { exportFor } from '../support/repository.js';

test.each([
  ['outputs: [file: a.json, { file: b.json, steps: [sort] }]', [false, false]],
  ['outputs: [file: a.json, { file: b.json, steps: [split: { tag: public }] }]', [false, true]],
  ['outputs: [file: a.json, { file: "{tag}.json", each: true }]', [false, true]],
  ['steps: [hide]\noutputs: [file: a.json]', [true]],
])('with %j, a filter has built %j', async (text, expected) => {
  const { folder } = project({ 'openapi.json': exportFor('public'), 'a.yaml': text });
  const files = new DiskFiles(folder);
  const config = await (await requireConfig(files, 'a.yaml')).whole();
  const { outputs } = await buildConfig(config, files, { cwd: folder, env: {} });
  expect(outputs.map(({ isRestricted }) => isRestricted)).toEqual(expected);
});
