// `explain`, `why`, and what a run says of itself.
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const MARKER = 'x-apiplatform-tag';
const text = { type: 'string' };
const secret = { ...text, 'x-internal': true };
const SHOP = api(
  {
    '/books': {
      get: returning(ref('Book-read'), {
        [MARKER]: 'public',
        parameters: [{ name: 'order[margin]', in: 'query', schema: text }],
      }),
    },
    '/payroll': { get: returning(ref('Payroll'), { [MARKER]: 'internal' }) },
    '/health': { get: ok },
  },
  {
    components: {
      schemas: {
        'Book-read': { properties: { title: text, margin: secret, supplier: ref('Supplier-read') } },
        Payroll: { properties: { pay: text } },
        Supplier: { properties: { name: text } },
        'Supplier-read': { properties: { name: text } },
      },
    },
  },
);
const CONFIG = `
plugins: [./stamp.mjs]
steps:
  - merge: { fragment: { info: { title: Bookshop } } }
  - merge-operations: { fragment: { parameters: [{ name: X-Tenant, in: header, schema: { type: string } }] } }
  - repair
outputs:
  - { file: full.json, steps: [stamp] }
  - { file: [public.json, public.yaml], steps: [{ split: { tag: public } }, hide] }
`;
const STAMP = "export const stamp = { name: 'stamp', apply: (document) => ({ ...document, 'x-team': 'Shop' }) };";
const shop = (config = CONFIG, document = SHOP) =>
  project({ 'openapi.json': JSON.stringify(document), 'oas-tool.config.yaml': config, 'stamp.mjs': STAMP });

describe('explain', () => {
  test('says what each step changed, and writes nothing', async () => {
    const { run, path } = shop();
    expect((await run('explain')).stdout).toMatchInlineSnapshot(`
      "merge             document: info.title "Shop" → "Bookshop"
      merge-operations  header parameter X-Tenant: added
                          GET /books, GET /health, GET /payroll
      repair            changed nothing

      full.json
        stamp  document: x-team set to "Shop"

      public.json, public.yaml
        split  removed 2 operations: 1 marked internal, 1 unmarked
                 GET /payroll, GET /health
               removed 2 unused schemas
        hide   removed Book.margin (x-internal), and its filter order[margin]
      "
    `);
    expect(existsSync(path('full.json'))).toBe(false);
  });

  test('takes the outputs to explain, and refuses one that the config lacks', async () => {
    const { run } = shop();
    expect((await run('explain public.yaml')).stdout).not.toContain('full.json');
    expect(await run('explain pubilc.json')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean "public.json"?'),
    });
  });

  test('gives the library what the JSON report has', async () => {
    const { run, folder } = shop();
    const explanation = await oas.explain({ cwd: folder });
    expect(explanation.outputs[1].steps[0].changes[0].details).toEqual([
      'GET /payroll (marked internal)',
      'GET /health (unmarked)',
    ]);
    expect(JSON.parse((await run('explain --report json')).stdout)).toEqual(explanation);
  });

  test('folds many hidden fields into one entry, which --verbose spells out', async () => {
    const schemas = { Book: { properties: Object.fromEntries([...'abcd'].map((name) => [name, secret])) } };
    const { run } = shop('outputs: [{ file: a.json, steps: [hide] }]', api({}, { components: { schemas } }));
    expect((await run('explain')).stdout).toMatch(
      /removed 4 fields \(x-internal\)\n +Book.a, Book.b, Book.c, Book.d\n$/,
    );
    expect((await run('explain --verbose')).stdout).toContain('removed Book.d (x-internal)');
  });

  test("keeps a document's text from steering a terminal or a page", async () => {
    const { run } = shop(
      'outputs: [{ file: a.json, steps: [hide] }]',
      api({ '/<b>\n::a': { get: { ...ok, 'x-internal': true } }, '/b': { get: ok } }),
    );
    expect((await run('explain')).stdout).toContain('GET /<b>\\u000a::a');
    expect((await run('explain --report markdown')).stdout).toContain('    - GET /&lt;b&gt;');
  });
});

describe('why', () => {
  test.each([
    ['Book.margin', 'there, in GET /books.', 'not there. hide removed it, because Book.margin is marked x-internal.'],
    ['order[margin]', 'there, in GET /books.', 'not there. hide removed it, because Book.margin is marked x-internal.'],
    [
      'Supplier.name',
      'there, in GET /books, through Book-read.supplier.',
      'there, in GET /books, through Book-read.supplier.',
    ],
    ['Book::$title', 'there, in GET /books.', 'there, in GET /books.'],
    ["'get /payroll'", 'there, in GET /payroll.', 'not there. split removed it, because it is marked internal.'],
    ["'GET /health'", 'there, in GET /health.', 'not there. split removed it, because it is unmarked.'],
    [
      'Payroll.pay',
      'there, in GET /payroll.',
      'not there. split removed it, because it was used only by GET /payroll (marked internal).',
    ],
  ])('%s', async (name, full, published) => {
    expect((await shop().run(`why ${name}`)).stdout).toBe(
      `full.json: ${full}\npublic.json, public.yaml: ${published}\n`,
    );
  });

  test('follows a field through a rename, and knows the names that a step gives', async () => {
    const { run } = shop('outputs: [{ file: a.json, steps: [{ client: { typeName: { Book: Novel } } }, hide] }]');
    expect((await run('why Book.title')).stdout).toBe('a.json: there, in GET /books.\n');
    expect((await run('why Novel.margin')).stdout).toContain('hide removed it');
  });

  test('finds the uses of a class whose bare schema is unused', async () => {
    expect((await shop().run('why Supplier openapi.json')).stdout).toBe(
      'Uses of Supplier: 1\n  - GET /books: response 200 → Book-read.supplier → Supplier-read\n',
    );
  });

  test("says of a schema's name only what uses it, and needs no config that builds", async () => {
    expect((await shop().run('why Book-read')).stdout).toBe(
      'Uses of Book-read: 1\n  - GET /books: response 200 → Book-read\n',
    );
    expect(await shop('outputs: [{ file: a.json, steps: [hid] }]').run('why Payroll')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Uses of Payroll: 1'),
      stderr: expect.stringContaining('unknown step'),
    });
  });

  test.each([
    ['remove-parameters: { name: shop }', 'not there. remove-parameters removed it.'],
    ['remove-operations: { path: /a }', 'not there. remove-operations removed it, because it was used only by GET /a.'],
    ['sort', 'there, in GET /a.'],
  ])("follows a path item's parameter through %s", async (step, verdict) => {
    const input = api({
      '/a': { parameters: [{ name: 'shop', in: 'query', schema: text }], get: ok },
      '/b': { get: ok },
    });
    const { run } = shop(`outputs: [{ file: a.json, steps: [${step}] }]`, input);
    expect((await run('why shop')).stdout).toBe(`a.json: ${verdict}\n`);
  });

  test('names the nearest user of a removed class first, and the operation of an inline field', async () => {
    const input = api(
      {
        '/books': { get: returning({ type: 'object', properties: { title: text, depot: ref('Depot') } }) },
        '/depots': { get: returning(ref('Depot'), { 'x-internal': true }) },
      },
      { components: { schemas: { Depot: { type: 'object', properties: { code: text } } } } },
    );
    const { run } = shop('outputs: [{ file: a.json, steps: [{ hide: { property: depot } }] }]', input);
    expect((await run('why Depot.code')).stdout).toBe(
      'a.json: not there. hide removed it, because it was used only by GET /depots (x-internal), response 200.depot of GET /books.\n',
    );
  });

  test('suggests a name after a typo, or where the prefix of a path is missing', async () => {
    const prefixed = shop('{}', api({ '/api/v1/books': { get: ok } }));
    expect((await prefixed.run("why 'GET /books'")).stderr).toContain('"GET /api/v1/books"?');
    expect(await shop().run('why Book.margn')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"Book.margin"?'),
    });
  });
});

describe('run', () => {
  test('prints one line for each output, and the lists of hide only with --verbose', async () => {
    const { run } = shop();
    expect((await run('run')).stderr.split('\n')).toEqual([
      expect.stringContaining('full.json: written'),
      'public.json, public.yaml: written, 1 of 3 operations',
      '',
    ]);
    expect((await run('run --verbose')).stderr).toContain('also removes the parameter order[margin]');
  });

  test('takes several configs, and writes nothing if one fails or both write the same file', async () => {
    const { run, write, path } = shop('outputs: [{ file: a.json }]');
    const both = 'run --config oas-tool.config.yaml --config other.yaml';
    for (const output of ['{ file: b.json, steps: [{ split: { tag: none } }] }', '{ file: a.json }']) {
      write('other.yaml', `outputs: [${output}]`);
      expect([(await run(both)).code, existsSync(path('a.json'))]).toEqual([2, false]);
    }
    write('other.yaml', 'outputs: [{ file: b.json }]');
    expect((await run(both)).stderr).toMatch(/^a.json: written.*\nb.json: written/);
  });

  test('builds each file of a list, and wants {tag} in all of them', async () => {
    expect((await shop('outputs: [{ file: ["{tag}.json", a.html], each: true }]').run('run')).stderr).toContain(
      'needs {tag}',
    );
    expect((await shop('outputs: [{ file: [] }]').run('run')).stderr).toContain('"file" needs text');
    const { run, read } = shop('outputs: [{ file: ["{tag}.json", "{tag}.yaml"], each: true }]');
    await run('run');
    expect([read('internal.yaml').includes('/payroll'), (await run('check')).code]).toEqual([true, 0]);
  });

  test('says how many operations `any` would keep, unless `match` is given', async () => {
    const input = api({ '/a': { get: { ...ok, [MARKER]: ['a', 'b'] } }, '/b': { get: { ...ok, [MARKER]: 'b' } } });
    const notesFor = async (match) =>
      (await oas.decorate(input, [oas.split({ tag: ['a', 'b'], match })])).notes.slice(1);
    expect([await notesFor(), await notesFor('all')]).toEqual([
      [expect.stringContaining('`--match any` would keep 2')],
      [],
    ]);
  });
});

describe('init', () => {
  test('offers an export without marks an output that, once uncommented, shows only what is approved', async () => {
    const { run, read, write } = project({
      'openapi.json': JSON.stringify(
        api({ '/a': { get: { ...ok, tags: ['Lamp'] } }, '/b': { get: { ...ok, tags: ['Wage'] } } }),
      ),
    });
    await run('init --client');
    const config = read('oas-tool.config.yaml');
    const start = config.indexOf('  # - file');
    write('oas-tool.config.yaml', config.slice(0, start) + config.slice(start).replace(/^ {2}# /gm, '  '));
    expect((await run('run')).stderr).toContain('oas-tool approve api/public.txt');
    expect((await run('approve api/public.txt Lamp')).code).toBe(0);
    expect((await run('run --strict')).code).toBe(0);
    expect(Object.keys(JSON.parse(read('docs/public/api.json')).paths)).toEqual(['/a']);
  });

  test.each(['init', 'init --client'])(
    '%s never warns, and publishes no flagged field that a request needs',
    async (command) => {
      const requestBody = {
        content: { 'application/json': { schema: { required: ['cost'], properties: { cost: secret } } } },
      };
      const marked = { ...ok, [MARKER]: ['internal', 'partner'] };
      const { run, read } = project({
        'openapi.json': JSON.stringify(api({ '/a': { get: marked, post: { ...marked, requestBody } } })),
      });
      await run(command);
      expect((await run('run --strict')).code).toBe(0);
      expect(['internal', 'partner'].map((folder) => /cost|"post"/.test(read(`docs/${folder}/api.json`)))).toEqual([
        true,
        false,
      ]);
    },
  );
});

describe('messages', () => {
  test('advice starts with npx --no where a package manager started the tool', async () => {
    const env = { npm_config_user_agent: 'npm/11' };
    expect((await shop().run('check', { env })).stdout).toContain('npx --no oas-tool run');
    expect((await project().run('run', { env })).stderr).toContain('`npx --no oas-tool init`');
    expect((await project().run('run')).stderr).toContain('`oas-tool init`');
  });

  test('a finding in stdin or in an unwritten output names its operation or its field', async () => {
    const parameters = [{ name: 'aisle', in: 'url', schema: text }];
    const schemas = { Book: { properties: { pages: { type: ['integer', null] } } } };
    const invalid = api({ '/shelves': { get: { ...ok, parameters } } }, { components: { schemas } });
    const { run } = shop('{ validate: true, outputs: [{ file: a.json }] }', invalid);
    const reports = [
      (await run('run')).stderr,
      (await run('validate -', { stdin: JSON.stringify(invalid, null, 1) })).stdout,
    ];
    for (const report of reports)
      expect(report).toMatch(/\(GET \/shelves, parameter aisle\).*item 2 of "type".*\(Book\.pages\)/s);
  });

  test('convert without a version only changes the file format', async () => {
    expect((await shop().run('convert openapi.json --to yaml')).stdout).toMatch(/^openapi: '3.1.0'\n/);
  });
});

test('explain sums up the changes of one kind, and names a rename or a change of order', async () => {
  const paths = Object.fromEntries(
    [...'fedcba'].map((name) => [`/${name}`, { get: returning(ref('Book-read'), { operationId: `api_${name}_get` }) }]),
  );
  const input = api(paths, { components: { schemas: { 'Book-read': { properties: { title: text } } } } });
  const { run } = shop(
    '{ steps: [sort, rename-operations, rename-schemas: { case: pascal }], outputs: [file: a.json] }',
    input,
  );
  expect((await run('explain')).stdout).toMatchInlineSnapshot(`
    "sort               changed only the order
    rename-operations  operation: operationId "api_a_get" → "getA", and 5 more of
                         this kind (6 operations)
    rename-schemas     renamed 1 schema
                         Book-read → BookRead

    a.json
      has no steps of its own
    "
  `);
  expect((await run('explain --verbose')).stdout).toMatch(/api_f_get.*in\s+GET \/f/s);
});

test('explain lists the operations that a step removes, and strips no mark that was not there', async () => {
  const paths = Object.fromEntries([...'abc'].map((name) => [`/${name}`, { get: { ...ok, tags: ['Lamp'] } }]));
  const steps = '[split: { by: tags, tag: Lamp, stripMarker: true }, keep-operations: { path: /a }]';
  const { stdout } = await shop(`outputs: [{ file: a.json, steps: ${steps} }]`, api(paths)).run('explain');
  expect(stdout).toMatch(/split +changed nothing\n.*removed 2 operations\n +GET \/b, GET \/c\n/);
});

test.each(['keep-operations: { path: /books }', 'remove-operations: { path: /payroll }'])(
  '%s names the unused schemas that the result keeps',
  async (step) => {
    const notesOf = async (steps) => (await shop(`outputs: [{ file: a.json, steps: [${steps}] }]`).run('run')).stderr;
    expect(await notesOf(step)).toContain('keeps 1 schema that no operation uses (Supplier). `prune`');
    expect(await notesOf(`${step}, prune`)).not.toContain('no operation uses');
  },
);
