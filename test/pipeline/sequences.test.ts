import fc from 'fast-check';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import * as oas from '../../src/index.js';
import { api, body, ref } from '../support/api.js';
import { dangling, unreachable } from '../support/oracle.js';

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

const RENAMING = [
  oas.preferFormat({ format: 'jsonld', stripSuffix: true }),
  oas.dedupeSchemas({ all: true }),
  oas.renameSchemas({ case: 'pascal' }),
];
const step = fc.constantFrom(
  ...RENAMING,
  oas.split({ excludeTag: 'internal' }),
  oas.removeOperations({ path: '/b' }),
  oas.keepOperations({ method: 'get' }),
  oas.prune(),
  oas.preferFormat({ format: 'json' }),
  oas.removeResponses({ status: '400', path: '/a' }),
  oas.removeResponses({ status: '4xx', bodyOnly: true, method: 'get' }),
  oas.removeRequestBody(),
  oas.removeParameters({ name: 'page', method: 'post' }),
  oas.jwt(),
  oas.headerEnums(),
  oas.repair(),
);
const print = fc.constantFrom(
  (data) => JSON.stringify(data, null, 4),
  (data) => YAML.stringify(data),
);
const parse = (text) => YAML.parse(text, { maxAliasCount: -1 });

async function transform(text, next) {
  const file = await oas.read(text);
  const snapshot = JSON.stringify(file.value);
  const { document: result } = await oas.decorate(file.value, [next]);
  expect(JSON.stringify(file.value)).toBe(snapshot);
  const written = await oas.write(file, result);
  expect(parse(written)).toEqual(result);
  return written;
}

test('any sequence of decorators keeps the promises on any document', async () => {
  await fc.assert(
    fc.asyncProperty(document, print, fc.array(step, { minLength: 1, maxLength: 4 }), async (data, toText, steps) => {
      let text = toText(data);
      for (const next of steps) {
        const before = parse(text);
        text = await transform(text, next).catch((error) => {
          fc.pre(!error.message.includes('would be empty'));
          throw error;
        });
        expect(dangling(parse(text))).toEqual([]);
        expect(await transform(text, next)).toBe(text);
        // jwt adds its scheme for the Authorize button, whether or not anything requires it.
        const spared = [...unreachable(before), 'securitySchemes/JWT'];
        if (!RENAMING.includes(next)) expect(unreachable(parse(text), spared)).toEqual([]);
      }
      expect(await oas.validate(parse(text))).toEqual([]);
    }),
    { seed: 11, numRuns: Number(process.env.OAS_RUNS ?? 40) },
  );
});
