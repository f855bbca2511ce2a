import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { project } from './cli.js';

/** The Markdown reference of a document, and what the run said. */
export async function referenceOf(document, step = 'sort') {
  const text = typeof document === 'string' ? document : JSON.stringify(document);
  const { code, stdout, stderr } = await project({ 'openapi.json': text }).run(`${step} --to markdown`);
  expect(code, stderr).toBe(0);
  return { text: stdout, said: stderr };
}

/** The last sample of each operation, by its method and path. */
export const samplesIn = (markdown) =>
  new Map(
    markdown.split(/^### /m).flatMap((part) => {
      const [, , sample] = [...part.matchAll(/^(`{3,})bash\n(curl .*?)\n\1$/gms)].at(-1) ?? [];
      return sample ? [[part.split('\n')[0].replaceAll('\\', ''), sample]] : [];
    }),
  );

const VARIABLES = { BASE_URL: 'BASE', TOKEN: 'to ken', API_KEY: 'key', USER_AND_PASSWORD: 'ann:pw' };

/** The arguments that a shell would hand to curl. Nothing is sent. */
export function argumentsIn(sample) {
  const env = { PATH: process.env.PATH, ...VARIABLES };
  const { stdout, stderr } = spawnSync('sh', ['-uc', `curl() { printf '%s\\0' "$@"; }\n${sample}`], {
    env,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout.split('\0').slice(0, -1);
}

export function bodyIn(sample) {
  const words = argumentsIn(sample);
  return words.includes('-d') ? JSON.parse(words[words.indexOf('-d') + 1]) : undefined;
}
