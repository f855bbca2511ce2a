import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { commandFor } from '../../src/io/launch.js';
import { project } from '../support/cli.js';

const PACKAGE = 'app/node_modules/oas-tool/bin/oas-tool.js';
const GLOBAL = 'global/lib/oas-tool/bin/oas-tool.js';
const SINGLE = 'app/tools/oas-tool.cjs';
const LOCAL_BIN = 'app/node_modules/.bin';

function machine() {
  const place = project({
    [PACKAGE]: '',
    [GLOBAL]: '',
    [SINGLE]: '',
    'system/node': '',
    'exe/oas-tool': '',
    'shims/oas-tool': '#!/bin/sh\nexec node "$basedir/../oas-tool/bin/oas-tool.js" "$@"',
  });
  for (const [link, target] of [
    [`${LOCAL_BIN}/oas-tool`, PACKAGE],
    ['global/bin/oas-tool', GLOBAL],
  ]) {
    mkdirSync(dirname(place.path(link)), { recursive: true });
    symlinkSync(place.path(target), place.path(link));
  }
  return place;
}

const agent = (name) => ({ npm_config_user_agent: `${name}/1.0 node/v20` });

test.each([
  ['npx', { file: PACKAGE, on: [LOCAL_BIN], env: agent('npm') }, 'npx --no oas-tool'],
  ['pnpm', { file: PACKAGE, on: [LOCAL_BIN], env: agent('pnpm') }, 'pnpm exec oas-tool'],
  ['yarn', { file: PACKAGE, on: [LOCAL_BIN], env: agent('yarn') }, 'yarn run oas-tool'],
  ['bun', { file: PACKAGE, on: [LOCAL_BIN], env: agent('bun') }, 'bun run oas-tool'],
  ['husky', { file: PACKAGE, on: [LOCAL_BIN] }, 'npx --no oas-tool'],
  ['npx under pre-commit', { file: PACKAGE, on: [LOCAL_BIN], env: { PRE_COMMIT: '1' } }, 'npx --no oas-tool'],
  ['a global install', { file: GLOBAL, on: ['global/bin'] }, 'oas-tool'],
  ['a wrapper', { file: GLOBAL, on: ['shims'] }, 'oas-tool'],
  [
    'a path, beside another install',
    { file: PACKAGE, on: ['global/bin'] },
    'node node_modules/oas-tool/bin/oas-tool.js',
  ],
  [
    "pre-commit's own install",
    { file: GLOBAL, on: ['global/bin'], env: { PRE_COMMIT: '1', ...agent('npm') } },
    `../system/node ../${GLOBAL}`,
  ],
  ['the single file', { file: SINGLE }, 'node tools/oas-tool.cjs'],
  ['the single file from a subfolder', { file: SINGLE, cwd: 'app/api' }, 'node ../tools/oas-tool.cjs'],
  ['the single file in an npm script', { file: SINGLE, on: [LOCAL_BIN], env: agent('npm') }, 'node tools/oas-tool.cjs'],
  ['the executable', { file: 'app/oas-tool-linux-x64', isExecutable: true }, './oas-tool-linux-x64'],
  ['the executable on the PATH', { file: 'exe/oas-tool', on: ['exe'], isExecutable: true }, 'oas-tool'],
  ['a folder with a space', { file: 'app/my tools/oas-tool', isExecutable: true }, "'my tools/oas-tool'"],
])('the command for %s', (_, { file, on = [], env, cwd = 'app', isExecutable }, command) => {
  const { path } = machine();
  const launch = { file: path(file), node: path(isExecutable ? file : 'system/node') };
  expect(commandFor(launch, path(cwd), { ...env, PATH: [...on, 'system'].map(path).join(':') })).toBe(command);
});
