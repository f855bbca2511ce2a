// `why` is a privacy check, so it is never wrong about presence.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/api-platform/formats.js';
import { api, body, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';
import { runsOf } from '../support/runs.js';

const text = { type: 'string' };
const object = (properties) => ({ type: 'object', properties });
const CLASSES = ['Order', 'Customer', 'Shop'];

/** Each field has a name that nothing else has, so a search of the output tells whether it is there. */
const fieldOf = (name, suffix) => `${name.toLowerCase()}${suffix}Field`;

function schemaOf(name, format, group, hidden) {
  const next = CLASSES[CLASSES.indexOf(name) + 1];
  const own = Object.fromEntries(
    ['Plain', 'Cost', ...(group === name ? ['Own'] : [])].map((suffix) => [
      fieldOf(name, suffix),
      hidden.includes(fieldOf(name, suffix)) ? { ...text, 'x-internal': true } : text,
    ]),
  );
  const relations = {
    [fieldOf(name, 'Iri')]: { ...text, format: 'iri-reference' },
    ...(next && { [fieldOf(name, 'Embedded')]: ref(`${next}.${format}-${group}.read`) }),
  };
  if (format === 'jsonapi') return object({ data: object({ id: text, attributes: object({ ...own, ...relations }) }) });
  return object({
    [format === 'jsonhal' ? '_links' : '@id']: format === 'jsonhal' ? object({}) : text,
    ...own,
    ...relations,
  });
}

function shopIn(format, hidden) {
  const paths = CLASSES.map((name) => {
    const responses = { 200: body({ [FORMATS.get(format)]: `${name}.${format}-${name}.read` }) };
    const get = { operationId: `api_${name.toLowerCase()}s_id_get`, tags: [name], responses };
    const requestBody = body({ [FORMATS.get(format)]: `${name}.${format}-write` });
    return [`/${name.toLowerCase()}s`, { get, post: { tags: [name], requestBody, responses } }];
  });
  const schemas = CLASSES.flatMap((name, index) => [
    ...CLASSES.slice(0, index + 1).map((group) => [
      `${name}.${format}-${group}.read`,
      schemaOf(name, format, group, hidden),
    ]),
    [`${name}.${format}-write`, object({ [fieldOf(name, 'Pin')]: text })],
  ]);
  return api(Object.fromEntries(paths), { components: { schemas: Object.fromEntries(schemas) } });
}

const FIELDS = CLASSES.flatMap((name) =>
  ['Plain', 'Cost', 'Own', 'Iri', 'Pin', ...(name === 'Shop' ? [] : ['Embedded'])].map((suffix) => [
    name,
    fieldOf(name, suffix),
  ]),
);
const STEPS = [
  'hide',
  'client',
  'sort',
  'prune',
  { split: { by: 'tags', tag: 'Order' } },
  { split: { by: 'tags', excludeTag: 'Shop' } },
  { 'rename-schemas': { case: 'pascal' } },
  { 'keep-operations': { method: 'get' } },
  { convert: { openapi: '3.0' } },
];

test('it says of each class and field what a search of the built output finds', async () => {
  const cases = fc.record({
    format: fc.constantFrom('jsonld', 'jsonhal', 'jsonapi'),
    hidden: fc.subarray(
      FIELDS.map(([, field]) => field),
      { maxLength: 3 },
    ),
    steps: fc.shuffledSubarray(STEPS, { minLength: 1, maxLength: 3 }),
    asked: fc.subarray(FIELDS, { minLength: 3, maxLength: 3 }),
  });
  const examples = ['jsonhal', 'jsonapi'].map((format) => [
    { format, hidden: [], steps: [STEPS[4], 'client'], asked: FIELDS.slice(3, 12) },
  ]);
  await fc.assert(
    fc.asyncProperty(cases, async ({ format, hidden, steps, asked }) => {
      const config = { outputs: [{ file: 'out.json', steps }] };
      const { run, read } = project({
        'openapi.json': JSON.stringify(shopIn(format, hidden)),
        'oas-tool.config.yaml': JSON.stringify(config),
      });
      expect((await run('run')).code).toBe(0);
      const isPresent = async (name) =>
        JSON.parse((await run(`why ${name} --report json`)).stdout).outputs[0].isPresent;
      const output = read('out.json');
      for (const [name, field] of asked)
        expect(await isPresent(`${name}.${field}`), field).toBe(output.includes(`"${field}"`));
      for (const name of CLASSES)
        expect(await isPresent(name), name).toBe(new RegExp(`"${name.toLowerCase()}\\w+Field"`).test(output));
    }),
    { seed: 36, numRuns: examples.length + runsOf(25), examples },
  );
});

function bookshop(properties, steps, schemas = {}) {
  const document = api(
    { '/books': { get: returning(ref('Book-read'), { operationId: 'api_books_get_collection', tags: ['Book'] }) } },
    { components: { schemas: { 'Book-read': object({ title: text, ...properties }), ...schemas } } },
  );
  return {
    'openapi.json': JSON.stringify(document),
    'oas-tool.config.yaml': `outputs: [{ file: out.json, steps: [${steps}] }]`,
  };
}

test('it warns where the file on the disk is not what the config builds', async () => {
  const { run, write } = project(bookshop({ margin: text }, 'hide'));
  expect((await run('why Book.margin')).stderr).toBe('');
  await run('run');
  expect((await run('why Book.margin')).stderr).toBe('');
  write('openapi.json', bookshop({ margin: { 'x-internal': true } })['openapi.json']);
  expect((await run('why Book.margin')).stderr).toContain('out.json is stale');
});

test('it names the marked schema that a field refers to, and explain lists that field', async () => {
  const { run } = project(bookshop({ terms: ref('Terms') }, 'hide', { Terms: { 'x-internal': true } }));
  expect((await run('why Book.terms')).stdout).toContain('because it refers to Terms, which is marked x-internal');
  expect((await run('explain')).stdout).toContain('Book-read.terms');
});

test('it does not blame the users of a schema that stays under another name', async () => {
  const { run } = project(bookshop({ pin: { ...text, writeOnly: true } }, 'client'));
  expect((await run('why Book.pin')).stdout).toBe('out.json: not there. client removed it.\n');
});
