import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { project } from '../support/cli.js';
import { corpus, fixtures } from '../support/corpus.js';

const CONFIG = `
input: in
outputs:
  - { file: approved.json, steps: [hide: { approved: public.txt }, prune] }
  - { file: all.json, steps: [hide, prune] }
`;

/** Adds a field to each schema of a class that has any. */
function withPlanted(value) {
  if (Array.isArray(value)) return value.map(withPlanted);
  if (typeof value !== 'object' || value === null) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withPlanted(member)]));
  const isClass = ['name', 'email', 'price'].some((field) => copy.properties?.[field]?.type);
  return isClass ? { ...copy, properties: { ...copy.properties, plantedField: { type: 'string' } } } : copy;
}

test.each([...fixtures, ...corpus])(
  '$name: all is published once it is approved, and no new field is',
  async ({ text }) => {
    const { run, read, write } = project({ in: text, 'oas-tool.config.yaml': CONFIG });
    for (const command of ['approve public.txt --all', 'run', 'check'])
      expect((await run(command)).code, command).toBe(0);
    const approved = read('approved.json');
    expect(approved).toBe(read('all.json'));

    const { value } = await oas.read(read('in'));
    write('in', JSON.stringify(withPlanted(JSON.parse(JSON.stringify(value)))));
    await run('run');
    expect(read('approved.json')).not.toContain('plantedField');
    expect((await run('check')).code).toBe(read('all.json').includes('plantedField') ? 1 : 0);
  },
);
