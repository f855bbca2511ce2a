import { expect, test } from 'vitest';
import { decorate, defineDecorator } from '../../src/index.js';
import { api, transform } from '../support/api.js';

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
