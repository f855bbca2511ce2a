// The configs of docs/guides/replace-a-decorator.md, run on the fixture.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { operationsIn } from './migrate/classes.js';
import { EXPORT, project } from './support/cli.js';
import { migrating } from './support/migration.js';

const blocks = readFileSync('docs/guides/replace-a-decorator.md', 'utf8').matchAll(/^```yaml\n(# (\S+)\n.*?)^```/gms);
const files = Object.fromEntries(Array.from(blocks, ([, text, name]) => [name, text]));

const RESULTS = {
  'info.yaml'({ info, servers }) {
    expect([info.title, info.version, servers]).toEqual(['Bookshop', '1.0.0', [{ url: 'https://api.example.com' }]]);
  },
  'operations.yaml'({ paths }) {
    expect(paths['/covers/{id}']).toBeUndefined();
    expect(paths['/books'].post).toMatchObject({
      security: [{ apiKey: [] }, { staff: [] }],
      description: expect.stringMatching(/^Creates.*\n\nStaff may/),
      externalDocs: { url: 'https://example.com/guide/Book#api_books_post' },
      responses: { 404: { description: 'No such Book' } },
    });
    expect(paths['/books/{id}'].get.responses[404].description).toBe('Not found');
  },
  'fields.yaml'({ components: { schemas } }) {
    expect(schemas['Book.jsonld-book.read'].allOf[1].properties.price.type).toBe('string');
    expect(schemas['Book-book.write'].properties.price.type).not.toBe('string');
    expect(schemas.Author.properties.id.description).toBe('Assigned by the server.');
    expect(schemas['Book-book.read'].properties.publishedAt).toBeUndefined();
  },
  'corrections.yaml'({ paths }) {
    const { get, patch } = paths['/books/{id}'];
    expect([get.parameters[0].schema.type, get.responses[422]]).toEqual(['integer', undefined]);
    expect([patch.responses[422].description, patch.responses[400]]).toEqual(['A field is invalid.', undefined]);
    expect(paths['/books'].get.parameters).toMatchObject([{ name: 'page', schema: { minimum: 1 } }, { name: 'title' }]);
  },
  'bodies.yaml'({ paths }) {
    const { requestBody, responses } = paths['/orders'].post;
    expect([requestBody, responses[201]].map(({ content }) => Object.keys(content))).toEqual([
      ['multipart/form-data'],
      ['application/pdf'],
    ]);
  },
  'routes.yaml'({ paths, components }) {
    expect([paths['/auth'].post.operationId, components.schemas.Health.type]).toEqual(['jwt_token', 'object']);
  },
};

test.each(Object.keys(files).filter((name) => !name.includes('/')))('%s does what the page says', async (name) => {
  const { run, read } = project({ ...files, 'openapi.json': EXPORT });
  expect(await run(`run --strict --config ${name}`)).toMatchObject({ code: 0 });
  RESULTS[name](JSON.parse(read('docs/api.json')));
  expect((await run('validate docs/api.json')).code).toBe(0);
});

test('migrate prints the steps that the page shows', async () => {
  const decorated = JSON.parse(EXPORT);
  for (const { item, method, operation } of operationsIn(decorated)) {
    if (operation.summary === 'hidden') delete item[method];
    operation.parameters = [
      ...(operation.parameters ?? []),
      { name: 'X-Tenant', in: 'header', schema: { type: 'string' } },
    ];
    operation.responses[429] = { description: 'Too many requests' };
  }
  const [, shown] = /^```yaml\n(steps:.*?)^```/ms.exec(readFileSync('docs/guides/replace-a-decorator.md', 'utf8'));
  expect((await migrating(JSON.parse(EXPORT), decorated)).stdout).toBe(shown);
});
