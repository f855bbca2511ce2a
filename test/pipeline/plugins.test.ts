import { expect, test } from 'vitest';
import { decorate, defineDecorator } from '../../src/index.js';
import { api, transform } from '../support/api.js';
import { gitProject } from '../support/repository.js';

const TEXT = `openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /books:
    get:
      # Paged since spring.
      summary: 'Books'
      parameters:
        # Only for the staff.
        - { name: draft, in: query, schema: {} }
        # From 1.
        - { name: page, in: query, schema: {} }
      responses:
        '200': { description: OK }
`;
const plugin = (apply) => defineDecorator({ name: 'plugin', apply })();
const prefixed = (document) => ({ ...document, paths: { '/v1/books': document.paths['/books'] } });

test.each([prefixed, (document) => prefixed(structuredClone(document))])(
  'a renamed part keeps its text: %#',
  async (apply) => {
    expect(await transform(TEXT, plugin(apply))).toBe(TEXT.replace('/books', '/v1/books'));
  },
);

test('a removed item of a copied list takes its comment along', async () => {
  const step = plugin((document) => {
    const copy = structuredClone(document);
    copy.paths['/books'].get.parameters.shift();
    return copy;
  });
  expect(await transform(TEXT, step)).toBe(TEXT.replace(/ +# Only.*\n.*\n/, ''));
});

test('reads a text file', async () => {
  const step = plugin(async (document, _, { readText }) => ({ ...document, 'x-intro': await readText('intro.md') }));
  const { document } = await decorate(api({}), [step], { readFile: async () => Buffer.from('\ufeffkey: [not YAML') });
  expect(document['x-intro']).toBe('key: [not YAML');
});

const circular = {};
circular.self = circular;

test.each([
  [circular, 'contains itself'],
  [[undefined], 'has undefined in the list at #/x-a'],
  [new Date(0), 'has a Date at #/x-a'],
  [[Promise.resolve()], 'has a Promise at #/x-a/0'],
])('refuses what no document can hold: %#', async (value, message) => {
  await expect(decorate(api({}), [plugin((document) => ({ ...document, 'x-a': value }))])).rejects.toThrow(message);
});

test('a CommonJS plugin that edits the document in place has its effect, and only on its own output', async () => {
  const { read, spawn } = gitProject({
    'openapi.yaml': TEXT,
    'steps.cjs':
      "exports.drop = { name: 'drop', apply(document) { delete document.paths['/books'].get.parameters[0].schema; return document; } };",
    'oas-tool.config.yaml': 'plugins: [steps.cjs]\noutputs: [{ file: a.yaml, steps: [drop] }, { file: b.yaml }]',
  });
  expect(spawn('run').status).toBe(0);
  expect([read('a.yaml'), read('b.yaml')]).toEqual([
    TEXT.replace('draft, in: query, schema: {}', 'draft, in: query'),
    TEXT,
  ]);
});
