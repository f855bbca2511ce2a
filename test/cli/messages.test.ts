import { expect, test } from 'vitest';
import { suggestion } from '../../src/text/spelling.js';
import { EXPORT, project } from '../support/cli.js';

const withConfig = (config) => project({ 'openapi.json': EXPORT, 'oas-tool.config.yaml': config });

test('run gives the advice on what it wrote, and all notes with --verbose', async () => {
  const steps = '[prefer-format: { format: json }]';
  const { run, write } = withConfig(
    `steps: [rename-operations]\noutputs: [{ file: a.json, steps: ${steps} }, { file: b.json, steps: ${steps} }]`,
  );
  expect((await run('run')).stderr).toMatch(
    /^a.json: written.*\nb.json: written.*\nnote: a.json, b.json: prefer-format: .*\n$/,
  );
  expect((await run('run')).stderr).toBe('a.json: up to date, 14 operations\nb.json: up to date, 14 operations\n');
  expect((await run('run --verbose')).stderr).toMatch(
    /^(.*\n {2}14 → 14 operations, .*\n {2}prefer-format: .*\n){2}note: rename-operations: 13 operations renamed\n$/,
  );
  write('b.json', '');
  expect((await run('run')).stderr).toMatch(/^a.json: up to date.*\nb.json: written.*\nnote: b.json: prefer-format: /);
});

test.each(['run', 'check'])('a warning of %s names its outputs, once for all of them', async (command) => {
  const removing = (file, path) => `{ file: ${file}, steps: [remove-operations: { path: ${path} }] }`;
  const { run } = withConfig(
    `outputs: [${removing('a.json', '/x')}, ${removing('b.json', '/y')}, ${removing('c.json', '/x')}]`,
  );
  expect((await run(command)).stderr.match(/^warning: .*/gm)).toEqual([
    'warning: a.json, c.json: remove-operations: no operation has the path "/x".',
    'warning: b.json: remove-operations: no operation has the path "/y".',
  ]);
});

test('split offers --match any only where that would help', async () => {
  const { run } = project();
  const tags = '--tag public --tag internal';
  expect((await run(`split ${tags}`)).stderr).toContain('--match any');
  expect((await run(`split ${tags} --exclude-tag public --exclude-tag internal`)).stderr).toMatch(
    /would be empty(?!.*--match)/,
  );
});

const ADDRESS = 'https://example.invalid/docs.json';

test.each([`info ${ADDRESS}`, `init ${ADDRESS} --config new.yaml`, 'run', `merge openapi.json --file ${ADDRESS}`])(
  '%s says what to do with a URL',
  async (line) => {
    expect(await withConfig(`input: ${ADDRESS}\noutputs: [file: a.json]`).run(line)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`curl -fsS '${ADDRESS}'`),
    });
  },
);

test('an input command that the system refuses outright is no bug of the tool', async () => {
  const { run } = withConfig('input: { command: ["a\\0b"] }\noutputs: [file: a.json]');
  expect((await run('run')).stderr).toMatch(/^error: the input command .* was not started: /);
});

test.each([
  ['pubic', ['internal', 'public'], 'public'],
  ['PUBLIC', ['internal', 'public'], 'public'],
  ['titel', ['id', 'title'], 'title'],
  ['Book', ['Look.json', 'Book.jsonld-book.read'], 'Book.jsonld-book.read'],
  ['Supplier.tax', ['id', 'tax'], 'tax'],
  ['titel', ['id'], undefined],
  ['id', ['at'], undefined],
  ['customers', ['internal', 'partner', 'public'], undefined],
  ['/api/v1/cats', ['/api/v1/dogs'], undefined],
  ['a', [], undefined],
])('for %s among %j, the suggestion is %s', (word, candidates, expected) => {
  expect(suggestion(word, candidates)).toBe(expected ? ` Did you mean "${expected}"?` : '');
});
