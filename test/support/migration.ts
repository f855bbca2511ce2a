import { expect } from 'vitest';
import { parse } from 'yaml';
import { decorate, prune } from '../../src/index.js';
import { project } from './cli.js';

/** Runs `migrate` on two documents. `build` then runs the printed steps in a strict config. */
export async function migrating(plain, decorated) {
  const { run, write, read } = project({
    'plain.json': JSON.stringify(plain),
    'decorated.json': JSON.stringify(decorated),
  });
  const result = await run('migrate plain.json decorated.json');
  async function build(input = plain, config = 'strict: true') {
    write('input.json', JSON.stringify(input));
    write('oas-tool.config.yaml', `${config}\ninput: input.json\noutputs: [{ file: out.json }]\n${result.stdout}`);
    expect(await run('run'), result.stdout).toMatchObject({ code: 0 });
    return JSON.parse(read('out.json'));
  }
  return { ...result, steps: parse(result.stdout)?.steps, build };
}

/** What `diff` reports between the used parts of two documents, which does not depend on `migrate`. */
export async function changesBetween(...documents) {
  const pruned = await Promise.all(documents.map(async (document) => (await decorate(document, [prune()])).document));
  const { run } = project({ 'a.json': JSON.stringify(pruned[0]), 'b.json': JSON.stringify(pruned[1]) });
  const { code, stdout } = await run('diff a.json b.json --fail-on any');
  return code === 0 ? '' : stdout;
}
