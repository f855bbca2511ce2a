import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { fixtures } from '../support/corpus.js';
import { changesBetween, migrating } from '../support/migration.js';
import { runsOf } from '../support/runs.js';
import { stepsFrom } from '../support/steps.js';

const text = { type: 'string' };
const STEPS = stepsFrom({
  bundle: [{}],
  client: [{}],
  convert: [{ openapi: '3.0' }],
  'dedupe-schemas': [{}],
  'extract-enums': [{}],
  'fold-parameters': [{}],
  forbid: [{ text: 'nowhere' }],
  'header-enums': [{}, { method: 'post' }],
  hide: [{}, { property: 'price' }, { property: 'title', schema: 'Book' }],
  jwt: [{}, { secure: true, loginPath: '/auth' }],
  'keep-operations': [{ method: 'get' }, { openapiTag: ['Book', 'Order'] }],
  merge: [
    { fragment: { info: { title: '100% *ours* # really', description: 'LIKE %raw:word%\nkey: [' } } },
    { fragment: { tags: [{ name: 'Welcome', description: 'Hello' }, { name: '*' }], 'x-logo': { url: null } } },
    { fragment: { tags: null, 'x-*': null } },
    { fragment: { paths: { '/up': { get: { responses: { 200: { description: 'Up' } } } } } } },
  ],
  'merge-operations': [
    { fragment: { responses: { 429: { description: 'Slow down, %operation.method%' } } } },
    { method: 'get', append: true, fragment: { description: 'Cached.', tags: ['Reading'] } },
    { exclude: { path: '/books' }, fragment: { parameters: [{ name: 'filter[*]', in: 'query', schema: text }] } },
    { only: 'present', fragment: { responses: { '4*': { $replace: { description: 'No' } } } } },
  ],
  'merge-properties': [
    { property: 'id', fragment: { type: 'string', example: null } },
    { property: 'price', in: 'response', fragment: { $replace: text } },
  ],
  overlay: [
    { actions: { target: '$..properties.*.readOnly', remove: true } },
    { actions: { target: '$.paths.*', update: { 'x-team': ['a'], summary: 'A path' } } },
  ],
  'partial-patch': [{}],
  'prefer-format': [{ format: 'json' }, { format: 'jsonld' }],
  prune: [{}],
  'remove-operations': [{ summary: 'hidden' }, { method: 'delete' }, { path: '/books/**' }],
  'remove-parameters': [{ name: 'order[*]' }, { name: 'page', path: '/books' }],
  'remove-request-body': [{ method: 'patch' }],
  'remove-responses': [{ status: '4xx' }, { status: '200', bodyOnly: true }],
  'rename-operations': [{}],
  'rename-schemas': [{}],
  repair: [{}],
  'require-properties': [{}],
  sort: [{}],
  split: [{ tag: 'public' }],
  'strip-prefix': [{ prefix: '/books' }],
});

test.each(fixtures)('its steps rebuild what random steps make of $name', { timeout: 600_000 }, async ({ text }) => {
  const { value: plain } = await oas.read(text);
  const rebuilds = async (steps) => {
    const outcome = await oas.decorate(plain, steps).catch(() => undefined);
    fc.pre(outcome !== undefined);
    const { code, stderr, stdout, build } = await migrating(plain, outcome.document);
    expect(code, stderr).toBe(0);
    expect(await changesBetween(await build(plain, ''), outcome.document), stdout).toBe('');
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 4 }), rebuilds), {
    numRuns: runsOf(100),
    seed: 1,
  });
});
