// The five rules of the guarantee, each by the cases that tell it from a simpler one.
import { describe, expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref, returning } from '../support/api.js';

const MARKER = 'x-apiplatform-tag';
const [PUBLIC, INTERNAL] = [{ [MARKER]: 'public' }, { [MARKER]: 'internal' }];
const text = { type: 'string' };
const secret = { ...text, 'x-internal': true };
const split = oas.split({ tag: 'public' });
const withSchemas = (paths, schemas) => api(paths, { components: { schemas } });
const plugin = (apply) => oas.defineDecorator({ name: 'plugin', apply })();
const declaring = (schemas) => oas.merge({ fragment: { components: { schemas } } });
const failingWith = (name) => ({ responses: { 429: body({ 'application/json': name }) } });
const printed = async (...given) => JSON.stringify(await decorated(...given));

describe('a mark spreads where it enters', () => {
  const patch = { ...ok, tags: ['User'], requestBody: body({ 'application/merge-patch+json': 'User.UserPatch' }) };
  const users = withSchemas(
    { '/users/me': { get: returning(ref('User'), { tags: ['User'] }), patch } },
    { User: { properties: { nick: text, pin: secret } }, 'User.UserPatch': { properties: { pin: { title: 'kept' } } } },
  );

  test.each([
    [oas.hide(), oas.client()],
    [oas.client(), oas.hide()],
    [oas.renameSchemas({ map: 'User.UserPatch=UserWrite' }), oas.hide()],
  ])('so new names take no field of a DTO: %#', async (...steps) => {
    expect(await printed(users, ...steps)).toMatch(/^(?!.*x-internal).*"pin":{"title":"kept"}/);
  });

  test('so a name that a rename gives does not fall under an earlier --schema', async () => {
    const steps = [oas.hide({ property: 'pin', schema: 'Us*r' }), oas.renameSchemas({ map: 'Card=Usher' })];
    const schemas = { User: { properties: { pin: text } }, Card: { properties: { pin: text } } };
    expect((await decorated(withSchemas({}, schemas), ...steps)).components.schemas).toEqual({
      User: {},
      Usher: schemas.Card,
    });
  });

  test.each([
    [{ properties: { pin: { title: 'leaked' }, age: text } }],
    [{ properties: { age: text }, example: { pin: 'leaked' } }],
  ])('and reaches a variant that a later step adds: %j', async (variant) => {
    const steps = [declaring({ 'User-brief': variant }), oas.hide()];
    for (const order of [steps, steps.toReversed()])
      expect(await printed(users, ...order)).toMatch(/^(?!.*leaked).*age/);
  });
});

describe('history lends names only', () => {
  const failing = { ...INTERNAL, responses: { ...ok.responses, 404: body({ 'application/problem+json': 'Error' }) } };
  const properties = { detail: { ...text, description: 'leaked' }, instance: text, status: secret, host: text };
  const shop = withSchemas(
    { '/books': { get: { ...ok, ...PUBLIC } }, '/pay': { get: failing } },
    { Error: { properties } },
  );

  test('so an audience without errors gets the standard fields that are not hidden, and no text', async () => {
    const { paths, components } = await decorated(shop, split, oas.hide({ property: 'instance' }), oas.client());
    expect(components.schemas).toEqual({
      ApiError: { type: 'object', properties: { detail: { type: ['string', 'null'] } } },
    });
    expect(paths['/books'].get.responses.default.content['application/problem+json'].schema).toEqual(ref('ApiError'));
  });
});

describe('nothing is exempt by its name', () => {
  const bringingBack = (name, get, schema = { properties: { badge: text } }, ...filters) =>
    printed(
      withSchemas(
        { '/cars': { get: { ...ok, ...PUBLIC } }, '/fines': { get: { ...get, ...INTERNAL } } },
        { [name]: schema },
      ),
      split,
      ...filters,
      oas.merge({
        fragment: {
          paths: { '/cars': { get: failingWith(name) } },
          components: { schemas: { [name]: { properties: { badge: text, title: text } } } },
        },
      }),
    );

  test.each(['Fine', 'ParkingViolation', 'Error'])('the resource %s stays out', async (name) => {
    await expect(bringingBack(name, returning(ref(name)))).rejects.toThrow('needs another name');
    await expect(bringingBack(name, ok)).rejects.toThrow('needs another name');
  });

  test('a schema that served only errors may come back, whatever it is called', async () => {
    expect(await bringingBack('Oops', failingWith('Oops'))).toContain('badge');
  });

  test('so may an unused problem document', async () => {
    expect(await bringingBack('Oops', ok, { properties: { title: text, status: text, detail: text } })).toContain(
      'badge',
    );
  });

  test('but without its hidden fields', async () => {
    const result = await bringingBack('Oops', failingWith('Oops'), { properties: { badge: secret } }, oas.hide());
    expect(result).toMatch(/^(?!.*badge).*"title":{/);
  });
});

describe('the result is judged, not the way', () => {
  const requestBody = body({ 'application/json': 'User' });
  const shop = withSchemas(
    { '/books': { get: { ...ok, ...PUBLIC }, post: { ...ok, ...INTERNAL, requestBody } } },
    { User: { required: ['wage'], properties: { name: text, wage: secret } } },
  );
  const quota = { UserQuota: { properties: { left: ref('UserLimit') } }, UserLimit: text };
  const using = (name) => oas.mergeOperations({ fragment: failingWith(name) });

  test('a lost requirement is a warning only if its operation is published', async () => {
    expect((await oas.decorate(shop, [oas.hide(), split])).warnings).toEqual([]);
    expect((await oas.decorate(shop, [oas.hide(), oas.client()])).warnings).toEqual([
      expect.stringMatching(/^hide: POST \/books requires the property "wage"/),
    ]);
  });

  test('a step that is applied by itself warns at once', () => {
    const warnings = [];
    oas.hide().apply(shop, { note() {}, warn: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringContaining('requires the property "wage"')]);
  });

  test.each([
    ['merge', declaring(quota)],
    ['a plugin', plugin((document) => ({ ...document, components: { schemas: quota } }))],
  ])('a schema that %s declares may be used some steps later', async (_, declare) => {
    const { document, notes } = await oas.decorate(shop, [split, declare, oas.hide(), using('UserQuota')]);
    expect([document.components.schemas, notes.filter((note) => note.includes('skipped'))]).toEqual([quota, []]);
  });

  test('one that stays unused is skipped, and no later step sees it', async () => {
    const { document, notes } = await oas.decorate(shop, [split, declaring(quota), oas.forbid({ text: 'user' })]);
    expect(JSON.stringify(document)).not.toContain('User');
    expect(notes).toContain('merge: skipped #/components/schemas/UserQuota, which split removed.');
  });

  test('a removed resource is refused also if it is declared first and used later', async () => {
    const steps = [split, declaring({ User: { properties: { name: text } } }), using('User'), oas.client()];
    await expect(decorated(shop, ...steps)).rejects.toThrow('merge-operations adds #/components/schemas/User');
  });

  test('the step that added a leak is blamed, at the place that it had then', async () => {
    const adding = plugin((document) => ({
      ...document,
      paths: { ...document.paths, '/v1/pay': { get: { ...ok, ...INTERNAL } } },
    }));
    const moving = {
      name: 'mine',
      apply: (document) => JSON.parse(JSON.stringify(document).replace('/v1/pay', '/v1/pay/')),
    };
    await expect(decorated(shop, split, oas.jwt(), adding, moving)).rejects.toMatchObject({
      details: ['plugin adds #/paths/~1v1~1pay/get, which split leaves out.'],
    });
  });

  test('taking the mark off a leak does not end it', async () => {
    const adding = plugin((document) => ({
      ...document,
      paths: { ...document.paths, '/pay': { get: { ...ok, ...INTERNAL } } },
    }));
    const unmarking = oas.merge({ fragment: { paths: { '/pay': { get: { [MARKER]: null } } } } });
    await expect(decorated(shop, split, adding, unmarking)).rejects.toThrow('plugin adds #/paths/~1pay/get');
  });
});

test('a mark is handed on although a plugin has dropped its key from another variant', async () => {
  const parameters = [{ name: 'pin', in: 'query', schema: text }];
  const paths = { '/users': { get: returning(ref('User'), { ...PUBLIC, parameters }) } };
  const schemas = {
    User: { properties: { nick: text } },
    'User-a': { properties: { pin: secret } },
    'User-b': { properties: { pin: secret } },
  };
  const dropping = plugin((document) => JSON.parse(JSON.stringify(document).replace(',"x-internal":true', '')));
  expect(
    (await decorated(withSchemas(paths, schemas), dropping, split)).paths['/users'].get.parameters[0]['x-internal'],
  ).toBe(true);
});
