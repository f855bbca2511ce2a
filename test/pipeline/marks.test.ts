// How far a mark reaches, and what becomes of it from step to step.
import { describe, expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const MARKER = 'x-apiplatform-tag';
const PUBLIC = { [MARKER]: 'public' };
const text = { type: 'string' };
const secret = { ...text, 'x-internal': true };
const query = (name, schema = text) => ({ name, in: 'query', schema });
const withSchemas = (paths, schemas) => api(paths, { components: { schemas } });
const jsonApi = (attributes, wrap = (data) => data) => ({
  properties: { data: wrap({ properties: { attributes: { properties: attributes } } }) },
});
const plugin = (apply) => oas.defineDecorator({ name: 'plugin', apply })();
const piped = async (document, ...steps) => {
  let result = document;
  for (const step of steps) result = structuredClone(await decorated(result, step));
  return result;
};
const overlay = (document, action, ...steps) => {
  const file = JSON.stringify({ overlay: '1.1.0', info: { title: '', version: '' }, actions: [action] });
  return oas.decorate(document, [oas.overlay({ file: 'o.json' }), ...steps], {
    readFile: async () => Buffer.from(file),
  });
};

describe('a mark on a field', () => {
  test.each([
    ['order', ['order', 'order[]', 'order.id', 'order[order]', 'order[gte]'], ['order[date]', 'orders']],
    ['page', ['order[page]'], ['page', 'page[size]']],
    ['exists', ['exists'], ['exists[date]']],
    ['after', ['after[before]'], ['date[after]']],
    ['margin', ['margin[min]', 'filter[margin]', 'books.margin'], ['author.margin']],
  ])('named %s takes %j and leaves %j', async (field, taken, left) => {
    const get = returning(ref('Book'), { parameters: [...taken, ...left].map((name) => query(name)) });
    const { paths } = await decorated(
      withSchemas({ '/books': { get } }, { Book: { properties: { [field]: secret } } }),
      oas.hide(),
    );
    expect(paths['/books'].get.parameters.map(({ name }) => name)).toEqual(left);
  });

  test('leaves the envelope of a collection alone', async () => {
    const get = returning(
      { properties: { member: { items: ref('Book') }, totalItems: {}, view: {} } },
      { tags: ['Book'] },
    );
    const Book = { properties: { member: secret, totalItems: secret, view: secret } };
    expect((await decorated(withSchemas({ '/books': { get } }, { Book }), oas.hide())).paths['/books'].get).toBe(get);
  });

  test('reaches an inline collection by its route, whatever its tag', async () => {
    const list = () =>
      returning(
        jsonApi({ _id: text, pay: text }, (items) => ({ items })),
        { tags: ['Book'] },
      );
    const input = withSchemas(
      {
        '/books': { get: list() },
        '/reviews': { get: list() },
        '/reviews/{id}': { get: returning(ref('Review'), { tags: ['Book'] }) },
      },
      { Book: { properties: { id: secret } }, Review: { properties: { pay: secret } } },
    );
    const { paths } = await decorated(input, oas.hide());
    expect(JSON.stringify(paths['/books']).match(/_id|pay/g)).toEqual(['pay']);
    expect(JSON.stringify(paths['/reviews']).match(/_id|pay/g)).toEqual(['_id']);
  });

  test('reaches what one response offers in another format, whatever its name', async () => {
    const get = { responses: { 200: body({ 'application/json': 'One', 'application/vnd.api+json': 'Other' }) } };
    const input = withSchemas(
      { '/a': { get } },
      { One: { properties: { pay: secret } }, Other: jsonApi({ pay: text }) },
    );
    expect(JSON.stringify(await decorated(input, oas.hide()))).not.toContain('pay');
  });

  test('crosses between two resources of one PHP class', async () => {
    const paths = {
      '/a': { get: returning(ref('Book'), { tags: ['Book'] }) },
      '/b': { get: { ...ok, tags: ['Book2', 'Book3'] } },
    };
    const schemas = {
      Book: { properties: { pay: text } },
      Book2: { properties: { pay: secret } },
      Book3: { properties: { pay: text, isbn: text } },
    };
    const { components } = await decorated(withSchemas(paths, schemas), oas.hide());
    expect(components.schemas).toEqual({ Book: {}, Book2: {}, Book3: schemas.Book3 });
  });

  test('says what went by implication, and which DTO keeps the name', async () => {
    const input = withSchemas(
      { '/users': { get: returning(ref('User-read'), { parameters: [query('order[password]')] }) } },
      {
        User: { properties: { password: secret } },
        'User-read': { properties: { password: text } },
        'User.SignUp': { properties: { password: text } },
      },
    );
    expect((await oas.decorate(input, [oas.hide()])).notes.slice(1)).toEqual([
      'hide: the mark on User.password also removes the field in User-read, and the parameter order[password].',
      'hide: User.SignUp keeps its own "password", though User.password is hidden. If it is internal too, mark it.',
      expect.stringContaining('"password" at #/components/schemas/User.SignUp/properties/password'),
    ]);
  });
});

test("a parameter's twin stays if it has a mark of its own", async () => {
  const twin = { ...query('margin[]'), 'x-internal': false };
  const input = api({ '/books': { get: { ...ok, parameters: [query('margin', secret), twin] } } });
  expect((await decorated(input, oas.hide())).paths['/books'].get.parameters).toEqual([twin]);
});

test('a mark reaches a variant that a later step adds', async () => {
  const input = withSchemas(
    { '/books': { get: returning(ref('Book')) } },
    { Book: { properties: { margin: secret } } },
  );
  const adding = oas.merge({ fragment: { components: { schemas: { 'Book-new': { properties: { margin: text } } } } } });
  expect(JSON.stringify(await decorated(input, adding, oas.hide()))).not.toContain('margin');
});

describe('a mark survives', () => {
  const margin = query('order[margin]');
  const shop = withSchemas(
    {
      '/books': {
        get: returning(ref('Book-read'), { ...PUBLIC, parameters: [margin] }),
        post: returning(ref('Book-admin'), { [MARKER]: 'internal' }),
      },
    },
    { 'Book-read': { properties: { title: text } }, 'Book-admin': { properties: { margin: secret } } },
  );

  test('the loss of its only copy, on what it implied', async () => {
    const { paths } = await decorated(shop, oas.split({ tag: 'public' }));
    expect(paths['/books'].get.parameters).toEqual([{ ...margin, 'x-internal': true }]);
  });

  test('without showing, as long as the document implies it', async () => {
    expect((await decorated(shop, oas.sort())).paths['/books'].get.parameters).toEqual([margin]);
  });

  test('a plugin that drops the key, with a warning', async () => {
    const dropping = plugin((document) =>
      JSON.parse(JSON.stringify(document, (key, value) => (key === 'x-internal' ? undefined : value))),
    );
    const { document, warnings } = await oas.decorate(shop, [dropping, oas.hide()]);
    expect(JSON.stringify(document)).not.toContain('margin');
    expect(warnings).toEqual([
      expect.stringContaining('plugin: removes x-internal: true at #/components/schemas/Book-admin'),
    ]);
  });

  test('a plugin that respells the field and drops the key', async () => {
    const text = (document) =>
      JSON.stringify(document).replaceAll('margin', 'Mar_gin').replace(',"x-internal":true', '');
    expect(
      JSON.stringify(
        await decorated(
          shop,
          plugin((document) => JSON.parse(text(document))),
          oas.hide(),
        ),
      ),
    ).not.toContain('Mar_gin');
  });

  test('--strip-marker, for a later split', async () => {
    const input = api({ '/a': { get: { ...ok, ...PUBLIC }, post: { ...ok, [MARKER]: ['public', 'beta'] } } });
    const steps = [oas.split({ tag: 'public', stripMarker: true }), oas.split({ excludeTag: 'beta' })];
    expect(await oas.decorate(input, steps)).toMatchObject({ warnings: [] });
    expect(await decorated(input, ...steps)).toEqual(api({ '/a': { get: ok } }));
  });

  const flag = { 'x-private': true };
  const offering = { description: '', content: { 'a/keep': {}, 'a/secret': flag } };
  test.each([
    [oas.foldParameters(), { parameters: [query('secret', flag), query('secret[]', { type: 'array' })] }],
    [oas.repair(), { parameters: [{ name: 'secret', in: 'formData', type: 'string', ...flag }] }],
    [oas.repair(), { parameters: [{ name: 'body', in: 'body', schema: { title: 'secret' }, ...flag }] }],
    [
      oas.headerEnums({ header: 'secret=a' }),
      { parameters: [{ name: 'secret', in: 'header', content: { 'a/a': { schema: flag } } }] },
    ],
    [oas.headerEnums(), { responses: { 200: offering } }],
    [oas.headerEnums(), { requestBody: { content: { 'a/secret': {} }, ...flag } }],
  ])("$0.name in a pipe, also as a flag of the project's own: %#", async (step, fields) => {
    const result = await piped(api({ '/a': { post: { ...ok, ...fields } } }), step, oas.hide({ flag: 'x-private' }));
    expect(JSON.stringify(result)).not.toContain('secret');
  });

  test('hide --property is judged against the export, and takes the filters of what the audience never had', async () => {
    const steps = [oas.split({ tag: 'public' }), oas.hide({ flag: 'x-internal', property: 'margin', schema: 'Book' })];
    const unflagged = JSON.parse(JSON.stringify(shop).replace(',"x-internal":true', ''));
    const { document, warnings } = await oas.decorate(unflagged, steps);
    expect([JSON.stringify(document).includes('margin'), warnings]).toEqual([false, []]);
  });

  test.each([{ update: false }, { remove: true }])('not an overlay that lifts it, which warns: %j', async (action) => {
    const { document, warnings } = await overlay(shop, { target: "$..margin['x-internal']", ...action }, oas.hide());
    expect(document.paths['/books'].get.parameters).toEqual([margin]);
    expect(warnings).toEqual([expect.stringMatching(/^overlay: (changes|removes) x-internal.*Check who may see/)]);
  });
});

test('a plugin lifts a flag also where it moves the field into an allOf', async () => {
  const lifted = withSchemas({}, { Book: { allOf: [{ properties: { margin: { ...text, 'x-internal': false } } }] } });
  const input = withSchemas({}, { Book: { properties: { margin: secret } } });
  expect(
    await decorated(
      input,
      plugin(() => lifted),
      oas.hide(),
    ),
  ).toEqual(lifted);
});

describe('a step that changes a marker', () => {
  const login = (marker) => api({ '/auth': { post: { ...ok, operationId: 'login_check_post', [MARKER]: marker } } });
  const marking = (marker) => oas.merge({ fragment: { paths: { '/auth': { post: { [MARKER]: marker } } } } });
  test.each([
    ['internal', oas.jwt({ tag: 'public', noRefresh: true }), 1],
    ['internal', marking('public'), 1],
    ['internal', oas.mergeOperations({ fragment: PUBLIC }), 1],
    [['partner', 'beta'], marking('partner'), 1],
    ['public', oas.jwt({ tag: 'partner', noRefresh: true }), 0],
    ['partner', marking('internal'), 0],
  ])('from %j, as $1.name does, warns only if more may see it: %#', async (marker, step, amount) => {
    expect((await oas.decorate(login(marker), [step])).warnings).toHaveLength(amount);
  });
});

test('an internal resource leaves `included` also where a plugin has written it inline', async () => {
  const serving = (name, marker) => ({
    get: { [MARKER]: marker, responses: { 200: body({ 'application/vnd.api+json': name }) } },
  });
  const Book = { properties: { ...jsonApi({}).properties, included: { items: { anyOf: [ref('Book'), ref('Pay')] } } } };
  const input = withSchemas(
    { '/a': serving('Book', 'public'), '/b': serving('Pay', 'internal') },
    { Book, Pay: jsonApi({ iban: text }) },
  );
  const inlining = plugin((document) =>
    JSON.parse(JSON.stringify(document), (_, value) => (value.$ref?.endsWith('Pay') ? jsonApi({ iban: text }) : value)),
  );
  const { components } = await decorated(input, inlining, oas.split({ tag: 'public' }));
  expect(components.schemas.Book.properties.included.items.anyOf).toEqual([ref('Book')]);
});

test('keep-operations --tag says that marked fields stay', async () => {
  const input = api({ '/a': { get: returning({ properties: { pay: { [MARKER]: 'internal' } } }, PUBLIC) } });
  expect((await oas.decorate(input, [oas.keepOperations({ tag: 'public' })])).notes).toContainEqual(
    expect.stringContaining('keeps 1 part marked for other audiences'),
  );
});

describe('after a split, a fragment', () => {
  const shop = withSchemas(
    {
      '/books': { get: { ...ok, ...PUBLIC } },
      '/health': { get: returning(ref('Health')) },
      '/pay': {
        get: returning(ref('Payroll'), { [MARKER]: 'internal' }),
        put: { responses: { 404: body({ 'a/a': 'Error' }) } },
      },
    },
    {
      Error: { properties: { detail: text } },
      Health: { properties: { up: text } },
      Payroll: { properties: { pay: text } },
    },
  );
  const merging = (paths, name) =>
    oas.decorate(shop, [
      oas.split({ tag: 'public' }),
      oas.merge({ fragment: { paths, components: { schemas: { [name]: shop.components.schemas[name] } } } }),
    ]);
  const failingWith = (name) => ({ '/books': { get: { responses: { 429: body({ 'a/a': name }) } } } });

  test('may bring its own Error, but not a resource that was removed', async () => {
    expect((await merging(failingWith('Error'), 'Error')).document.components.schemas).toHaveProperty('Error');
    await expect(merging(failingWith('Payroll'), 'Payroll')).rejects.toThrow('A schema of your own needs another name');
  });

  test('may not bring back a removed resource by adding a field to it', async () => {
    const schemas = { Payroll: { properties: { pay: text, note: text } } };
    const merge = oas.merge({ fragment: { paths: failingWith('Payroll'), components: { schemas } } });
    await expect(decorated(shop, oas.split({ tag: 'public' }), merge)).rejects.toThrow('needs another name');
  });

  test.each([
    ['/health', 'Health', 0],
    ['/pay', 'Payroll', 1],
  ])('may write %s in full and mark it public', async (path, name, amount) => {
    const { document, warnings } = await merging({ [path]: { get: returning(ref(name), PUBLIC) } }, name);
    expect([Object.keys(document.paths), warnings.length]).toEqual([['/books', path], amount]);
  });
});

describe('audiences that look alike', () => {
  const marked = (...names) =>
    api(Object.fromEntries(names.map((name) => [`/${name}`, { get: { ...ok, [MARKER]: name } }])));

  test.each([
    ['b2c-api', { excludeTag: 'b2b-api' }],
    ['stuff', { excludeTag: 'staff', allowTag: 'stuff' }],
  ])('%s stays beside %j', async (name, options) => {
    expect(await decorated(marked(name, options.excludeTag), oas.split(options))).toEqual(marked(name));
  });

  test('a slip in the short word of an excluded tag is refused', async () => {
    await expect(decorated(marked('b2b-api'), oas.split({ excludeTag: 'b2d-api' }))).rejects.toThrow('nearly');
  });

  test('each refuses a near miss, and names the way on', async () => {
    const { run } = project({ 'openapi.json': JSON.stringify(marked('public', 'internal', 'Internal')) });
    const command = 'split --each --out-dir docs --exclude-tag internal';
    expect(await run(command)).toMatchObject({ code: 2, stderr: expect.stringContaining('--allow-tag') });
    expect(await run(`${command} --allow-tag Internal`)).toMatchObject({ code: 0 });
  });
});

test('the input of a sign-up keeps its password beside client, in any order', async () => {
  const post = returning(ref('User'), { tags: ['User'], requestBody: body({ 'application/json': 'User.UserInput' }) });
  const schemas = {
    User: { properties: { name: text, password: secret } },
    'User.UserInput': { properties: { password: text } },
  };
  for (const steps of [
    [oas.hide(), oas.client()],
    [oas.client(), oas.hide()],
  ]) {
    const { components } = await decorated(withSchemas({ '/users': { post } }, schemas), ...steps);
    expect(components.schemas).toEqual({ User: { properties: { name: text } }, UserInput: schemas['User.UserInput'] });
  }
});

test.each([
  ['people', 'Person'],
  ['addresses', 'Address'],
  ['order_lines', 'OrderLine'],
])("a field's mark reaches its filter through the relation %s", async (relation, name) => {
  const paths = {
    [`/${relation}/{id}`]: { get: returning(ref(name)) },
    '/teams': { get: returning(ref('Team'), { parameters: [query(`${relation}.cost`), query(`${relation}.name`)] }) },
  };
  const schemas = { [name]: { properties: { cost: secret, name: text } }, Team: { properties: { [relation]: text } } };
  const document = await decorated(withSchemas(paths, schemas), oas.hide());
  expect(document.paths['/teams'].get.parameters).toEqual([query(`${relation}.name`)]);
});

test('a filter through a relation of unknown class is named in a note', async () => {
  const paths = { '/teams': { get: returning(ref('Team'), { parameters: [query('boss.wage')] }) } };
  const schemas = { Person: { properties: { wage: secret } }, Team: { properties: { boss: text } } };
  expect((await oas.decorate(withSchemas(paths, schemas), [oas.hide()])).notes).toContainEqual(
    expect.stringContaining('boss.wage stays, and may be about Person.wage'),
  );
});
