// Generates clients from one document, in a folder of a test.
import { execFile } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { promisify } from 'node:util';
import { TOOLS } from './tools.js';

/** Gives what the tool prints. A failure shows that too, since tsc reports on stdout. */
export async function exec({ folder }, tool, ...words) {
  const run = promisify(execFile)(`${TOOLS}/.bin/${tool}`, words, { cwd: folder });
  return (await run.catch((error) => Promise.reject(new Error(error.message + error.stdout)))).stdout;
}

export const compile = (place, ...files) =>
  exec(place, 'tsc', ...'--strict --noEmit --skipLibCheck --target es2022 --module preserve'.split(' '), ...files);

export const CLIENT_FILES = ['hey/index.ts', 'orval-fetch.ts', 'orval-axios.ts', 'paths.ts'];

export async function generateClients(place, file, baseUrl = '') {
  symlinkSync(TOOLS, place.path('node_modules'));
  const orval = (name, client) => [name, { input: file, output: { target: `${name}.ts`, client, baseUrl } }];
  const config = Object.fromEntries([orval('orval-fetch', 'fetch'), orval('orval-axios', 'axios-functions')]);
  place.write('orval.config.ts', `export default ${JSON.stringify(config)};`);
  await exec(place, 'orval', '--config', 'orval.config.ts');
  await exec(place, 'openapi-ts', '-i', file, '-o', 'hey', '--no-log-file');
  await exec(place, 'openapi-typescript', file, '-o', 'paths.ts');
}
