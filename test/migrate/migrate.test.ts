import { describe, expect, test } from 'vitest';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';
import { migrating } from '../support/migration.js';

const text = { type: 'string' };
const object = (properties) => ({ type: 'object', properties });
const NAMES = ['Book', 'Film', 'Game', 'Song'];

const resource = (name) => [
  [`/${name}s`, { get: { tags: [name], ...ok }, post: { tags: [name], ...ok } }],
  [
    `/${name}s/{id}`,
    { get: returning(ref(name), { tags: [name] }), put: returning(ref(`${name}.jsonld`), { tags: [name] }) },
  ],
];
const variants = (name) => [
  [name, object({ id: text, price: { type: 'integer' } })],
  [`${name}.jsonld`, { allOf: [{ type: 'object' }, object({ id: text, price: { type: 'integer' } })] }],
];
const SHOP = api(Object.fromEntries(NAMES.flatMap(resource)), {
  tags: NAMES.map((name) => ({ name, description: `All ${name}s.` })),
  components: { schemas: Object.fromEntries(NAMES.flatMap(variants)) },
});

/** A copy without shared objects, so that an edit changes one place. */
function edited(edit, document = SHOP) {
  const copy = JSON.parse(JSON.stringify(document));
  edit(copy);
  return copy;
}
const fieldsOf = ({ components: { schemas } }, name) =>
  [schemas[name], schemas[`${name}.jsonld`].allOf[1]].map(({ properties }) => properties);
const operationsIn = ({ paths }) => Object.values(paths).flatMap(Object.values);
const commentsIn = (stdout) => stdout.replace(/\n *# /g, ' ');

describe('states a rule', () => {
  test.each([
    [
      'for all operations, in one step',
      (shop) =>
        operationsIn(shop).forEach((operation) => void Object.assign(operation, { deprecated: true, 'x-tier': 1 })),
      [{ 'merge-operations': { fragment: { deprecated: true, 'x-tier': 1 } } }],
    ],
    [
      'for all operations but one',
      (shop) =>
        operationsIn(shop)
          .slice(1)
          .forEach((operation) => void Object.assign(operation, { deprecated: true })),
      [{ 'merge-operations': { exclude: { path: '/Books', method: 'get' }, fragment: { deprecated: true } } }],
    ],
    [
      'for a field in its variants',
      (shop) => fieldsOf(shop, 'Book').forEach(({ price }) => void Object.assign(price, text)),
      [{ 'merge-properties': { resource: 'Book', property: 'price', fragment: text } }],
    ],
    [
      'for a field of every class',
      (shop) =>
        NAMES.flatMap((name) => fieldsOf(shop, name)).forEach(({ id }) => void Object.assign(id, { format: 'uuid' })),
      [{ 'merge-properties': { property: 'id', fragment: { format: 'uuid' } } }],
    ],
    [
      'for a removed field',
      (shop) => fieldsOf(shop, 'Film').forEach((fields) => void delete fields.price),
      [{ hide: { property: 'price', schema: 'Film' } }],
    ],
    [
      'for the order of the tags',
      (shop) => shop.tags.unshift(shop.tags.pop()),
      [{ merge: { fragment: { tags: [{ name: 'Song' }, { name: '*' }] } } }],
    ],
  ])('%s', async (_, edit, steps) => {
    expect(await migrating(SHOP, edited(edit))).toMatchObject({ code: 0, steps });
  });
});

test('says that a list covers today only, and proposes what the removed operations share', async () => {
  const plain = edited(({ paths }) => {
    paths['/Books'].post.description = 'Meant for backoffice use.';
    paths['/Films'].get.description = 'The backoffice lists these.';
  });
  const { stdout, steps } = await migrating(
    plain,
    edited(({ paths }) => [delete paths['/Books'].post, delete paths['/Films'].get], plain),
  );
  expect(steps.flatMap(Object.keys)).toEqual(['remove-operations', 'remove-operations']);
  expect(commentsIn(stdout)).toMatch(/today's operations only.*match \{ description: backoffice \}/);
});

test('leaves a schema to the export where a new route takes it over from a removed one', async () => {
  const { stdout, code } = await migrating(
    SHOP,
    edited(({ paths }) => {
      paths['/me'] = { get: paths['/Books/{id}'].get };
      delete paths['/Books/{id}'];
    }),
  );
  expect([code, stdout.includes('price')]).toEqual([0, false]);
});

test('moves a path without copying it', async () => {
  const plain = edited(({ paths }) => Object.assign(paths['/Books'].get, { operationId: 'books' }));
  const moved = edited(
    ({ paths }) => [Object.assign(paths, { '/v2/Books': paths['/Books'] }), delete paths['/Books']],
    plain,
  );
  const { stdout, code } = await migrating(plain, moved);
  expect([code, stdout.includes('responses')]).toEqual([0, false]);
});

test('ignores unused parts, labels of paths and empty texts', async () => {
  const plain = edited((shop) => {
    for (const path of ['/Songs', '/Songs/{id}']) delete shop.paths[path];
    for (const name of ['Song', 'Song.jsonld']) delete shop.components.schemas[name];
    shop.tags.pop();
  });
  const decorated = edited(({ paths }) => {
    Object.assign(paths, { '/Songs': { parameters: [] }, '/Songs/{id}': {} });
    Object.assign(paths['/Books'], { ref: 'Books', description: '', summary: null });
  });
  expect(await migrating(plain, decorated)).toMatchObject({
    code: 0,
    steps: [],
    stdout: expect.stringContaining('Nothing is missing'),
  });
});

test.each(['%name%', 'a %operation.path% b', '%env(A)%', '%raw:name%', '*', '- a: #b\n\n"c"', '100%%name%%'])(
  'keeps the text %j',
  async (written) => {
    const decorated = edited((shop) => {
      Object.assign(shop.info, { version: written });
      Object.assign(shop, { 'x-texts': { [written]: null, $replace: {} } });
      for (const operation of operationsIn(shop))
        Object.assign(operation, { summary: written, parameters: [{ name: written, in: 'query', schema: text }] });
    });
    const { code, build } = await migrating(SHOP, decorated);
    expect(code).toBe(0);
    expect(await build(SHOP, 'strict: true\nvariables: { name: filled }')).toEqual(decorated);
  },
);

test.each([
  ['Missing', ({ paths }) => Object.assign(paths, { '/up': { get: returning(ref('Missing')) } })],
  ['Bearer', (shop) => Object.assign(shop, { security: [{ Bearer: [] }] })],
])('names what it cannot express, and prints the rest: a reference to %s', async (name, edit) => {
  const { code, stdout, stderr } = await migrating(
    SHOP,
    edited((shop) => [edit(shop), Object.assign(shop.info, { title: 'Ours' })]),
  );
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.stringMatching(/^# Incomplete.*Ours/s),
    expect.stringMatching(`${name}.*no step was found for`.replace('.*', '[^]*')),
  ]);
});

test('refuses what is not two documents', async () => {
  const { run } = project();
  for (const line of ['migrate openapi.json', 'migrate - -', 'migrate openapi.json none.json'])
    expect(await run(line), line).toMatchObject({ code: 2, stdout: '' });
});

describe('chooses the selector that a class would have', () => {
  const marked = (mark) =>
    edited((shop) => {
      for (const operation of operationsIn(shop)) Object.assign(operation, mark);
      shop.paths['/login'] = { post: { ...ok } };
    });
  const MARKS = [{ 'x-apiplatform-tag': ['public'] }, { 'x-owner': 'shop' }];
  const without = (isHidden, document) =>
    edited(({ paths }) => {
      for (const [path, item] of Object.entries(paths))
        for (const method of Object.keys(item)) if (isHidden(path, method)) delete item[method];
    }, document);

  test.each(MARKS)('a method, without the mark %j that changes nothing', async (mark) => {
    const plain = marked(mark);
    const { steps } = await migrating(
      plain,
      without((_, method) => method === 'put', plain),
    );
    expect(steps).toEqual([{ 'remove-operations': { method: 'put' } }]);
  });

  test.each(MARKS)('all but the login, though only the login lacks %j', async (mark) => {
    const plain = marked(mark);
    const decorated = edited((shop) => {
      for (const operation of operationsIn(shop).slice(0, -1)) operation.deprecated = true;
    }, plain);
    expect((await migrating(plain, decorated)).steps).toEqual([
      { 'merge-operations': { exclude: { path: '/login' }, fragment: { deprecated: true } } },
    ]);
  });

  test('never the mere presence of an audience', async () => {
    const plain = edited(({ paths }) => {
      paths['/Books'].get['x-apiplatform-tag'] = 'public';
      paths['/Films'].post['x-apiplatform-tag'] = 'partner';
    });
    const decorated = edited(({ paths }) => [delete paths['/Books'].get, delete paths['/Films'].post], plain);
    expect((await migrating(plain, decorated)).stdout).not.toContain('extension');
  });

  test('a method, though another rule has taken one of its three operations', async () => {
    const plain = edited(({ paths }) => delete paths['/Songs/{id}'].put);
    const decorated = without((path, method) => method === 'put' || path.startsWith('/Films'), plain);
    expect((await migrating(plain, decorated)).steps).toEqual([
      { 'remove-operations': { path: ['/Films', '/Films/**'] } },
      { 'remove-operations': { method: 'put' } },
    ]);
  });

  test('a collection, though a method has taken all below it', async () => {
    const plain = edited(({ paths }) => delete paths['/Films/{id}'].get);
    const decorated = without((path, method) => method === 'put' || path.startsWith('/Films'), plain);
    const { stdout, stderr, build } = await migrating(plain, decorated);
    expect([stdout.includes('/Films/**'), stderr]).toEqual([true, '']);
    expect(Object.keys((await build()).paths)).not.toContain('/Films');
  });

  test('a method, and a collection with all below it, before a list', async () => {
    const decorated = without((path, method) => method === 'put' || path.startsWith('/Films'));
    const { steps, build } = await migrating(SHOP, decorated);
    expect(steps).toEqual([
      { 'remove-operations': { path: ['/Films', '/Films/**'] } },
      { 'remove-operations': { method: 'put' } },
    ]);
    expect(Object.keys((await build()).paths)).not.toContain('/Films');
  });
});

describe('a removed field', () => {
  const ownersIn = ({ components: { schemas } }) => Object.values(schemas).map((schema) => schema.allOf?.[1] ?? schema);
  const required = edited((shop) =>
    ownersIn(shop).forEach((owner) => void Object.assign(owner, { required: ['price'] })),
  );
  const removed = (rest, plain) =>
    edited(
      (shop) => ownersIn(shop).forEach((owner) => void [delete owner.properties.price, Object.assign(owner, rest)]),
      plain,
    );
  const overlay = (...targets) => [{ overlay: { actions: targets.map((target) => ({ target, remove: true })) } }];
  const EVERYWHERE = "$.components.schemas..properties['price']";

  test('is hidden, though the class left an empty required', async () => {
    expect((await migrating(required, removed({ required: [] }, required))).steps).toEqual([
      { hide: { property: 'price' } },
    ]);
  });

  test('goes at any depth where the class left it in required', async () => {
    expect(await migrating(required, removed({}, required))).toMatchObject({ code: 0, steps: overlay(EVERYWHERE) });
  });

  test('leaves required by its name where the class left its filter', async () => {
    const plain = edited(({ paths }) => {
      paths['/Books'].get = returning(
        { type: 'array', items: ref('Book') },
        { tags: ['Book'], parameters: [{ name: 'price', in: 'query', schema: text }] },
      );
    }, required);
    const { steps, build } = await migrating(plain, removed({ required: [] }, plain));
    expect(steps).toEqual(overlay(EVERYWHERE, "$.components.schemas..required[?@ == 'price']"));
    expect((await build()).paths['/Books'].get.parameters).toHaveLength(1);
  });

  test('goes from every named schema where a part is marked, and a login keeps a field of that name', async () => {
    const plain = edited(({ paths }) => {
      paths['/Books'].get['x-internal'] = true;
      paths['/login'] = { post: returning(object({ price: text })) };
    });
    expect((await migrating(plain, removed({}, plain))).steps).toEqual(overlay(EVERYWHERE));
  });

  test('names the variants, and no branch, where other classes keep it', async () => {
    const decorated = edited((shop) => fieldsOf(shop, 'Film').forEach((fields) => void delete fields.price), required);
    const { steps, stdout } = await migrating(required, decorated);
    expect(steps).toEqual(overlay("$.components.schemas['Film', 'Film.jsonld']..properties['price']"));
    expect(commentsIn(stdout)).toContain("today's fields only");
  });
});

test.each([
  [
    "This covers today's fields only.",
    (shop) =>
      fieldsOf(shop, 'Book')
        .flatMap(Object.values)
        .forEach((field) => void Object.assign(field, { example: 1 })),
  ],
  [
    'Adds required',
    ({ components }) => Object.assign(components.schemas['Book.jsonld'].allOf[1], { required: ['id'] }),
  ],
  ['Removes the security scheme key.', ({ components }) => delete components.securitySchemes.key],
])('comments: %s', async (comment, edit) => {
  const plain = edited(({ components }) => {
    components.securitySchemes = { key: { type: 'http', scheme: 'basic' }, jwt: { type: 'http', scheme: 'bearer' } };
  });
  expect(commentsIn((await migrating(plain, edited(edit, plain))).stdout)).toContain(comment);
});

describe('a renamed parameter', () => {
  const paged = (names) =>
    edited(({ paths }) => {
      for (const [index, name] of names.entries())
        for (const method of ['get', 'post'])
          paths[`/${NAMES[index]}s`][method].parameters = [
            { name, in: 'query', description: 'The page', schema: text },
          ];
    });

  test('does not reach an operation that lacks the old one', async () => {
    const { build } = await migrating(paged(['page', 'page', 'page', 'page']), paged(['p', 'p', 'p', 'p']));
    expect(await build(paged(['page']))).toEqual(paged(['p']));
  });

  test('has a caveat where some operations keep the old one', async () => {
    const plain = paged(['page', 'page', 'page', 'page']);
    const decorated = edited((shop) => {
      for (const name of NAMES) shop.paths[`/${name}s`].post.parameters[0].name = 'p';
    }, plain);
    const { stdout, code } = await migrating(plain, decorated);
    expect([code, commentsIn(stdout)]).toEqual([0, expect.stringContaining('gets p even if it has no page')]);
  });
});

test.each([
  ['sets a server', (shop) => Object.assign(shop, { servers: [{ url: 'https://api.example.com' }] })],
  ['hides an operation', ({ paths }) => delete paths['/Books'].post],
])('notes swapped documents, for a class that %s', async (_, edit) => {
  const plain = edited(({ paths }) => Object.assign(paths['/Books'].post, { operationId: 'api_books_post' }));
  const decorated = edited(edit, plain);
  expect(await migrating(decorated, plain)).toMatchObject({ code: 0, stderr: expect.stringContaining('swap the two') });
  expect((await migrating(plain, decorated)).stderr).toBe('');
});

test('points to the cache where the exports are identical', async () => {
  expect(await migrating(SHOP, SHOP)).toMatchObject({ code: 0, steps: [], stderr: expect.stringContaining('cache') });
});
