// Nothing new goes public until someone says so.
import { existsSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { main } from '../../src/cli/main.js';
import { api, body, ok, ref } from '../support/api.js';
import { project } from '../support/cli.js';
import { dangling, unreachable } from '../support/oracle.js';

const text = { type: 'string' };
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const query = (name) => ({ name, in: 'query', schema: text });
const inline = (schema, mediaType = 'application/json') => ({
  description: 'A body',
  content: { [mediaType]: { schema } },
});

function shop(edit = () => {}) {
  const document = api(
    {
      '/books': {
        get: {
          tags: ['Book'],
          parameters: [query('author'), query('author[]'), query('order[margin]')],
          responses: {
            200: inline(
              object({ member: { type: 'array', items: ref('Book.jsonld-read') }, totalItems: text }),
              'application/ld+json',
            ),
            400: body({ 'application/problem+json': 'Error' }),
          },
        },
        post: {
          tags: ['Book'],
          requestBody: body({ 'application/json': 'Book-write' }),
          responses: { 201: body({ 'application/json': 'Book-read' }) },
        },
      },
      '/wages': { get: { tags: ['Wage'], responses: { 200: body({ 'application/json': 'Wage' }) } } },
    },
    {
      tags: [{ name: 'Book' }, { name: 'Wage' }],
      components: {
        schemas: {
          'Book.jsonld-read': object({ '@id': text, title: text, margin: text, size: ref('Size') }),
          'Book-read': object({ title: text, margin: text }, { example: { title: 'Dune', margin: '12' } }),
          'Book-write': object({ title: text, pin: text }),
          Size: object({ width: text }),
          Wage: object({ net: text }),
          Unused: object({ leftover: text }),
          Error: object({ detail: text }),
        },
      },
    },
  );
  const copy = JSON.parse(JSON.stringify(document));
  edit(copy, copy.components.schemas);
  return JSON.stringify(copy);
}

const CONFIG = 'outputs: [{ file: public.json, steps: [hide: { approved: public.txt }] }]';

async function approved(...commands) {
  const place = project({ 'openapi.json': shop(), 'oas-tool.config.yaml': CONFIG });
  for (const words of commands) expect(await place.run(`approve public.txt ${words}`)).toMatchObject({ code: 0 });
  const built = async () => {
    expect(await place.run('run')).toMatchObject({ code: 0 });
    return place.read('public.json');
  };
  return { ...place, built, lines: () => place.read('public.txt').match(/^(approved|declined).*/gm) };
}

test('only what is approved is published, without a trace of the rest', async () => {
  const { built, lines, run } = await approved('--decline Book.margin', 'Book', '--decline --all');
  expect(lines()).toEqual([
    'approved GET /books',
    'approved GET /books?author',
    'approved POST /books',
    'declined Book.margin',
    'approved Book.pin (requests)',
    'approved Book.size (responses)',
    'approved Book.title (requests, responses)',
    'declined Size.width',
    'declined GET /wages',
  ]);
  const output = await built();
  expect(output).not.toMatch(/margin|wage|net|width|leftover/i);
  for (const kept of ['author[]', '@id', 'totalItems', 'detail', 'Dune']) expect(output).toContain(`"${kept}"`);
  expect([dangling(JSON.parse(output)), unreachable(JSON.parse(output))]).toEqual([[], []]);
  expect((await run('check')).code).toBe(0);
  expect((await run('why Book.margin')).stdout).toContain('Book.margin is declined in public.txt');
  expect((await run('explain')).stdout).toContain('1 declined in public.txt');
});

describe.each([
  ['Book.rating (responses)', (_, schemas) => Object.assign(schemas['Book-read'].properties, { rating: true })],
  ['Book.pin (responses)', (_, schemas) => Object.assign(schemas['Book-read'].properties, { pin: text })],
  ['Size.depth (responses)', (_, { Size }) => Object.assign(Size.properties, { depth: text })],
  ['Size.cost (responses)', (_, { Size }) => Object.assign(Size, { additionalProperties: object({ cost: text }) })],
  ['DELETE /books', ({ paths }) => Object.assign(paths['/books'], { delete: { ...ok, tags: ['Book'] } })],
  ['POST paid', (document) => Object.assign(document, { webhooks: { paid: { post: ok } } })],
  ['GET /books?draft', ({ paths }) => paths['/books'].get.parameters.push(query('draft'))],
  [
    'GET /books?author (header)',
    ({ paths }) => paths['/books'].get.parameters.push({ ...query('author'), in: 'header' }),
  ],
  [
    'GET /books body.revenue (responses)',
    ({ paths }) =>
      Object.assign(paths['/books'].get.responses[200].content['application/ld+json'].schema.properties, {
        revenue: text,
      }),
  ],
  [
    'POST /books body.job (responses)',
    ({ paths }) => Object.assign(paths['/books'].post.responses, { 303: inline(object({ job: text })) }),
  ],
])('the new part %s', (label, edit) => {
  test('is held back and named, and fails the check until it is decided', async () => {
    const { built, read, run, write } = await approved('--all');
    const [decisions] = [read('public.txt'), await built()];
    write('openapi.json', shop(edit));
    const held = await built();
    expect((await run('run')).stderr).toContain(label);
    expect(read('public.txt')).toBe(decisions);
    const check = await run('check');
    expect(check).toMatchObject({ code: 1, stdout: expect.stringContaining('oas-tool approve public.txt') });
    expect((await run(['why', label.replace(/ \(.*/, '')])).code).toBe(0);

    await run(['approve', 'public.txt', label]);
    expect((await built()).length).toBeGreaterThan(held.length);
    expect((await run('check')).code).toBe(0);
  });
});

test('a no to a field that has come into a response leaves it in the request', async () => {
  const { built, lines, run, write } = await approved('--all');
  write(
    'openapi.json',
    shop((_, schemas) => Object.assign(schemas['Book-read'].properties, { pin: text })),
  );
  await run('approve public.txt --decline Book.pin');
  expect(lines()).toEqual(expect.arrayContaining(['approved Book.pin (requests)', 'declined Book.pin (responses)']));
  const { schemas } = JSON.parse(await built()).components;
  expect([schemas['Book-write'].properties.pin, schemas['Book-read'].properties.pin]).toEqual([text, undefined]);
});

test('decisions hold for other groups and formats', async () => {
  const { run, write } = await approved('--all');
  write('openapi.json', shop().replaceAll('Book-read', 'Book.jsonhal-book.item').replaceAll('Book-write', 'Book-new'));
  await run('run');
  expect((await run('check')).code).toBe(0);
});

test('a yes to a resource does not approve the field that only another operation shows', async () => {
  const { lines, run, write } = await approved();
  const staff = { 'Book-staff': object({ rebate: text }), Wage: object({ book: ref('Book-staff') }) };
  write(
    'openapi.json',
    shop((_, schemas) => Object.assign(schemas, staff)),
  );
  await run('approve public.txt Book');
  expect(lines().join()).not.toContain('rebate');
});

test('a resource can be withdrawn and approved again, and its declined field stays declined', async () => {
  const { built, run } = await approved('--decline Book.margin', '--all', '--decline Book');
  expect(await built()).not.toContain('Book');
  expect((await run('approve public.txt Book')).stderr).toContain('reverses the earlier decision on GET /books');
  expect(await built()).toContain('"title"');
  expect(await built()).not.toContain('margin');
});

test('the line of a part that is gone is dropped, so that it is new when it returns', async () => {
  const { lines, run, write } = await approved('--all');
  write(
    'openapi.json',
    shop(({ paths }) => delete paths['/wages']),
  );
  expect((await run('run')).stderr).toContain('names what the API does not have: GET /wages, Wage.net');
  expect((await run('approve public.txt')).stderr).toContain('dropped the lines of 2 parts');
  expect(lines().join()).not.toMatch(/wage/i);
  write('openapi.json', shop());
  expect((await run('run')).stderr).toContain('GET /wages');
});

test('an embedded class that was declined as a whole can be approved by its name', async () => {
  const { built } = await approved('Book', '--decline --all', 'Size');
  expect(await built()).toContain('"width"');
});

test('a yes to a class takes back no decline while another part of it is open', async () => {
  const { built, run, write } = await approved();
  const wider = (_, schemas) => {
    Object.assign(schemas.Size.properties, { cost: text });
    Object.assign(schemas['Book-read'].properties, { wage: ref('Wage') });
  };
  write('openapi.json', shop(wider));
  await run("approve public.txt --decline Size.cost 'GET /wages'");
  for (const names of ['Book Size Wage', 'Size Wage']) await run(`approve public.txt ${names}`);
  expect(await built()).toMatch(/"width".*"net"/s);
  expect(await built()).not.toMatch(/cost|\/wages/);
});

test('a no to one direction of a field leaves the other to be decided', async () => {
  const { lines } = await approved("--decline 'Book.title (responses)'", 'Book');
  expect(lines()).toEqual(
    expect.arrayContaining(['approved Book.title (requests)', 'declined Book.title (responses)']),
  );
});

test('a body with a name of its own is approved with the resource of its operation', async () => {
  const { lines, run, write } = await approved();
  write('openapi.json', shop().replaceAll('Book-write', 'Submission'));
  await run('approve public.txt Book');
  expect(lines()).toContain('approved Submission.pin (requests)');
});

test('an approved operation that is marked internal is named, unless a split has judged that mark', async () => {
  const { run, write } = await approved('--all');
  write(
    'openapi.json',
    shop(({ paths }) => Object.assign(paths['/wages'].get, { 'x-apiplatform-tag': 'internal' })),
  );
  expect((await run('run')).stderr).toContain('publishes what is marked internal: GET /wages');
  write('oas-tool.config.yaml', CONFIG.replace('[hide', '[split: { tag: internal }, hide'));
  expect((await run('run')).stderr).not.toContain('marked internal');
});

test('a marked field needs no decision', async () => {
  const { run, write } = await approved('--all');
  write(
    'openapi.json',
    shop((_, { Wage }) => Object.assign(Wage.properties, { iban: { 'x-internal': true } })),
  );
  await run('run');
  expect((await run('check')).code).toBe(0);
});

test('under strict, a required field that is undecided stops run and fails check, and both say how to decide', async () => {
  const { run, write } = await approved('--all');
  write(
    'openapi.json',
    shop((_, schemas) => Object.assign(schemas, { 'Book-write': object({ isbn: text }, { required: ['isbn'] }) })),
  );
  expect(await run('run --strict')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/requires.*isbn.*approve public.txt/s),
  });
  expect(await run('check --strict')).toMatchObject({ code: 1, stdout: expect.stringContaining('Book.isbn') });
});

test('a later fragment cannot bring a declined field back', async () => {
  const { built, write } = await approved('--decline Book.margin', '--all');
  const fragment = JSON.stringify({ components: { schemas: { 'Book-read': { properties: { margin: text } } } } });
  write('oas-tool.config.yaml', CONFIG.replace('}]', `}, merge: { fragment: ${fragment} }]`));
  expect(await built()).not.toContain('margin');
});

test.each([
  ['run', 'cannot read public.txt'],
  ['check', 'oas-tool approve public.txt'],
  ['approve pubilc.txt --all', 'The config has: public.txt'],
  ['approve public.txt Book Wage.nett', 'Did you mean "Wage.net"?'],
  ['approve public.txt GET /books', 'in quotes'],
  ['approve public.txt Book --all', 'not both'],
  ['approve public.txt --decline', 'needs the names'],
  ['hide openapi.json --approved {tag}.txt', 'only in an output with "each"'],
])('`%s` is refused, and nothing is written', async (line, cause) => {
  const { run, path } = await approved();
  expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  expect(['public.txt', 'public.json'].filter((name) => existsSync(path(name)))).toEqual([]);
});

test('without a terminal and a name, it lists the undecided parts and writes nothing', async () => {
  const { run, path } = await approved();
  expect((await run('approve public.txt')).stdout).toContain('Wage\n  GET /wages\n  Wage.net (responses)\n');
  expect(existsSync(path('public.txt'))).toBe(false);
});

test('on a terminal it asks by resource, and about an embedded class once something leads to it', async () => {
  const { folder, lines } = await approved();
  const answers = ['what?', 'c', 'y', 'n', 'y', 'n', 'y', 'a', 'none', 'all'];
  let asked = '';
  const stdin = Object.assign(Readable.from(answers.map((answer) => `${answer}\n`)), { isTTY: true });
  const stream = { write: (written) => (asked += written) };
  expect(await main(['approve', 'public.txt'], { stdin, stdout: stream, stderr: stream, cwd: folder, env: {} })).toBe(
    0,
  );
  expect(asked).toContain('Book\n  GET /books with author, order[margin]\n  POST /books\n');
  expect(lines()).toEqual([
    'approved GET /books',
    'approved GET /books?author',
    'declined POST /books',
    'declined Book.margin',
    'approved Book.size (responses)',
    'approved Book.title (responses)',
    'approved Size.width (responses)',
    'declined GET /wages',
  ]);
});

test('with each, every audience has a file of its own', async () => {
  const config = 'outputs: [{ file: "{tag}.json", each: true, steps: [hide: { approved: "api/{tag}.txt" }, client] }]';
  const { read, run } = project({
    'openapi.json': readFileSync('fixtures/openapi.json'),
    'oas-tool.config.yaml': config,
  });
  expect((await run('approve api/public.txt Author')).code).toBe(0);
  expect((await run('run')).stderr).toContain('approve api/internal.txt');
  for (const audience of ['internal', 'partner']) await run(`approve api/${audience}.txt --all`);
  expect((await run('run')).code).toBe(0);
  expect(read('public.json')).not.toContain('/books');
  expect(read('partner.json')).toContain('/orders');
});
