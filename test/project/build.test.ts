import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { requireConfig } from '../../src/config/find-config.js';
import { DiskFiles } from '../../src/io/files.js';
import { buildConfig } from '../../src/project/build.js';
import { isRestricted } from '../../src/project/restricted.js';
import { project } from '../support/cli.js';
import { exportFor } from '../support/repository.js';

const PLUGIN = `
  const { split } = require(${JSON.stringify(resolve('dist/commonjs/index.js'))});
  exports.publish = { name: 'publish', apply: (document, _, context) => split({ tag: 'public' }).apply(document, context) };
`;

test.each([
  ['outputs: [file: a.json, { file: b.json, steps: [sort] }]', [false, false]],
  ['outputs: [file: a.json, { file: b.json, steps: [split: { tag: public }] }]', [false, true]],
  ['outputs: [file: a.json, { file: "{tag}.json", each: true }]', [false, true]],
  ['steps: [hide]\noutputs: [file: a.json]', [true]],
  ['plugins: [steps.cjs]\noutputs: [file: a.json, { file: b.json, steps: [publish] }]', [false, true]],
])('with %j, a restriction has built %j', async (text, expected) => {
  const { folder } = project({ 'openapi.json': exportFor('public'), 'a.yaml': text, 'steps.cjs': PLUGIN });
  const files = new DiskFiles(folder);
  const config = await (await requireConfig(files, 'a.yaml')).whole();
  const { outputs } = await buildConfig(config, files, { cwd: folder, env: {} });
  expect(outputs.map(isRestricted)).toEqual(expected);
});
