import { describe, expect, test } from 'vitest';
import { read } from '../../src/index.js';
import { api, ok, ref, returning } from '../support/api.js';
import { EXPORT, project } from '../support/cli.js';
import { corpus, fixtures } from '../support/corpus.js';
import { referenceOf, samplesIn } from '../support/reference.js';
import { exportFor, exportWith, gitProject } from '../support/repository.js';

const text = { type: 'string' };
const objectOf = (properties, required) => ({ type: 'object', properties, required });
const markdownOf = async (document, step) => (await referenceOf(document, step)).text;
const occurrences = (markdown, part) => markdown.split(part).length - 1;

test("the bookshop's public reference", async () => {
  await expect(await markdownOf(EXPORT, 'split --tag public')).toMatchFileSnapshot('bookshop.md');
});

test.for([...fixtures, ...corpus])(
  'the reference of $name is whole, and shorter than its JSON',
  async ({ text: exported }) => {
    const markdown = await markdownOf(exported);
    const { value } = await read(exported);
    expect(markdown.length).toBeLessThan(JSON.stringify(value).length);
    const labels = Object.entries(value.paths).flatMap(([path, item]) =>
      Object.keys(item).flatMap((key) =>
        /^(get|put|post|patch|delete)$/.test(key) ? `${key.toUpperCase()} ${path}` : [],
      ),
    );
    expect([...samplesIn(markdown).keys()]).toEqual(expect.arrayContaining(labels));
    const defined = Array.from(markdown.matchAll(/^### Type (.*)/gm), ([, name]) => name);
    expect(Array.from(markdown.matchAll(/^\[(.*)\]: #type-/gm), ([, name]) => name)).toEqual([...new Set(defined)]);
    expect(defined).toEqual(
      expect.arrayContaining(Array.from(markdown.matchAll(/(?:Body:|\d:|of) \[([^\]]+)\]/g), ([, name]) => name)),
    );
  },
);

test('paging, errors and the envelope are told once, and what differs stands with its operation', async () => {
  const page = (fallback) => ({
    name: 'page',
    in: 'query',
    description: 'Which page',
    schema: { type: 'integer', default: fallback },
  });
  const problem = (description) => ({ description, content: { 'application/problem+json': { schema: ref('Error') } } });
  const listOf = (name, fallback, gone) => {
    const { responses } = returning(
      objectOf({ totalItems: { type: 'integer' }, member: { type: 'array', items: ref(name) } }),
    );
    return { get: { parameters: [page(fallback)], responses: { ...responses, 404: problem(gone) } } };
  };
  const schemas = {
    Book: objectOf({ '@id': text, title: text }),
    Pen: objectOf({ '@id': text, ink: text }),
    Error: objectOf({ detail: text }),
  };
  const paths = {
    '/books': listOf('Book', 1, 'Not found'),
    '/pens': listOf('Pen', 1, 'Not found'),
    '/old': listOf('Book', 0, 'Sold out'),
  };
  const markdown = await markdownOf(api(paths, { components: { schemas } }));
  for (const part of ['Not found', 'default 1', 'totalItems', '@id', '`title`', '`detail`'])
    expect(occurrences(markdown, part), part).toBe(1);
  expect(markdown).toContain('- Paging: `page`\n- Response 200: [Page] of [Pen]. OK\n');
  expect(/### GET \/old.*?```/s.exec(markdown)[0]).toMatch(
    /Error 404: \[Error\].*Sold out.*`page` \| integer, default 0/s,
  );
});

test("a conflict, and an error of the login, are not told as everyone's", async () => {
  const failing = (status, operationId) => ({ post: { operationId, responses: { [status]: { description: 'No' } } } });
  const paths = {
    '/a': failing(409),
    '/b': failing(409),
    '/login': failing(400, 'login_check_post'),
    '/token/refresh': failing(400),
  };
  const markdown = await markdownOf(api(paths));
  expect([markdown.includes('## Errors'), occurrences(markdown, '- Error 4')]).toEqual([false, 4]);
});

test.each([
  [
    { type: ['string', 'null'], format: 'date', maxLength: 10 },
    ['| `a` | string (date) or null, at most 10 characters |'],
  ],
  [
    { type: 'number', minimum: 0, exclusiveMinimum: 0, maximum: 5, exclusiveMaximum: 9 },
    ['| `a` | number, more than 0, at most 5 |'],
  ],
  [{ type: 'array', items: text, minItems: 1 }, ['| `a` | list of string, at least 1 item |']],
  [{ enum: ['x|y', null] }, ['| `a` | `"x\\|y"` or null |']],
  [
    { allOf: [ref('B')], description: 'One\ntwo', deprecated: true },
    ['| `a` | [B], deprecated | One two |', '### Type B'],
  ],
  [{ type: 'array', items: { oneOf: [ref('B'), text] } }, ['| `a` | list of ([B] or string) |']],
  [{ type: 'array', items: objectOf({ c: text }, ['c']) }, ['| `a[].c` | string, required |']],
  [{ type: 'object', additionalProperties: { type: 'integer' } }, ['| `a` | map of integer |']],
  [{ allOf: [ref('B'), objectOf({ c: text })] }, ['| `a.b` | string |', '| `a.c` | string |']],
  [
    { oneOf: [objectOf({ c: text }), objectOf({ d: text })] },
    ['object (form 1) or object (form 2)', '| `a.d` (form 2) | string |'],
  ],
  [{ allOf: [ref('A'), objectOf({ c: text })] }, ['| `a.a` | the same as around it |']],
  [{ $ref: 'other.json#/C' }, ['| `a` | see `other.json#/C` |']],
  [{ type: 'int' }, ['| `a` | integer |']],
])('a field %j', async (a, expected) => {
  const schemas = { A: objectOf({ a }), B: objectOf({ b: text }), Unused: objectOf({ secret: text }) };
  const markdown = await markdownOf(api({ '/a': { get: returning(ref('A')) } }, { components: { schemas } }));
  for (const part of expected) expect(markdown).toContain(part);
  expect(markdown).not.toContain('secret');
});

test('a second kind of page is named by what differs, and the stock text of a login is left out', async () => {
  const listWith = (fields) => ({
    get: returning(
      objectOf({ totalItems: { type: 'integer' }, member: { type: 'array', items: ref('B') }, ...fields }),
    ),
  });
  const token = { type: 'http', scheme: 'bearer', description: 'Value for the http bearer parameter.' };
  const components = { schemas: { B: objectOf({ b: text }) }, securitySchemes: { token } };
  const markdown = await markdownOf(api({ '/a': listWith({ view: text }), '/b': listWith({}) }, { components }));
  expect(markdown.match(/^### Type Page.*/gm)).toEqual(['### Type Page', '### Type PageWithoutView']);
  expect(markdown).toContain('`Authorization: Bearer $TOKEN`.\n');
});

test('a body that is a list of itself ends', async () => {
  const schemas = { Tree: { type: 'array', items: ref('Tree') } };
  const markdown = await markdownOf(api({ '/a': { get: returning(ref('Tree')) } }, { components: { schemas } }));
  expect(markdown).toContain('### Type Tree\n\nlist of [Tree].');
});

test('filters are named as the server reads them', async () => {
  const parameters = [
    { name: 'status', in: 'query', schema: { type: 'array', items: text } },
    { name: 'stars[gte]', in: 'query', schema: objectOf({ gte: text, lte: text }) },
    { name: 'order[name]', in: 'query', schema: { enum: ['asc', 'desc'], default: 'asc' } },
    { name: 'near', in: 'query', style: 'deepObject', schema: objectOf({ lat: { type: 'number' } }) },
  ];
  const markdown = await markdownOf(api({ '/a': { get: { ...ok, parameters } } }), 'prune');
  expect(markdown.match(/^\| `.*/gm)).toEqual([
    '| `status[]` | list of string |',
    '| `stars[gte]` | string |',
    '| `order[name]` | `"asc"` or `"desc"` |',
    '| `near` | object |',
    '| `near[lat]` | number |',
  ]);
});

test('webhooks, callbacks, the methods of 3.2 and the own samples are there', async () => {
  const event = { ...ok, requestBody: { content: { 'application/json': { schema: objectOf({ at: text }) } } } };
  const get = {
    ...ok,
    callbacks: { done: { '{$request.query.url}': { post: event } } },
    'x-codeSamples': [{ lang: 'PHP', source: '$api->a();' }],
  };
  const paths = { '/a': { get, query: event, additionalOperations: { PURGE: ok } } };
  const markdown = await markdownOf(api(paths, { openapi: '3.2.0', webhooks: { shipped: { post: event } } }));
  expect([...samplesIn(markdown).keys()].sort()).toEqual(['GET /a', 'PURGE /a', 'QUERY /a']);
  expect(markdown).toContain('### Webhook POST shipped');
  expect(markdown).toContain('- Callback: the server sends `POST {$request.query.url}` with [');
  expect(markdown).toContain('```php\n$api->a();\n```\n\ncurl:\n\n```bash\ncurl');
});

test("the document's texts stay text, and in their places", async () => {
  const description =
    '# Start\n\nAn array<int>, <b>bold</b> <img src=x onerror=a()> `<i>`<!-- a note -->\n\n```sh\n# open';
  const info = { title: '<script>a()</script>\n# *x*', version: '1', description };
  const markdown = await markdownOf(
    api({ '/a': { get: { ...ok, summary: '[a](javascript:b)', description: '[a](javascript:b) ' } } }, { info }),
  );
  expect(markdown).toContain('# &lt;script>a()&lt;/script> # \\*x\\*\n');
  expect(markdown).toContain(
    '## Start\n\nAn array&lt;int>, <b>bold</b> &lt;img src=x onerror=a()> `<i>`\n\n```sh\n# open\n```\n',
  );
  expect(markdown).toContain('\\[a\\](javascript:b)\n\n[a](#javascript:b)');
});

test.each([
  ['api.md', 'img/a.svg'],
  ['./out/partner/api.md', '../../img/a.svg'],
])('%s links to a picture as %s', async (file, link) => {
  const info = { title: 'Shop', version: '1', description: '![a](img/a.svg) ![b](https://example.com/b.png)' };
  const { run, read: stored } = project({ 'openapi.json': JSON.stringify(api({ '/a': { get: ok } }, { info })) });
  expect((await run(`sort -o ${file}`)).stderr).toContain(`so ${link} must be found`);
  expect(stored(file)).toContain(`![a](${link}) ![b](https://example.com/b.png)`);
});

describe('the choice of the format', () => {
  test('is the same by extension, by flag and by key', async () => {
    const config = 'steps: [sort]\noutputs: [file: api.MD, { file: llms.txt, to: markdown }]';
    const { run, read: stored } = project({ 'openapi.json': EXPORT, 'oas-tool.config.yaml': config });
    await run('run');
    const markdown = await markdownOf(EXPORT);
    expect([stored('api.MD'), stored('llms.txt')]).toEqual([markdown, markdown]);
    await run('split --each --out-dir out --to markdown');
    expect(stored('out/public.md')).toContain('### GET /books');
  });

  test('by an unknown extension is the syntax of the input, with a note', async () => {
    const { run, read: stored } = project();
    expect(await run('sort -o api.pdf --strict')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('written as JSON'),
    });
    expect(JSON.parse(stored('api.pdf')).openapi).toBeDefined();
    expect((await run('sort -o api.pdf --to json')).stderr).not.toContain('written as');
    expect((await run('sort')).stderr).not.toContain('written as');
  });
});

describe('check', () => {
  const COMMAND = `input: { command: [node, -p, "require('fs').readFileSync('openapi.json', 'utf8')"] }\n`;

  async function changed(config, [before, after] = [exportWith('/a', '/b'), exportWith('/a')]) {
    const place = gitProject({ 'openapi.json': before, 'oas-tool.config.yaml': config });
    await place.run('run');
    place.commit();
    place.write('openapi.json', after);
    return place;
  }

  test('sees that a reference is stale, and diff says that it cannot read one', async () => {
    const { run } = await changed('outputs: [file: api.md]');
    expect(await run('check')).toMatchObject({ code: 1, stdout: expect.stringContaining('api.md is stale.') });
    await run('run');
    expect((await run('check')).code).toBe(0);
    expect(await run('diff HEAD:api.md api.md')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is a Markdown reference'),
    });
  });

  test.each([
    ['the export of that revision', 'outputs: [file: api.md]'],
    ['a file of the same output', `${COMMAND}outputs: [file: [api.md, api.json]]`],
    ['an output with the same steps', `${COMMAND}outputs: [file: api.md, file: index.html]`],
  ])('--against compares a reference by %s', async (_, config) => {
    const { run } = await changed(config);
    await run('run');
    const { code, stdout } = await run('check --against HEAD');
    expect([code, stdout]).toEqual([1, expect.stringMatching(/GET \/b: removed.*api\.md/s)]);
    await run('check --against HEAD --accept');
    expect((await run('check --against HEAD')).code).toBe(0);
  });

  test('--against refuses a reference that it has nothing to compare by', async () => {
    const { run } = await changed(`${COMMAND}outputs: [file: api.md, { file: api.json, steps: [sort] }]`);
    await run('run');
    expect(await run('check --against HEAD')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Commit a JSON file beside it'),
    });
  });

  test('--against takes a reference that replaces a text of the same name for new', async () => {
    const { run, write, commit } = await changed('outputs: [file: api.json]', [exportWith('/a'), exportWith('/a')]);
    write('api.md', '# Our API\n');
    commit();
    write('oas-tool.config.yaml', 'outputs: [file: [api.json, api.md]]');
    await run('run');
    expect(await run('check --against HEAD')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('not compared: api.md'),
    });
  });

  test('finds the reference of an audience that is gone, and leaves other Markdown alone', async () => {
    const { run, write } = await changed("outputs: [{ file: '{tag}.md', each: true }]", [
      exportFor('a', 'partner'),
      exportFor('a'),
    ]);
    write('README.md', '# Read me\n');
    const { code, stdout } = await run('check');
    expect([code, stdout.match(/\S+(?= matches)/g)]).toEqual([1, ['partner.md']]);
  });
});
