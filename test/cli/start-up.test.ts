import { expect, test, vi } from 'vitest';
import { project } from '../support/cli.js';

const loaded = vi.hoisted(() => []);
vi.mock('../../src/diff/index.js', (original) => loaded.push('diff') && original());
vi.mock('../../src/io/git.js', (original) => loaded.push('git') && original());
vi.mock('../../src/print/page.js', (original) => loaded.push('page') && original());

test('a command loads only what it needs, and a mistyped one still gets a suggestion', async () => {
  const { run, write } = project();
  expect([(await run('--version')).stdout, loaded]).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+\n$/), []]);
  write('oas-tool.config.yaml', 'steps: [sort]\noutputs: [file: a.json]');
  expect([(await run('split --tag public')).code, (await run('run')).code, loaded]).toEqual([0, 0, []]);
  expect([(await run('check')).code, loaded]).toEqual([0, ['git']]);
  expect((await run('chekc')).stderr).toContain('Did you mean check?');
  expect(loaded.toSorted()).toEqual(['diff', 'git']);
});
