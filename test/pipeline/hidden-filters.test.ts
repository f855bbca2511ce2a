// A filter of a hidden field goes, or a note names it.
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const MARKER = 'x-apiplatform-tag';
const text = { type: 'string' };
const secret = { ...text, 'x-internal': true };
const filtering = (...names) => ({
  [MARKER]: 'public',
  parameters: names.map((name) => ({ name, in: 'query', schema: text })),
});
const internal = (name) => ({ get: returning(ref(name), { [MARKER]: 'internal' }) });

async function published(paths, schemas) {
  const { document, notes } = await oas.decorate(api(paths, { components: { schemas } }), [
    oas.split({ tag: 'public' }),
    oas.hide(),
  ]);
  return { names: Object.values(document.paths)[0].get.parameters.map(({ name }) => name), notes: notes.join('\n') };
}

test("a relation's class is found in a variant that the split removes", async () => {
  const { names } = await published(
    {
      '/talks': { get: returning(ref('Talk-list'), filtering('hosts.fee', 'hosts.name')) },
      '/talks/{id}': internal('Talk-item'),
    },
    {
      'Talk-list': { properties: { title: text } },
      'Talk-item': { properties: { hosts: { items: ref('Speaker') } } },
      Speaker: { properties: { name: text, fee: secret } },
    },
  );
  expect(names).toEqual(['hosts.name']);
});

test('a list without a schema is known by its route', async () => {
  const paths = { '/lamps': { get: { ...ok, ...filtering('order[cost]', 'order[name]') } } };
  expect((await published(paths, { Lamp: { properties: { name: text, cost: secret } } })).names).toEqual([
    'order[name]',
  ]);
});

test('a filter that may be about a removed resource is named', async () => {
  const { notes } = await published(
    { '/bills': { get: returning(ref('Bill'), filtering('payer.iban')) }, '/accounts': internal('Account') },
    { Bill: { properties: { payer: text } }, Account: { properties: { iban: secret } } },
  );
  expect(notes).toContain('payer.iban stays, and may be about Account.iban');
});

test('one note for each resource with hidden fields names the filters that fit no field', async () => {
  const { notes } = await published(
    {
      '/kites': {
        get: returning(
          ref('Kite'),
          filtering('page', 'id[]', 'properties[]', 'size[gt]', 'place', 'rack', 'rack[]', 'order[isNew]'),
        ),
      },
      '/sales': { get: returning(ref('Sale'), filtering('q', 'kite.size', 'kite.batch')) },
    },
    { Kite: { properties: { size: text, place: secret } }, Sale: { properties: { kite: ref('Kite') } } },
  );
  expect(notes.match(/\w+ has hidden fields.*?\. /g)).toEqual([
    'Kite has hidden fields, and filters that fit none of its fields: rack, rack[], order[isNew], kite.batch. ',
  ]);
});

test('each stops at the rarer of two tags that look alike, unless it is allowed', async () => {
  const marked = (...tags) =>
    JSON.stringify(api(Object.fromEntries(tags.map((tag, i) => [`/${i}`, { get: { ...ok, [MARKER]: tag } }]))));
  const command = 'split --each --out-dir docs';
  const { run } = project({ 'openapi.json': marked('pubilc', 'public', 'public', 'b2b-api', 'b2c-api', 'v1', 'v2') });
  expect(await run(command)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('GET /0 would get a file of its own, but its audience "pubilc" is nearly "public"'),
  });
  expect(await run(`${command} --allow-tag pubilc`)).toMatchObject({ code: 0 });
});

test("remove-parameters says that a filter's twin stays", async () => {
  const input = api({ '/kites': { get: { ...ok, ...filtering('rack', 'rack[]') } } });
  const notesAfter = async (name) => (await oas.decorate(input, [oas.removeParameters({ name })])).notes.slice(1);
  expect([await notesAfter('rack'), await notesAfter('rack*')]).toEqual([
    [expect.stringContaining('rack[] stays')],
    [],
  ]);
});

test('the note on stray filters comes once, and ends when a later step removes them', async () => {
  const Kite = { properties: { place: secret, cost: { ...text, [MARKER]: 'partner' } } };
  const input = api(
    { '/kites': { get: returning(ref('Kite'), filtering('rack')) } },
    { components: { schemas: { Kite } } },
  );
  const notesAfter = async (...steps) =>
    (await oas.decorate(input, [oas.split({ tag: 'public' }), oas.hide(), ...steps])).notes.filter((note) =>
      note.includes('rack'),
    );
  expect([await notesAfter(), await notesAfter(oas.removeParameters({ name: 'rack' }))]).toEqual([
    [expect.any(String)],
    [],
  ]);
});
