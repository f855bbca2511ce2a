import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { api, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const json = JSON.stringify;
const using = ($ref) => api({ '/a': { get: returning({ $ref }, { 'x-apiplatform-tag': 'public' }) } });
const schemaOf = ({ paths }, path = '/a') => paths[path].get.responses[200].content['application/json'].schema;

async function built(steps, files) {
  const texts = Object.entries(files).map(([name, value]) => [name, typeof value === 'string' ? value : json(value)]);
  const config = json({
    input: 'api/openapi.json',
    steps,
    outputs: [{ file: 'out.json' }],
    validate: true,
    strict: true,
  });
  const { run, read } = project({ ...Object.fromEntries(texts), 'oas-tool.config.json': config });
  expect(await run('run')).toMatchObject({ code: 0 });
  return JSON.parse(read('out.json'));
}

test('counts from each file, ends on a cycle, and keeps apart two files of one name', async () => {
  const result = await built(['bundle'], {
    'api/openapi.json': { ...using('a/Node.json'), components: { schemas: { Own: { type: 'string' } } } },
    'api/a/Node.json': {
      properties: { self: { $ref: '#' }, other: { $ref: '../b/Node.json#/Leaf' }, twin: { $ref: '../b/Node.json' } },
    },
    'api/b/Node.json': {
      Leaf: {
        properties: { own: { $ref: '../openapi.json#/components/schemas/Own' }, up: { $ref: '../a/Node.json' } },
      },
    },
  });
  expect(schemaOf(result)).toEqual(ref('Node'));
  expect(result.components.schemas).toMatchObject({
    Node: { properties: { self: ref('Node'), other: ref('Leaf'), twin: ref('Node_2') } },
    Leaf: { properties: { own: ref('Own'), up: ref('Node') } },
  });
});

test('a component that is only a reference keeps its name, and a path item and a text stay in place', async () => {
  const result = await built(['bundle'], {
    'api/openapi.json': api(
      { '/a': { $ref: 'item.json' } },
      { 'x-sample': { $ref: 'a.php' }, components: { schemas: { Book: { $ref: 'b.json' } } } },
    ),
    'api/item.json': { get: returning({ $ref: 'b.json' }) },
    'api/b.json': { type: 'object' },
    'api/a.php': '<?php',
  });
  expect([schemaOf(result), result.components.schemas, result['x-sample']]).toEqual([
    ref('Book'),
    { Book: { type: 'object' } },
    '<?php',
  ]);
});

test('two fragments that write the same reference each get their own file', async () => {
  const fragment = (path) => ({ paths: { [path]: { get: returning({ $ref: 's.json' }) } } });
  const result = await built([{ merge: { file: ['a/f.json', 'b/f.json'] } }, 'bundle'], {
    'api/openapi.json': api({}),
    'a/f.json': fragment('/a'),
    'a/s.json': { title: 'a' },
    'b/f.json': fragment('/b'),
    'b/s.json': { title: 'b' },
  });
  expect([schemaOf(result, '/b'), result.components.schemas]).toEqual([
    ref('s_2'),
    { s: { title: 'a' }, s_2: { title: 'b' } },
  ]);
});

test.each([
  [{ schemas: { $ref: 'index.json' } }, (schemas) => schemas, '#'],
  [{ $ref: 'index.json' }, (schemas) => ({ schemas }), '#/schemas'],
])('the schemas of an index keep their names: %j', async (components, indexOf, start) => {
  const result = await built(['bundle'], {
    'api/openapi.json': { ...using(`index.json${start}/Tea`), components, tags: { $ref: 'tags.json' } },
    'api/index.json': indexOf({ Tea: { properties: { pot: { $ref: `${start}/Pot` } } }, Pot: { $ref: 'p.json' } }),
    'api/p.json': { properties: { tea: ref('Tea'), lid: { $ref: 'p.json' } } },
    'api/tags.json': [{ name: 'Tea' }],
  });
  expect([schemaOf(result), result.tags, result.components.schemas]).toEqual([
    ref('Tea'),
    [{ name: 'Tea' }],
    { Tea: { properties: { pot: ref('Pot') } }, Pot: { properties: { tea: ref('Tea'), lid: ref('Pot') } } },
  ]);
});

const filters = [{ split: { tag: 'public' } }, 'hide'];
test.each([[['bundle', ...filters]], [[...filters, 'bundle']]])('what it brings is filtered in %j', async (steps) => {
  const properties = { keep: {}, secret: { 'x-internal': true }, secret2: { 'x-apiplatform-tag': 'internal' } };
  const result = await built(steps, {
    'api/openapi.json': using('s.json'),
    'api/s.json': { properties, required: ['secret'] },
  });
  expect(result.components.schemas).toEqual({ s: { properties: { keep: {} } } });
});

test.each([
  ['../outside.json', 'lies outside'],
  ['link.json', 'lies outside'],
  ['missing.json', 'cannot read missing.json'],
  ['s.json#/nothing', 's.json has nothing at #/nothing'],
])('refuses %s', async (reference, message) => {
  const { run, path } = project({ 'outside.json': '{}', 'in/s.json': '{}', 'in/openapi.json': json(using(reference)) });
  symlinkSync(path('outside.json'), path('in/link.json'));
  expect(await run('bundle', { cwd: 'in' })).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('reads anywhere in the repository, and leaves a URL', async () => {
  const document = { ...using('../s.json'), 'x-a': { $ref: 'https://example.org/a.json' } };
  const { run, path } = project({ 's.json': '{}', 'in/openapi.json': json(document) });
  mkdirSync(path('.git'));
  const result = JSON.parse((await run('bundle', { cwd: 'in' })).stdout);
  expect([schemaOf(result), result['x-a']]).toEqual([ref('s'), document['x-a']]);
});
