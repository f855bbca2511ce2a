import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import { api, ok } from '../support/api.js';
import { EXPORT, project } from '../support/cli.js';

const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(readFileSync('dist/config.schema.json', 'utf8')));

import { operationsIn } from '../support/oracle.js';
import { JSON_LD, PLAIN_JSON, teaExport } from '../support/tea-shop.js';

const CONFIG = 'oas-tool.config.yaml';
const configured = (config, files = {}) => project({ 'openapi.json': EXPORT, [CONFIG]: config, ...files });
const PIPELINE = `
steps:
  - prefer-format: { format: jsonld, stripSuffix: true }
  - merge: { file: extra.yaml }
outputs:
  - file: docs/all.yaml
  - file: docs/public.json
    steps: [{ split: { tag: public } }, jwt, header-enums, { remove-responses: { status: 422 } }]
`;

test('gives what the same commands give in a pipe, also from a subfolder', async () => {
  const { run, read } = configured(PIPELINE, { 'extra.yaml': 'info: { title: New }', 'sub/file': '' });
  expect((await run('run', { cwd: 'sub' })).code).toBe(0);
  let stdin = EXPORT;
  for (const line of [
    'prefer-format --format jsonld --strip-suffix',
    'merge --file extra.yaml',
    'split --tag public',
    'jwt',
    'header-enums',
    'remove-responses --status 422',
  ]) {
    stdin = (await run(line, { stdin })).stdout;
  }
  expect(read('docs/public.json')).toBe(stdin);
  expect(YAML.parse(read('docs/all.yaml')).info.title).toBe('New');
});

test.each([
  ['outputs: [{ file: a.json }]\nstep: []', ':2:1: unknown key "step". Did you mean "steps"?'],
  ['steps:\n  - splt', ':2:3: unknown step "splt". Did you mean "split"?'],
  ['steps:\n  - split:\n      tags: a', ':3:7: split: "tags" is not an option. Did you mean "tag"?'],
  ['outputs: [{ file: a.json, each: true }]', "the file's name needs {tag}"],
  ['outputs: [{ file: "{tag}", each: { tag: a } }]', '"tag" is not an option'],
  ['steps: [prefer-format]', '"format" is required'],
  ['outputs: [{ file: a.json }, { file: ./a.json }]', 'would overwrite another output'],
  ['outputs: [{ file: a.json }, { file: openapi.json }]', 'would overwrite the input'],
  [
    'outputs: [{ file: a.json }, { file: b.json, steps: [split: { tag: x }] }]',
    'b.json: no operation has the audience "x"',
  ],
  ['outputs: [{ file: a.json }, { file: openapi.json/b.json }]', 'cannot write'],
  [
    'input: { command: [node, -e, "console.error(6 * 7); process.exit(3)"] }\noutputs: [{ file: a.json }]',
    'exit code 3.\n  | 42',
  ],
  ['input: { command: php bin/console }\noutputs: [{ file: a.json }]', 'command is a list'],
])('refuses %j and writes nothing', async (config, message) => {
  const { run, path } = configured(config);
  expect(await run('run')).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path('a.json'))).toBe(false);
});

test('runs the export itself, for run and for a single command', async () => {
  const { run, read } = project({
    'a b;': EXPORT,
    [CONFIG]: "input: { command: [cat, 'a b;'] }\noutputs: [{ file: a.json }]",
  });
  await run('run');
  expect(read('a.json')).toBe(EXPORT);
  expect((await run('repair')).stdout).toBe(EXPORT);
});

test.each([
  ['return { ...structuredClone(document), "x-team": team }', 0, ''],
  ['document.info.title = team', 2, 'The document is frozen'],
  ['return { ...document, components: {} }', 2, 'would break a reference'],
  ['', 2, 'returned no document'],
])('a plugin that does `%s`', async (code, exit, message) => {
  const plugin = `export default { name: 'own', options: { team: { type: 'text' } }, apply(document, { team }) { ${code} } };`;
  const { run, read } = configured('plugins: [./own.mjs]\nsteps: [own: { team: A }]\noutputs: [{ file: a.json }]', {
    'own.mjs': plugin,
  });
  expect(await run('run')).toMatchObject({ code: exit, stderr: expect.stringContaining(message) });
  if (exit === 0) expect(read('a.json')).toBe(EXPORT.replace(/\n\}$/, ',\n    "x-team": "A"\n}'));
});

test('init writes a working config, once', async () => {
  const { run, read } = project();
  expect([(await run('init')).code, (await run('init')).code, (await run('run --strict')).code]).toEqual([0, 2, 0]);
  expect(read(CONFIG)).not.toContain('repair');
  expect(JSON.parse(read('docs/public/api.json')).paths).not.toEqual({});
});

test('init proposes repair where it is needed', async () => {
  const { run, read } = project({ 'openapi.json': '{"openapi": "3.1.0", "paths": []}' });
  await run('init');
  expect(YAML.parse(read(CONFIG)).steps).toEqual(['repair']);
});

test.each([
  [PIPELINE, true],
  ['plugins: [a.mjs]\nsteps: [own, { other: { a: 1 } }]', true],
  ['steps: [client: { typeName: { Book: Novel } }, header-enums: { header: { X-Locale: [en, fr] } }]', true],
  ['steps: [own]', false],
  ['plugins: [a.mjs]\nsteps: [split: { tags: a }]', false],
])('the shipped JSON Schema judges config %#', (config, isValid) => {
  expect(fitsSchema(YAML.parse(config))).toBe(isValid);
});

test('init gives each audience a folder, keeps the login in it, and hides what is flagged', async () => {
  const paths = {
    '/books': {
      get: { ...ok, 'x-apiplatform-tag': 'public' },
      put: { ...ok, 'x-apiplatform-tag': 'public', 'x-internal': true },
    },
    '/all': { get: { ...ok, 'x-apiplatform-tag': 'full' } },
    '/auth': { post: { ...ok, operationId: 'login_check_post' } },
  };
  const { run, read, path } = project({ 'openapi.json': JSON.stringify(api(paths)) });
  await run('init');
  expect(await run('run --strict')).toMatchObject({ code: 0, stderr: expect.not.stringContaining('split:') });
  expect(readdirSync(path('docs'))).toEqual(['full', 'full-2', 'public']);
  expect([...operationsIn(JSON.parse(read('docs/public/api.json'))).keys()]).toEqual(['GET /books', 'POST /auth']);
});

test.each(['run', 'check'])('strict: true makes %s refuse a warning', async (command) => {
  const { run } = configured('strict: true\nsteps: [remove-operations: { path: /boks }]\noutputs: [file: a.json]');
  expect(await run(command)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('strict mode allows no warning'),
  });
});

test("a filter among the shared steps also guards each output's steps", async () => {
  const { run, path } = configured(
    'steps: [split: { tag: public }]\noutputs: [{ file: a.json, steps: [overlay: { file: o.yaml }] }]',
    {
      'o.yaml':
        'overlay: 1.0.0\ninfo: { title: a, version: b }\nactions: [{ target: $.paths, update: { /pay: { get: { x-apiplatform-tag: internal } } } }]',
    },
  );
  expect(await run('run')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('overlay adds #/paths/~1pay/get'),
  });
  expect(existsSync(path('a.json'))).toBe(false);
});

test('an output with each gives the files of split --each', async () => {
  const { run, read, path } = configured('outputs: [{ file: "docs/{tag}/api.json", each: { stripMarker: true } }]');
  expect((await run('run')).stderr).toContain('1 operation with no mark');
  await run('split --each --out-dir flat --strip-marker');
  expect(readdirSync(path('docs'))).toEqual(['internal', 'partner', 'public']);
  for (const tag of readdirSync(path('docs'))) expect(read(`docs/${tag}/api.json`)).toBe(read(`flat/${tag}.json`));
  expect((await run('check')).code).toBe(0);
});

test('opens a version 1 config with every key', async () => {
  const config = `
$schema: ./node_modules/oas-tool/dist/config.schema.json
input: openapi.json
plugins: [own.mjs]
steps: [repair, { prefer-format: { format: jsonld } }]
outputs:
  - { file: all.yaml }
  - { file: public.json, steps: [{ split: { tag: public } }, own] }
validate: true
ignore:
  - { id: operation-removed, operation: POST /books }
  - { id: media-type-removed }
  - { id: an-id-that-nothing-has }
  - { path: /beta/**, reason: Not stable yet }
accepted: accepted-changes.yaml
`;
  const { run, read } = configured(config, {
    'own.mjs': "export default { name: 'own', apply: (d) => ({ ...d, 'x-own': 1 }) };",
  });
  expect([(await run('run')).code, (await run('check')).code]).toEqual([0, 0]);
  expect(JSON.parse(read('public.json'))['x-own']).toBe(1);
  const { stdout } = await run('diff openapi.json public.json');
  expect(stdout).toMatch(/POST \/books: removed \(accepted\)/);
  expect(stdout).not.toMatch(/breaking .*media-type-removed/);
  expect(fitsSchema(YAML.parse(config))).toBe(true);
});

test.each([
  ['a format and a page', 'outputs: [{ file: index.php, to: html, page: swagger-ui }]'],
  [
    'strictness, levels and accepted entries',
    `input: { command: [node, -p, "require('fs').readFileSync('openapi.json', 'utf8')"] }
strict: true
levels: { operation-id-renamed: breaking }
outputs: [{ file: '{tag}/api.json', each: { excludeTag: internal, stripMarker: true, by: marker, match: all }, steps: [hide] }]
ignore:
  - { id: property-dropped, change: 'Book.isbn: property removed', output: public/api.json, operation: [GET /books], fingerprint: 4b1c07e9a2d3 }`,
  ],
  [
    'an entry that several outputs share',
    `outputs: [file: a.json, file: b.json]
ignore:
  - { id: operation-removed, output: [a.json, b.json], operation: GET /c, fingerprint: 4b1c07e9a2d3, occurrence: 2 }`,
  ],
  [
    'several files of one output, and typed ids',
    'outputs: [{ file: [api.json, api.yaml], steps: [client: { typedIds: true }] }]',
  ],
  [
    "variables, an output's levels and deprecation",
    `variables: { a: { env: A, default: b }, c: { file: openapi.json, pointer: /openapi }, d: text }
allowDeprecatedRemoval: true
outputs: [{ file: api.json, levels: { property-added: breaking }, steps: [{ overlay: { actions: [{ target: $, update: { x-a: '%a%' } }] } }] }]`,
  ],
])('opens a version 1 config with the later keys for %s', async (_, config) => {
  const { run } = configured(config);
  const env = { PATH: process.env.PATH };
  expect([(await run('run', { env })).code, (await run('check', { env })).code]).toEqual([0, 0]);
  expect(fitsSchema(YAML.parse(config))).toBe(true);
});

test('{tag} without each is a warning', async () => {
  const { stderr } = await configured('outputs: [file: "{tag}.json"]').run('run');
  expect(stderr).toContain('warning: {tag}.json is one file');
});

test('init prepares an audience for a flag that comes later, strips the markers, and validates', async () => {
  const { run, read, write } = project();
  await run('init');
  write('openapi.json', read('openapi.json').replaceAll('"isbn": {', '"isbn": { "x-internal": true,'));
  expect((await run('run')).code).toBe(0);
  expect(read('docs/full/api.json')).toContain('"isbn"');
  expect(read('docs/public/api.json')).not.toMatch(/"isbn"|x-apiplatform-tag/);
  expect(read('oas-tool.config.yaml')).toMatch(/^validate: true$/m);
});

test('init --client says the recipe once for all audiences, and builds each', async () => {
  const { run, read, path } = project();
  await run('init --client');
  expect(read(CONFIG).match(/^ *[^#\s]/gm).length).toBeLessThan(20);
  expect(await run('run --strict')).toMatchObject({ code: 0 });
  expect(readdirSync(path('docs'))).toEqual(['full', 'internal', 'partner', 'public']);
  expect(read('docs/public/api.json')).toContain('"listBooks"');
  expect(read('docs/public/api.json')).not.toMatch(/Secret|x-apiplatform-tag/);
});

test("init keeps the server's default format", async () => {
  const { run, read } = project({ 'openapi.json': JSON.stringify(teaExport([PLAIN_JSON, JSON_LD])) });
  await run('init');
  expect(read(CONFIG)).toContain('format: json,');
});

test('init in a subfolder names the schema of the install above it', async () => {
  const schema = 'node_modules/oas-tool/dist/config.schema.json';
  const { run, read } = project({ [schema]: '{}', 'api/openapi.json': JSON.stringify(api({})) });
  await run('init', { cwd: 'api' });
  expect(read(`api/${CONFIG}`)).toContain(`$schema=../${schema}\n`);
});

test.each([true, false])('with validate: %s, validity is judged once', async (validate) => {
  const { stderr } = await configured(`{ validate: ${validate}, steps: [repair], outputs: [file: a.json] }`).run(
    'run --verbose',
  );
  expect(stderr.includes('the result is valid')).toBe(!validate);
});

test.each([
  ['run', false],
  ['run --quiet', true],
])('under %s, a step is told whether its notes are hidden', async (command, isQuiet) => {
  const { run, read } = project({
    'openapi.json': JSON.stringify(api({})),
    'plugin.mjs':
      "export const probe = { name: 'probe', apply: (api, _, { isQuiet }) => ({ ...api, 'x-quiet': isQuiet }) };",
    [CONFIG]: '{ plugins: [./plugin.mjs], steps: [probe], outputs: [file: a.json] }',
  });
  await run(command);
  expect(JSON.parse(read('a.json'))['x-quiet']).toBe(isQuiet);
});

test("diff does not call an entry unused that an output's own levels need", async () => {
  const config = (levels) =>
    `{ outputs: [{ file: a.json, levels: ${levels} }], ignore: [{ id: property-added, output: a.json }] }`;
  const notesWith = async (levels) =>
    (await configured(config(levels), { 'a.json': JSON.stringify(api({})) }).run('diff a.json a.json')).stderr;
  expect(await notesWith('{}')).toContain('matches no change');
  expect(await notesWith('{ property-added: breaking }')).not.toContain('matches no change');
});

test('validate does not say that repair fixes what it only rewords', async () => {
  const schemas = { A: { type: 'string', nullable: true, default: 1 } };
  const text = JSON.stringify({
    openapi: '3.1.0',
    info: { title: '', version: '' },
    paths: {},
    components: { schemas },
  });
  const { changes } = JSON.parse((await project({ 'openapi.json': text }).run('validate --report json')).stdout);
  expect(changes.find(({ id }) => id === 'wrong-default').repairable).toBe(false);
});
