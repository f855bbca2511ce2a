// What check says, and what it leaves unsaid.
import { expect, test } from 'vitest';
import { object, text } from '../diff/documents.js';
import { api, ok, ref, returning } from '../support/api.js';
import { exportWith, gitProject } from '../support/repository.js';

async function committed(config, first) {
  const place = gitProject({ 'oas-tool.config.yaml': config });
  const build = (document) => {
    place.write('openapi.json', typeof document === 'string' ? document : JSON.stringify(document));
    return place.run('run');
  };
  await build(first);
  place.commit();
  return { ...place, build };
}

test('a passing hook prints one line', async () => {
  const { run } = await committed('validate: true\noutputs: [file: a.json, file: b.json]', exportWith('/a'));
  expect(await run('check --staged --against HEAD')).toEqual({
    code: 0,
    stdout: '',
    stderr:
      'ok: a.json, b.json are up to date with openapi.json, as staged, and valid; compared with HEAD: no changes\n',
  });
});

test('an output with a merge conflict needs run, on the disk and in the index', async () => {
  const { git, build, commit, run } = await committed('outputs: [file: a.json]', exportWith('/a'));
  git('branch', 'other');
  await build(exportWith('/a', '/b'));
  commit();
  git('checkout', 'other');
  await build(exportWith('/a', '/c'));
  commit();
  git('merge', '-');
  git('checkout', '--ours', 'openapi.json');
  git('add', 'openapi.json');
  const advice = 'a.json has a merge conflict. Do not resolve it by hand. Run: oas-tool run';
  expect(await run('check')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/merge conflict.*\nRun: oas-tool run\n$/),
  });
  expect(await run('check --staged')).toMatchObject({ code: 2, stderr: `error: ${advice} && git add -- a.json\n` });
});

const marked = (marker, tag = 'Shop') => ({ get: { ...ok, tags: [tag], 'x-apiplatform-tag': marker } });
const shop = (lists) =>
  api({ '/api/books': marked('public'), '/api/admin/lists': marked('staff', 'Admin'), '/api/lists': lists });
const SPLIT = 'split: { tag: public, stripMarker: true }';

test.each([
  [SPLIT, marked(undefined), ' (still in the export, but without an x-apiplatform-tag)'],
  [SPLIT, marked('staff'), ' (still in the export, but its x-apiplatform-tag is staff)'],
  [
    `${SPLIT}, strip-prefix: { prefix: /api }`,
    marked(undefined),
    ' (still in the export, but without an x-apiplatform-tag)',
  ],
  [`${SPLIT}, strip-prefix: { prefix: /api }`, undefined, ''],
  ['split: { tag: Shop, by: tags }', marked('public', 'Admin'), ''],
])('with %s, a route that becomes %j is reported with "%s"', async (steps, lists, cause) => {
  const { write, run } = await committed(`outputs: [{ file: a.json, steps: [${steps}] }]`, shop(marked('public')));
  write('openapi.json', JSON.stringify(shop(lists)));
  const expected = `/lists: removed${cause} [operation-removed]`;
  expect((await run('check')).stdout).toContain(expected);
  await run('run');
  expect(await run('check --against HEAD')).toMatchObject({ code: 1, stdout: expect.stringContaining(expected) });
  expect((await run('check --against HEAD --report json')).stdout).toContain('/lists: removed"');
});

const lamps = (name, part, fields = {}, more = {}) =>
  api(
    { '/lamps': { get: returning(ref(name)) }, '/shades': { get: returning(ref('Shade')) } },
    {
      components: {
        schemas: {
          [name]: object({ wattage: text, part: { anyOf: [ref(part), { type: 'null' }] }, ...fields }),
          [part]: object({ socket: text }),
          Shade: object({ colour: text }),
          ...more,
        },
      },
    },
  );

test.each([
  ['a renamed class', lamps('Light', 'Bulb'), []],
  ['a renamed class that is only embedded', lamps('Lamp', 'Globe'), []],
  ['a renamed class that gains a field', lamps('Light', 'Globe', { cost: text }), ['Light.cost']],
  [
    'a class that replaces one that stays',
    lamps('Lamp', 'Globe', { spare: ref('Bulb') }, { Bulb: object({ socket: text }) }),
    ['Globe.socket', 'Lamp.spare'],
  ],
])('of %s, these fields are newly published', async (_, next, fields) => {
  const { build, run } = await committed('outputs: [{ file: a.json, steps: [hide] }]', lamps('Lamp', 'Bulb'));
  await build(next);
  const { code, stdout } = await run('check --against HEAD');
  expect([code, stdout.match(/\b[A-Z]\w+\.\w+/g) ?? []]).toEqual([0, fields]);
});

const OVERLAY =
  "{ overlay: 1.0.0, info: { title: t, version: '1' }, actions: [{ target: \"$.paths['/shades']\", remove: true }] }";

test.each([
  ['keep-operations: { path: /lamps }', true],
  ['remove-operations: { path: /shades }', true],
  ['overlay: { file: overlay.yaml }', true],
  ['sort', false],
])('whether an output built by %s names what it newly publishes: %s', async (step, isNamed) => {
  const { build, run, write, commit } = await committed('outputs: [file: a.json]', lamps('Lamp', 'Bulb'));
  write('overlay.yaml', OVERLAY);
  write('oas-tool.config.yaml', `outputs: [{ file: a.json, steps: [${step}] }]`);
  await run('run');
  commit();
  await build(lamps('Lamp', 'Bulb', { cost: text }));
  const { code, stdout } = await run('check --against HEAD');
  expect([code, stdout.includes('Lamp.cost')]).toEqual([0, isNamed]);
});
