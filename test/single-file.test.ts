// The executable and the tarball take long to make, so install.test.ts has them.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { singleFile } from '../scripts/single-file.js';
import assets from '../src/io/assets.json' with { type: 'json' };
import { CHECKOUT, doJob, jobFolder } from './support/forms.js';

let script = '';
beforeAll(async () => {
  script = await singleFile();
});

test('does what the checkout does, where no node_modules is', () => {
  const place = jobFolder();
  place.write('tools/oas-tool.cjs', script);
  const command = [process.execPath, 'tools/oas-tool.cjs'];
  expect(doJob(place, { command })).toEqual(doJob(jobFolder(), CHECKOUT));
});

test('has the licence of each package in it', () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const packages = [...Object.keys(dependencies), ...Object.keys(assets)].filter((name) => name !== 'openapi-types');
  expect(packages.filter((name) => !script.includes(`\n// == ${name} `))).toEqual([]);
  expect(script.includes("OpenAPI Initiative's schema of OpenAPI 3.1 (Apache License 2.0)")).toBe(true);
});
