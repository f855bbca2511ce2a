import { expect, test } from 'vitest';
import { decorate, diff, prune, validate } from '../src/index.js';
import { documentWith, ref, returning } from './support/api.js';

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
