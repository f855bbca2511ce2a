import fc from 'fast-check';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import * as oas from '../../src/index.js';
import { api, body, ref } from '../support/api.js';
import { dangling, operationsIn, unreachable } from '../support/oracle.js';
import { runsOf } from '../support/runs.js';
import { overlayOf, stepsFrom, withFiles } from '../support/steps.js';

const NAMES = ['Book', 'Book.jsonld', 'Book-read', 'Book.jsonld-read', 'Error', 'Error.jsonld'];
const PATHS = ['/a', '/b', '/c'];
const name = fc.constantFrom(...NAMES);
const fields = (model, requiredKeys = Object.keys(model)) => fc.record(model, { requiredKeys, noNullPrototype: true });
const each = (keys, value) => fields(Object.fromEntries(keys.map((key) => [key, value])));

const schema = fc.oneof(
  fc.constant({ type: 'string', example: ref('Data') }),
  name.map((target) => ({ type: 'object', properties: { next: ref(target) } })),
  fc.tuple(name, name).map((targets) => ({ oneOf: targets.map((target) => ref(target)) })),
);
const content = fields({ 'application/ld+json': name, 'application/json': name }, ['application/json']).map(body);
const linking = fc
  .constantFrom(...PATHS)
  .map((path) => ({ description: '', links: { next: { operationId: `get${path}` } } }));
const operation = fields(
  {
    responses: fields({ 200: content, 201: linking, 400: fc.oneof(content, fc.constant(ref('Bad', 'responses'))) }, [
      '200',
    ]),
    'x-apiplatform-tag': fc.constantFrom('public', ['public', 'internal'], 'internal'),
    tags: fc.constantFrom(['A'], ['B']),
    requestBody: content,
    parameters: fc.constant([ref('Page', 'parameters')]),
  },
  ['responses'],
);
const document = fc
  .tuple(each(PATHS, fields({ get: operation, post: operation }, ['get'])), each(NAMES, schema), content)
  .map(([items, schemas, Bad]) => {
    const paths = Object.entries(items).map(([path, item]) => [
      path,
      { ...item, get: { ...item.get, operationId: `get${path}` } },
    ]);
    const parameters = { Page: { name: 'page', in: 'query', schema: { type: 'integer' } } };
    return api(Object.fromEntries(paths), {
      tags: [{ name: 'A' }, { name: 'B' }],
      components: { schemas, responses: { Bad }, parameters },
    });
  });

const FILES = { 'cached.json': overlayOf({ target: '$.paths.*.get', update: { 'x-cached': 60 } }) };
const STEPS = stepsFrom({
  bundle: [{}],
  client: [{}, { edition: 2, requireFields: true }],
  convert: [{ openapi: '3.0' }],
  'dedupe-schemas': [{ all: true }],
  'extract-enums': [{}],
  'fold-parameters': [{}],
  forbid: [{ text: 'nowhere' }],
  'header-enums': [{}],
  hide: [{}, { property: 'next' }],
  jwt: [{}],
  'keep-operations': [{ method: 'get' }],
  merge: [{ fragment: { info: { description: 'A shop' } } }],
  'merge-operations': [{ fragment: { responses: { 429: { description: 'Too many requests' } } } }],
  'merge-properties': [{ property: 'next', fragment: { description: 'The next one' } }],
  overlay: [{ file: 'cached.json' }],
  'partial-patch': [{}],
  'prefer-format': [{ format: 'jsonld', stripSuffix: true }, { format: 'json' }],
  prune: [{}],
  'remove-operations': [{ path: '/b' }],
  'remove-parameters': [{ name: 'page', method: 'post' }],
  'remove-request-body': [{}],
  'remove-responses': [
    { status: '400', path: '/a' },
    { status: '4xx', bodyOnly: true, method: 'get' },
  ],
  'rename-operations': [{ all: true }],
  'rename-schemas': [{ case: 'pascal' }],
  repair: [{}],
  'require-properties': [{ name: '*' }],
  sort: [{}],
  split: [{ excludeTag: 'internal' }],
  'strip-prefix': [{ prefix: '/a' }],
});
const step = fc.constantFrom(...STEPS);

/** What was unused before these steps may have another name after them. */
const isRenaming = (next) => /^(client|dedupe-schemas|rename-schemas)|stripSuffix/.test(String(next));

const print = fc.constantFrom(
  (data) => JSON.stringify(data, null, 4),
  (data) => YAML.stringify(data),
);
const parse = (text) => YAML.parse(text, { maxAliasCount: -1 });

async function transform(text, ...steps) {
  const file = await oas.read(text);
  const snapshot = JSON.stringify(file.value);
  const { document: result } = await oas.decorate(file.value, steps, withFiles(FILES));
  expect(JSON.stringify(file.value)).toBe(snapshot);
  const written = await oas.write(file, result);
  expect(parse(written)).toEqual(result);
  return written;
}

/** Random sequences may miss a step in a short run, so each also runs once by itself. */
const examples = fc
  .sample(document, { seed: 11, numRuns: STEPS.length })
  .map((data, i) => [data, JSON.stringify, [STEPS[i]]]);

function unlessEmpty(error) {
  fc.pre(!error.message.includes('would be empty'));
  throw error;
}

test('any sequence of steps in a pipe keeps the promises on any document', async () => {
  await fc.assert(
    fc.asyncProperty(document, print, fc.array(step, { minLength: 1, maxLength: 4 }), async (data, toText, steps) => {
      let text = toText(data);
      for (const next of steps) {
        const before = parse(text);
        text = await transform(text, next).catch(unlessEmpty);
        expect(dangling(parse(text))).toEqual([]);
        expect(await transform(text, next)).toBe(text);
        // jwt adds its scheme for the Authorize button, whether or not anything requires it.
        const spared = [...unreachable(before), 'securitySchemes/JWT'];
        if (!isRenaming(next)) expect(unreachable(parse(text), spared)).toEqual([]);
      }
      expect(await oas.validate(parse(text))).toEqual([]);
    }),
    { seed: 11, numRuns: examples.length + runsOf(25), examples },
  );
});

const GUARDING = STEPS.filter(({ name }) => ['split', 'hide', 'forbid'].includes(name));
const someSteps = fc.array(step, { maxLength: 2 });
const guarded = fc
  .tuple(someSteps, fc.constantFrom(...GUARDING), step, someSteps)
  .map(([before, guarding, next, after]) => [...before, guarding, next, ...after]);

/** Each step also runs once after each guard. */
const guardedExamples = examples.map(([data, toText, steps]) => [data, toText, [...GUARDING, ...steps]]);

test('in one run, the guards let later steps pass, and the result keeps the promises', async () => {
  await fc.assert(
    fc.asyncProperty(document, print, guarded, async (data, toText, steps) => {
      const result = parse(await transform(toText(data), ...steps).catch(unlessEmpty));
      expect(dangling(result)).toEqual([]);
      expect(await oas.validate(result)).toEqual([]);
      if (!steps.some(isRenaming))
        expect(unreachable(result, [...unreachable(data), 'securitySchemes/JWT'])).toEqual([]);

      // Names may differ from a pipe's, since a run remembers the whole API. The operations may not.
      let piped = toText(data);
      for (const next of steps) piped = await transform(piped, next);
      expect([...operationsIn(result).keys()]).toEqual([...operationsIn(parse(piped)).keys()]);
    }),
    { seed: 11, numRuns: guardedExamples.length + runsOf(50), examples: guardedExamples },
  );
});
