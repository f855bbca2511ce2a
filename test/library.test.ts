import { expect, test } from 'vitest';
import { check, decorate, diff, hide, prune, read, run, validate } from '../src/index.js';
import { documentWith, ref, returning } from './support/api.js';
import { EXPORT, project } from './support/cli.js';

test('a step sees what the one before it has changed in place', async () => {
  const schema = ref('A');
  const document = documentWith({
    paths: { '/a': { get: returning(schema) } },
    components: { schemas: { A: {}, B: {} } },
  });
  const repoint = { name: 'repoint', apply: (same) => Object.assign(schema, ref('B')) && same };
  const { document: pruned } = await decorate(document, [prune({ keep: 'B' }), repoint, prune()]);
  expect(pruned.components).toEqual({ schemas: { B: {} } });
});

test('a step that marks a field in place, and then applies hide itself, has it hidden', async () => {
  const document = documentWith({
    paths: { '/a': { get: returning(ref('A')) } },
    components: { schemas: { A: { properties: { open: {}, secret: {} } }, Unused: {} } },
  });
  const markAndHide = {
    name: 'mark-and-hide',
    apply(same, context) {
      same.components.schemas.A.properties.secret['x-internal'] = true;
      return hide().apply(same, context);
    },
  };
  const { document: hidden } = await decorate(document, [prune(), markAndHide]);
  expect(hidden.components.schemas).toEqual({ A: { properties: { open: {} } } });
});

test('each call sees what a program has changed in place since the last one', async () => {
  const schema = ref('A');
  const document = documentWith({
    paths: { '/a': { get: returning(schema) } },
    components: { schemas: { A: { type: 'string' }, B: { type: 'integer' } } },
  });
  const original = structuredClone(document);
  const kept = async () => Object.keys((await decorate(document, [prune()])).document.components.schemas);
  expect([await kept(), await validate(document), diff(original, document)]).toEqual([['A'], [], []]);

  schema.$ref = ref('B').$ref;
  expect(await kept()).toEqual(['B']);
  expect(diff(original, document)).toMatchObject([{ level: 'breaking' }]);
  schema.$ref = ref('C').$ref;
  expect(await validate(document)).toMatchObject([{ id: 'dangling-reference' }]);
});

test('run and check give their results as data', async () => {
  const { folder: cwd, path } = project({
    'openapi.json': EXPORT,
    'a.yaml': 'outputs: [{ file: out.json, steps: [split: { tag: public }] }]',
  });
  const options = { config: 'a.yaml', cwd };
  expect(await check(options)).toMatchObject({ ok: false, changes: [{ id: 'output-missing', file: 'out.json' }] });
  expect(await run(options)).toEqual({
    ok: true,
    outputs: [
      {
        file: path('out.json'),
        name: 'out.json',
        written: true,
        notes: ['14 → 4 operations, 28 → 12 schemas, 121 → 66 fields, 12 → 6 parameters'],
      },
    ],
    changes: [],
    notes: [],
    warnings: [],
  });
  expect(await check(options)).toMatchObject({ ok: true, verdicts: ['out.json is up to date with openapi.json'] });
  await expect(check({ ...options, againts: 'main' })).rejects.toThrow('Did you mean "against"?');
});

test('a reference through the name of the file that was read stays within the document, from call to call', async () => {
  const document = documentWith({
    paths: { '/a': { get: returning({ $ref: 'api.json#/components/schemas/A' }) } },
    components: { schemas: { A: {}, B: {}, C: {} } },
  });
  const { value } = await read(JSON.stringify(document), 'api.json');
  const first = await decorate(value, [prune({ keep: 'B' })]);
  const second = await decorate(first.document, [prune()]);
  expect(second).toMatchObject({ warnings: [] });
  expect(second.document.components.schemas).toEqual({ A: {} });
});
