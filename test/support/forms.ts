// One job that touches all that could differ between the forms of the tool.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { BIN, EXPORT, project } from './cli.js';

const CONFIG = `plugins: [steps/esm.mjs, steps/common.cjs]
validate: true
steps: [esm, common, overlay: { file: overlay.yaml }]
outputs:
  - { file: out/public.html, steps: [split: { tag: public }, hide: { approved: public.txt }] }
  - { file: out/portal.html, page: portal }
  - { file: out/reference.md }
  - { file: out/client.yaml, steps: [client] }
  - { file: out/old.json, steps: [convert: { openapi: '3.0' }] }
`;

const FILES = {
  'openapi.json': EXPORT,
  'new.json': EXPORT.replace(/"openapi": "[^"]*"/, '"openapi": "3.2.0", "tag": 1'),
  'decorated.json': EXPORT.replace('"title": "', '"title": "Our '),
  'overlay.yaml': readFileSync('test/decorators/overlay/basic/overlay.yaml'),
  'oas-tool.config.yaml': CONFIG,
  'steps/shared.mjs': "export { defineDecorator } from 'oas-tool';",
  'steps/esm.mjs': `import { defineDecorator } from './shared.mjs';
    export default defineDecorator({ name: 'esm', apply: (document) => ({ ...document, 'x-esm': 1 }) });`,
  'steps/common.cjs': `const { OasError } = require('oas-tool');
    exports.common = { name: 'common', apply(document) {
      if (process.env.REFUSE) throw new OasError('not this one.');
      return { ...document, 'x-url': process.env.FROM_DOTENV ?? 'unset' };
    } };`,
  '.env': 'FROM_DOTENV=read\n',
  '.gitignore': 'node_modules\ntools\n.yarn\n.pnp.*\n',
};

export const jobFolder = () => project(FILES);

export const CHECKOUT = { command: [process.execPath, BIN] };

/** Does the job in a folder of `jobFolder`, and gives all that a user could see. Advice is followed, and left out. */
export function doJob({ folder, read, write }, { command: [program, ...start], env = process.env }) {
  const seen = [];
  const spawn = (file, args, more) =>
    spawnSync(file, args, { cwd: folder, env: { ...env, ...more }, encoding: 'utf8' });
  const run = (line, code, more = {}) => {
    const { status, stdout, stderr } = spawn(program, [...start, ...line.split(' ')], more);
    expect(status, `${line}\n${stdout}${stderr}`).toBe(code);
    seen.push((stdout + stderr).replace(/(?<=Run: |`|^ {2}|&& )[^`\n&]*oas-tool[\w.'-]*(?= [a-z])/gm, 'TOOL'));
    return stdout;
  };
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd: folder });

  run('approve public.txt --all', 0);
  git('init', '-q');
  git('add', '.');
  const advice = /Run: (.*?) &&/.exec(run('check --staged', 1))[1];
  expect(spawn('/bin/sh', ['-c', advice]).status, advice).toBe(0);
  seen.push(
    read('public.txt'),
    ...['public.html', 'portal.html', 'reference.md', 'client.yaml', 'old.json'].map((name) => read(`out/${name}`)),
  );
  expect(read('out/old.json')).toContain('"x-url": "unset"');
  git('add', '.');
  git('commit', '-qm', 'Build');

  // The plugins now come from a temporary copy of what git has.
  write('steps/shared.mjs', 'throw new Error("not staged");');
  run('check --staged --against HEAD', 0);
  git('checkout', '-q', '.');

  run('run', 2, { REFUSE: '1' });
  run('validate new.json', 1);
  run('diff openapi.json out/old.json --report json --fail-on never', 0);
  run('explain', 0);
  run('migrate openapi.json decorated.json', 0);
  run('init openapi.json --config start/oas-tool.config.yaml', 0);
  seen.pop();
  expect(read(`start/${/\$schema=(.*)/.exec(read('start/oas-tool.config.yaml'))[1]}`)).toContain('"outputs"');
  run('help', 0);
  return seen;
}
