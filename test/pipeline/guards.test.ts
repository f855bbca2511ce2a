// What was taken out stays out, whatever steps come before or after the filter.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok } from '../support/api.js';
import { dangling } from '../support/oracle.js';
import { plantedShop, shapes } from '../support/planted-shop.js';
import { runsOf } from '../support/runs.js';
import { labelled, overlayOf, stepsFrom, withFiles } from '../support/steps.js';

const MARKER = 'x-apiplatform-tag';
const OWN_KEY = 'x-staff-only';
const MARK_KEYS = [MARKER, 'x-internal', OWN_KEY];

const withoutMarks = (document) =>
  JSON.parse(JSON.stringify(document, (key, value) => (MARK_KEYS.includes(key) ? undefined : value)));
const plugin = (apply) => oas.defineDecorator({ name: 'plugin', apply })();
const overlaying = (file, action) => ({ ...oas.overlay({ file }), files: { [file]: overlayOf(action) } });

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

const FILES = { 'cached.json': overlayOf({ target: '$.paths.*.get', update: { 'x-cached': 60 } }) };

/** Steps that know nothing of the removed parts. */
const HARMLESS = [
  ...stepsFrom({
    bundle: [{}],
    client: [{}, { edition: 2, requireFields: true }],
    convert: [{ openapi: '3.0' }],
    'dedupe-schemas': [{}],
    'extract-enums': [{}],
    'fold-parameters': [{}],
    forbid: [{ text: 'nowhere' }],
    'header-enums': [{}],
    hide: [{ flag: 'x-draft' }],
    jwt: [{ tag: 'public' }],
    'keep-operations': [{ method: ['get', 'post', 'patch'] }],
    merge: [{ fragment: { info: { description: 'A shop' } } }],
    'merge-operations': [{ fragment: { responses: { 429: { description: 'Too many requests' } } } }],
    'merge-properties': [{ property: '*', fragment: { description: 'A field' } }],
    overlay: [{ file: 'cached.json' }],
    'partial-patch': [{}],
    'prefer-format': [{ format: 'jsonld', stripSuffix: true }, { format: 'jsonapi' }],
    prune: [{}],
    'remove-operations': [{ method: 'delete' }],
    'remove-parameters': [{ name: 'order[*]' }],
    'remove-request-body': [{ method: 'post' }],
    'remove-responses': [{ status: '404' }],
    'rename-operations': [{ all: true }],
    'rename-schemas': [{ case: 'pascal' }],
    repair: [{}],
    'require-properties': [{ name: '*' }],
    sort: [{}],
    split: [{ excludeTag: 'beta' }],
    'strip-prefix': [{ prefix: '/api' }],
  }),
  labelled(
    plugin((document) => structuredClone(document)),
    'a plugin that clones',
  ),
  labelled(scrambling, 'a plugin that scrambles'),
];

/** `named` is a field that has no mark, and that the filter hides by its name. */
const FILTERS = [
  { step: labelled(oas.split({ tag: 'public' }), 'split --tag'), mark: { [MARKER]: 'internal' } },
  {
    step: labelled(oas.split({ excludeTag: 'internal', stripMarker: true }), 'split --exclude-tag --strip-marker'),
    mark: { [MARKER]: ['partner', 'internal'] },
  },
  { step: labelled(oas.hide(), 'hide'), mark: { 'x-internal': true } },
  {
    step: labelled(oas.hide({ property: 'zzzNamed' }), 'hide --property'),
    mark: { 'x-internal': true },
    named: 'zzzNamed',
  },
  { step: labelled(oas.hide({ flag: OWN_KEY }), 'hide --flag'), mark: { [OWN_KEY]: true } },
];

const LATE = 'zzzLate';
const markingOneVariant = (mark) => ({ components: { schemas: { 'Itema-read': { properties: { [LATE]: mark } } } } });

/** The ways for a first step to mark a field that the export leaves unmarked. */
const MARKINGS = {
  none: undefined,
  merge: (mark) => oas.merge({ fragment: markingOneVariant(mark) }),
  'merge-properties': (mark) => oas.mergeProperties({ resource: 'Itema', property: LATE, fragment: mark }),
  overlay: (mark) => overlaying('mark.json', { target: '$', update: markingOneVariant(mark) }),
  plugin: (mark) =>
    plugin((document) => {
      const copy = structuredClone(document);
      Object.assign(copy.components.schemas['Itema-read'].properties[LATE], mark);
      return copy;
    }),
};

const cases = fc.record({
  shape: shapes,
  filter: fc.constantFrom(...FILTERS),
  marking: fc.constantFrom(...Object.keys(MARKINGS)),
});

/** The export of a case, the steps that complete its marks, and its filter. */
function planted({ shape, filter: { step, mark, named }, marking }) {
  const first = MARKINGS[marking] ? [MARKINGS[marking](mark)] : [];
  return { input: plantedShop(shape, { mark, named, late: first.length > 0 && LATE }), first, filter: step };
}

const harmless = fc.array(fc.constantFrom(...HARMLESS), { maxLength: 3 });
const runs = (byDefault, examples = []) => ({
  seed: 10,
  numRuns: examples.length + runsOf(byDefault),
  examples,
});

async function inOneRun(input, steps) {
  const files = Object.assign({}, FILES, ...steps.map((step) => step.files));
  return (await oas.decorate(input, steps, withFiles(files))).document;
}

async function inAPipe(input, steps) {
  let document = input;
  for (const step of steps) document = JSON.parse(JSON.stringify(await inOneRun(document, [step])));
  return document;
}

const RUNNERS = { 'in one run': inOneRun, 'in a pipe': inAPipe };
/** A command in a pipe cannot know the key that a later one gives to `--flag`, so that is followed only within one run. */
const suits = (way, { filter }) => way === 'in one run' || !(OWN_KEY in filter.mark);
const runner = fc.constantFrom(...Object.keys(RUNNERS));
const PRINTERS = { json: JSON.stringify, yaml: (data) => YAML.stringify(data, { aliasDuplicateObjects: false }) };
const syntax = fc.constantFrom(...Object.keys(PRINTERS));

/** The writer copies text from the input, so the written text is searched rather than the value. */
async function expectClean(input, steps, from = 'json', run = inOneRun) {
  const file = await oas.read(PRINTERS[from](input));
  const document = await run(file.value, steps);
  for (const to of ['json', 'yaml']) expect((await oas.write(file, document, to)).match(/zzz.{0,80}/gi)).toBeNull();
  expect(dangling(document)).toEqual([]);
  expect(Object.keys(document.paths)).toContainEqual(expect.stringMatching(/\/Itema$/));
}

/** Random sequences may miss a step in a short run, so each also runs once before a filter and once after it. */
const EACH_STEP = HARMLESS.flatMap((step, index) => {
  const resource = { isInternal: true, suffix: 'Res', fields: [true, false], related: 1, hasWebhook: false };
  const one = {
    shape: { resources: [resource, resource], hasPublicErrors: index % 2 === 0 },
    filter: FILTERS[index % FILTERS.length],
    marking: Object.keys(MARKINGS)[index % Object.keys(MARKINGS).length],
  };
  return [
    [one, [step], [], 'in one run', 'json'],
    [one, [], [step], 'in one run', 'json'],
  ];
});

test('no planted word survives any sequence of steps around a filter', async () => {
  await fc.assert(
    fc.asyncProperty(cases, harmless, harmless, runner, syntax, async (one, before, after, way, from) => {
      fc.pre(suits(way, one));
      const { input, first, filter } = planted(one);
      return expectClean(input, [...first, ...before, filter, ...after], from, RUNNERS[way]);
    }),
    runs(50, EACH_STEP),
  );
});

test('nothing that is neither marked nor implied is lost', async () => {
  const keptWords = (document) => JSON.stringify(document).match(/kept\w+/g) ?? [];
  await fc.assert(
    fc.asyncProperty(cases, harmless, harmless, runner, async (one, before, after, way) => {
      fc.pre(suits(way, one));
      const { input, first, filter } = planted(one);
      // The next command of a pipe has only the new names, by which the DTO `ItemaPatch` is a variant of `Itema`.
      const isDtoDisguised =
        way === 'in a pipe' && before.some(({ name }) => ['client', 'rename-schemas'].includes(name));
      const wordsAfter = async (...steps) => {
        const words = keptWords(await RUNNERS[way](input, [...first, ...steps]));
        return new Set(words.filter((word) => !(isDtoDisguised && word.includes('Patch'))));
      };
      const unfiltered = await wordsAfter(...before, ...after);
      expect(unfiltered.size).toBeGreaterThan(0);
      expect(await wordsAfter(...before, filter, ...after)).toEqual(unfiltered);
    }),
    runs(80),
  );
});

test('a fragment that describes the whole export loses its removed parts, with or without their marks', async () => {
  await fc.assert(
    fc.asyncProperty(cases, fc.boolean(), harmless, syntax, (one, isMarked, after, from) => {
      const { input, first, filter } = planted(one);
      const merging = oas.merge({ fragment: isMarked ? input : withoutMarks(input) });
      return expectClean(input, [...first, filter, merging, ...after], from);
    }),
    runs(50),
  );
});

/** The one for JSON:API has no mark of its own, and neither has a mark that a step adds. */
const VARIANTS = { 'application/ld+json': 'Itema.jsonld-read', 'application/vnd.api+json': 'Itema.jsonapi' };
const EDITS = {
  merge: (part) => oas.merge({ fragment: part }),
  overlay: (part) => overlaying('again.json', { target: '$', update: part }),
};

test('a schema that one edit leaves unused and a later one uses again comes back without its hidden fields', async () => {
  const variant = fc.constantFrom(...Object.entries(VARIANTS));
  const edit = fc.constantFrom(...Object.keys(EDITS));
  const between = fc.array(fc.constantFrom(...HARMLESS), { maxLength: 2 });
  const resource = { isInternal: false, suffix: 'Res', fields: [true, false], related: 1, hasWebhook: false };
  const shape = { resources: [resource], hasPublicErrors: true };
  const eachFilter = FILTERS.flatMap((filter) =>
    Object.entries(VARIANTS).map((entry) => [{ shape, filter, marking: 'merge' }, entry, 'merge', [], false]),
  );
  await fc.assert(
    fc.asyncProperty(cases, variant, edit, between, fc.boolean(), async (one, [type, name], way, steps, isFirst) => {
      const { input, first, filter } = planted(one);
      // The marked variants go too, so that nothing in the document tells of the marks.
      const dropping = oas.merge({ fragment: { paths: { '/api/Itema': null } } });
      const again = { [MARKER]: 'public', responses: { 200: body({ [type]: name }) } };
      const edits = [dropping, ...steps, EDITS[way]({ paths: { '/again/Itema': { get: again } } })];
      const all = [...first, ...(isFirst ? [filter, ...edits] : [...edits, filter])];
      await expectClean(input, all).catch((error) => {
        // A step in between may rename the schema or end its wait, and the run is then refused.
        fc.pre(steps.length === 0 || !/dangling|would break a reference/.test(error.message));
        throw error;
      });
    }),
    runs(60, eachFilter),
  );
});

const LEAKS = {
  overlay: (part) => overlaying('leak.json', { target: '$', update: part }),
  merge: (part) => oas.merge({ fragment: part }),
  plugin: (part) => plugin((document) => ({ ...document, ...part })),
};

const unlessRefused = (error) => {
  if (!error.message.startsWith('a step adds what an earlier step keeps out')) throw error;
};

test('a step that brings any section of the export back is refused, or leaves no planted word', async () => {
  const section = fc.constantFrom('paths', 'webhooks', 'tags', 'components');
  const leak = fc.constantFrom(...Object.keys(LEAKS));
  await fc.assert(
    fc.asyncProperty(cases, section, leak, harmless, harmless, async (one, key, way, between, after) => {
      const { input, first, filter } = planted(one);
      const leaking = LEAKS[way]({ [key]: withoutMarks(input)[key] });
      await expectClean(input, [...first, filter, ...between, leaking, ...after]).catch((error) => {
        // A section without the schemas that it refers to tests nothing here, so such a run does not count.
        fc.pre(!/dangling|would break a reference/.test(error.message));
        // After strip-prefix, the section repeats each public route, and both copies would get one name.
        fc.pre(!error.message.startsWith('two operations cannot have one name'));
        unlessRefused(error);
      });
    }),
    runs(70),
  );
});

test('a fragment that gives a public operation an internal resource is refused, whatever its name', async () => {
  const hasInternal = ({ shape }) => shape.resources.slice(1).some(({ isInternal }) => isInternal);
  await fc.assert(
    fc.asyncProperty(cases.filter(hasInternal), fc.constantFrom(200, 409), harmless, (one, status, after) => {
      const { input, first, filter } = planted(one);
      const { schemas } = withoutMarks(input).components;
      const name = Object.keys(schemas).find((name) => /^Zzz\w+-read$/.test(name));
      const paths = { '/api/Itema': { get: { responses: { [status]: body({ 'text/csv': name }) } } } };
      const merging = oas.merge({ fragment: { paths, components: { schemas: { [name]: schemas[name] } } } });
      return expectClean(input, [...first, filter, merging, ...after]).catch(unlessRefused);
    }),
    runs(15),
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

  test('a removed route is known also without the prefix that strip-prefix has moved', async () => {
    const input = api({ '/api/books': { get: open }, '/api/pay': { get: internal } });
    const merging = oas.merge({ fragment: { paths: { '/pay': { get: ok } } } });
    const { paths } = await decorated(input, split, oas.stripPrefix({ prefix: '/api' }), merging);
    expect(Object.keys(paths)).toEqual(['/books']);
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

test('a hidden field that comes back inside an allOf is refused', async () => {
  const withBook = (Book) => api({}, { components: { schemas: { Book } } });
  const input = withBook({ properties: { title: {}, margin: { 'x-internal': true } } });
  const wrapping = plugin(() => withBook({ allOf: [{ properties: { title: {}, margin: {} } }] }));
  await expect(decorated(input, oas.hide(), wrapping)).rejects.toThrow(
    'plugin adds #/components/schemas/Book/allOf/0/properties/margin',
  );
});

test.each([
  ['client', oas.client()],
  ['rename-schemas', oas.renameSchemas({ case: 'pascal' })],
])(
  'after %s in a pipe, a DTO named like a PATCH body loses the namesake of a hidden field, with a note',
  async (_, step) => {
    const patch = {
      tags: ['Book'],
      requestBody: body({ 'application/merge-patch+json': 'Book.BookPatch' }),
      responses: { 200: body({ 'application/json': 'Book' }) },
    };
    const schemas = {
      Book: { properties: { pin: { 'x-internal': true } } },
      'Book.BookPatch': { properties: { pin: {} } },
    };
    const renamed = await inAPipe(api({ '/book': { patch } }, { components: { schemas } }), [step]);
    const { document, notes } = await oas.decorate(renamed, [oas.hide()]);
    expect(JSON.stringify(document)).not.toContain('pin');
    expect(notes).toContainEqual(expect.stringMatching(/Book.pin also removes the field in \w*BookPatch/));
  },
);

test('a step that puts a removed route back in place is refused', async () => {
  const input = api({ '/a': { get: { ...ok, [MARKER]: 'public' } }, '/b': { get: ok } });
  const inPlace = { name: 'mine', apply: (document) => Object.assign(document.paths, input.paths) && document };
  await expect(decorated(input, oas.split({ tag: 'public' }), inPlace)).rejects.toThrow('mine adds #/paths/~1b');
});
