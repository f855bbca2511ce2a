// What was taken out stays out, whatever steps come before or after the filter.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref } from '../support/api.js';
import { dangling } from '../support/oracle.js';

const MARKER = 'x-apiplatform-tag';
const JSON_API = 'application/vnd.api+json';

/** A shop in which every internal part has a word of its own that starts with `zzz`. */
function plantedShop(mark, resources) {
  const document = api({}, { tags: [], webhooks: {}, components: { schemas: {}, securitySchemes: {} } });
  const { schemas } = document.components;
  const scopes = {};
  const nameOf = (index) => (resources[index].isInternal && index > 0 ? `Zzz${index}Res` : `Item${'abcd'[index]}`);
  resources.forEach(({ fields, related, hasWebhook, marksItem }, index) => {
    const name = nameOf(index);
    const isInternal = name.startsWith('Zzz');
    const names = fields.map((isSecret, i) => (isSecret || isInternal ? `zzz${index}f${i}` : `field${i}`));
    const properties = (isMarked) =>
      Object.fromEntries(names.map((field, i) => [field, { type: 'string', ...(isMarked && fields[i] && mark) }]));
    const sample = () => Object.fromEntries(names.map((field) => [field, field]));
    schemas[`${name}-read`] = {
      properties: { id: {}, ...properties(true) },
      required: ['id', ...names],
      example: sample(),
    };
    schemas[`${name}.jsonld-read`] = { allOf: [{ properties: properties(true) }] };
    schemas[`${name}.jsonapi`] = {
      properties: {
        data: { properties: { relationships: { properties: properties(false) } } },
        included: { items: { anyOf: [ref(`${nameOf(related % resources.length)}.jsonapi`)] } },
      },
    };
    const operation = (id, audience) => ({
      operationId: id,
      tags: [name],
      ...audience,
      security: [{ oauth: [`${id}.scope`] }],
      parameters: [...names.map((field) => `order[${field}]`), `zzz${index}p`].map((parameter) => ({
        name: parameter,
        in: 'query',
        schema: { type: 'string', ...(parameter.endsWith('p') && mark) },
      })),
      responses: {
        200: body({
          'application/json': `${name}-read`,
          'application/ld+json': `${name}.jsonld-read`,
          [JSON_API]: `${name}.jsonapi`,
        }),
        418: { description: `zzz${index}r`, ...mark },
      },
    });
    const own = isInternal ? mark : { [MARKER]: 'public' };
    document.paths[`/api/${name}`] = {
      ...(isInternal && marksItem && mark),
      get: operation(`get${name}`, isInternal && marksItem ? {} : own),
      delete: operation(`zzz${index}delete`, mark),
    };
    if (hasWebhook) document.webhooks[`zzz${index}hook`] = { post: operation(`zzz${index}post`, mark) };
    if (!isInternal) plantBystanders(document, name, mark);
    document.tags.push({ name, description: `About ${name}` });
    for (const id of [`get${name}`, `zzz${index}delete`]) scopes[`${id}.scope`] = id;
  });
  document.components.securitySchemes.oauth = { type: 'oauth2', flows: { password: { tokenUrl: '/token', scopes } } };
  return document;
}

/** Parts that only share a name with a marked field. Each has a word that starts with `kept`. */
function plantBystanders({ paths, components: { schemas } }, name, mark) {
  const kept = (word) => ({ type: 'string', title: `kept${name}${word}` });
  const names = ['order', 'page', 'password'];
  const namesakes = (owner) => Object.fromEntries(names.map((field) => [field, kept(owner + field)]));
  for (const field of names) schemas[`${name}-read`].properties[field] = { type: 'string', ...mark };
  schemas[`${name}.SignUp`] = { properties: namesakes('Dto') };
  schemas[`${name}Line`] = { properties: { ...namesakes('Line'), quantity: {} } };
  const open = { [MARKER]: 'public', tags: [name] };
  const parameters = (...list) =>
    list.map((one, i) => ({ name: one, in: 'query', schema: kept(`Query${one[0]}${i}`) }));
  paths[`/api/${name}`].get.parameters.push(...parameters('page', 'order[id]'));
  paths[`/api/${name}`].post = {
    ...open,
    requestBody: body({ 'application/json': `${name}.SignUp` }),
    responses: { 201: body({ 'application/json': `${name}-read` }) },
  };
  paths[`/api/${name}/lines`] = {
    get: {
      ...open,
      parameters: parameters('a', 'b', 'password'),
      responses: { 200: body({ 'application/json': `${name}Line` }) },
    },
  };
}

const withoutMarks = (document) =>
  JSON.parse(JSON.stringify(document, (key, value) => (key === MARKER || key === 'x-internal' ? undefined : value)));
const overlaying = (update) => ({
  ...oas.overlay({ file: 'overlay.json' }),
  text: JSON.stringify({ overlay: '1.1.0', info: { title: '', version: '' }, actions: [{ target: '$', update }] }),
});
const plugin = (apply) => oas.defineDecorator({ name: 'plugin', apply })();

/** Copies through JSON, and gives the schemas names that tell nothing. */
const scrambling = plugin((document) => {
  const names = Object.keys(document.components.schemas);
  const rename = (name) => `S${names.indexOf(name)}`;
  const copy = JSON.parse(JSON.stringify(document), (key, value) =>
    key === '$ref' ? value.replace(/[^/]+$/, rename) : value,
  );
  copy.components.schemas = Object.fromEntries(
    Object.entries(copy.components.schemas).map(([name, schema]) => [rename(name), schema]),
  );
  return copy;
});

/** Steps that know nothing of the removed parts. */
const HARMLESS = [
  oas.repair(),
  oas.prune(),
  oas.jwt({ tag: 'public' }),
  oas.headerEnums(),
  oas.dedupeSchemas(),
  oas.renameSchemas({ case: 'pascal' }),
  oas.preferFormat({ format: 'jsonld', stripSuffix: true }),
  oas.preferFormat({ format: 'jsonapi' }),
  oas.removeOperations({ method: 'delete' }),
  oas.removeParameters({ name: 'order[*]' }),
  plugin((document) => structuredClone(document)),
  scrambling,
  oas.foldParameters(),
  oas.partialPatch(),
  oas.extractEnums(),
  oas.sort(),
  oas.convert({ openapi: '3.0' }),
];

const FILTERS = [
  [oas.split({ tag: 'public' }), { [MARKER]: 'internal' }],
  [oas.split({ excludeTag: 'internal', stripMarker: true }), { [MARKER]: ['partner', 'internal'] }],
  [oas.hide(), { 'x-internal': true }],
];

const resources = fc.array(
  fc.record({
    isInternal: fc.boolean(),
    fields: fc.array(fc.boolean(), { maxLength: 3 }),
    related: fc.nat(3),
    hasWebhook: fc.boolean(),
    marksItem: fc.boolean(),
  }),
  { minLength: 1, maxLength: 4 },
);
const harmless = fc.array(fc.constantFrom(...HARMLESS), { maxLength: 3 });
const RUNS = { seed: 10, numRuns: Number(process.env.OAS_RUNS ?? 150) };

const inOneRun = async (input, steps) => {
  const overlayText = steps.find(({ text }) => text)?.text;
  return (await oas.decorate(input, steps, { readFile: async () => Buffer.from(overlayText) })).document;
};

async function inAPipe(input, steps) {
  let document = input;
  for (const step of steps) document = JSON.parse(JSON.stringify(await inOneRun(document, [step])));
  return document;
}

async function expectClean(input, steps, print, run = inOneRun) {
  const file = await oas.read(print(input));
  const document = await run(file.value, steps);
  for (const syntax of ['json', 'yaml']) expect(await oas.write(file, document, syntax)).not.toMatch(/zzz/i);
  expect(dangling(document)).toEqual([]);
  expect(Object.keys(document.paths)).toContain('/api/Itema');
}
const runner = fc.constantFrom(inOneRun, inAPipe);
const printer = fc.constantFrom(JSON.stringify, (data) => YAML.stringify(data, { aliasDuplicateObjects: false }));

test('no planted word survives any sequence of steps around a filter', async () => {
  await fc.assert(
    fc.asyncProperty(
      resources,
      fc.constantFrom(...FILTERS),
      harmless,
      harmless,
      printer,
      runner,
      (shape, [filter, mark], before, after, print, run) =>
        expectClean(plantedShop(mark, shape), [...before, filter, ...after], print, run),
    ),
    RUNS,
  );
});

test('nothing that is neither marked nor implied is lost', async () => {
  const keptWords = (document) => new Set(JSON.stringify(document).match(/kept\w+/g));
  await fc.assert(
    fc.asyncProperty(
      resources,
      fc.constantFrom(...FILTERS),
      harmless,
      harmless,
      runner,
      async (shape, [filter, mark], before, after, run) => {
        const input = plantedShop(mark, shape);
        const unfiltered = keptWords(await run(input, [...before, ...after]));
        expect(unfiltered.size).toBeGreaterThan(0);
        expect(keptWords(await run(input, [...before, filter, ...after]))).toEqual(unfiltered);
      },
    ),
    RUNS,
  );
});

test('a fragment that describes the whole export loses its removed parts, with or without their marks', async () => {
  await fc.assert(
    fc.asyncProperty(
      resources,
      fc.constantFrom(...FILTERS),
      fc.boolean(),
      harmless,
      printer,
      (shape, [filter, mark], isMarked, after, print) => {
        const input = plantedShop(mark, shape);
        return expectClean(
          input,
          [filter, oas.merge({ fragment: isMarked ? input : withoutMarks(input) }), ...after],
          print,
        );
      },
    ),
    RUNS,
  );
});

test('a step that brings any section of the export back is refused, or leaves no planted word', async () => {
  const section = fc.constantFrom('paths', 'webhooks', 'tags', 'components');
  await fc.assert(
    fc.asyncProperty(
      resources,
      fc.constantFrom(...FILTERS),
      section,
      fc.nat(2),
      harmless,
      harmless,
      async (shape, [filter, mark], key, way, between, after) => {
        const input = plantedShop(mark, shape);
        const part = { [key]: withoutMarks(input)[key] };
        const leaking = [
          overlaying(part),
          oas.merge({ fragment: part }),
          plugin((document) => ({ ...document, ...part })),
        ][way];
        await expectClean(input, [filter, ...between, leaking, ...after], JSON.stringify).catch((error) => {
          // A section without the schemas that it refers to tests nothing here, so such a run does not count.
          fc.pre(!/dangling|would break a reference/.test(error.message));
          if (!error.message.startsWith('a step adds what an earlier step keeps out')) throw error;
        });
      },
    ),
    RUNS,
  );
});

describe('after a split', () => {
  const [open, internal] = [
    { ...ok, [MARKER]: 'public' },
    { ...ok, [MARKER]: 'internal' },
  ];
  const shop = api({
    '/books': { get: open },
    '/pay/{id}': { get: internal },
    '/auth': { post: { ...ok, operationId: 'login_check_post' } },
  });
  const split = oas.split({ tag: 'public' });
  const adding = (paths) => plugin((document) => ({ ...document, paths: { ...document.paths, ...paths } }));
  const pathsAfter = async (...steps) => Object.keys((await decorated(shop, split, ...steps)).paths);

  test('merge says what it skipped, and merges the rest', async () => {
    const paths = { '/books': { get: { summary: 'Books' } }, '/pay/{key}': { summary: 'Pay' }, '/health': { get: ok } };
    const { document, notes } = await oas.decorate(shop, [split, oas.merge({ fragment: { paths } })]);
    expect(document.paths).toEqual({ '/books': { get: { ...open, summary: 'Books' } }, '/health': { get: ok } });
    expect(notes).toContain('merge: skipped #/paths/~1pay~1{key}, which split removed.');
  });

  test('a refusal names the step and the place', async () => {
    await expect(pathsAfter(adding({ '/bonus': { get: internal } }), oas.repair())).rejects.toThrow(
      'plugin adds #/paths/~1bonus/get, which split leaves out.',
    );
  });

  test('stripping the marker does not disguise a leak, but removing the part ends it', async () => {
    const leak = adding({ '/bonus': { get: internal } });
    await expect(pathsAfter(leak, oas.split({ excludeTag: 'partner', stripMarker: true }))).rejects.toThrow(
      'plugin adds',
    );
    expect(await pathsAfter(leak, split)).toEqual(['/books']);
  });

  test('jwt may add its own login where an unmarked one was, but not where an internal one was', async () => {
    const jwt = oas.jwt({ loginPath: '/auth', noRefresh: true });
    expect(await pathsAfter(jwt)).toEqual(['/books', '/auth']);
    await expect(decorated(api({ ...shop.paths, '/auth': { post: internal } }), split, jwt)).rejects.toThrow(
      'jwt adds #/paths/~1auth',
    );
  });

  test('forbid also holds for the steps after it', async () => {
    await expect(
      pathsAfter(oas.forbid({ text: 'secret' }), oas.merge({ fragment: { info: { title: 'Secret' } } })),
    ).rejects.toThrow('merge adds #/info/title');
  });
});

test('a step that puts a removed route back in place is refused', async () => {
  const input = api({ '/a': { get: { ...ok, [MARKER]: 'public' } }, '/b': { get: ok } });
  const inPlace = { name: 'mine', apply: (document) => Object.assign(document.paths, input.paths) && document };
  await expect(decorated(input, oas.split({ tag: 'public' }), inPlace)).rejects.toThrow('mine adds #/paths/~1b');
});
