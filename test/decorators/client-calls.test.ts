// From an export, through the config of `init --client`, to generated clients that call a server.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { project } from '../support/cli.js';
import { corpus } from '../support/corpus.js';
import { CLIENT_FILES, compile, exec, generateClients } from '../support/generators.js';
import { JSON_LD, PLAIN_JSON, serveTeas, teaExport } from '../support/tea-shop.js';
import { skipBecause, withoutTools } from '../support/tools.js';

const SLOW = { timeout: 180_000 };
const RECIPE = /^\/\/ content-type\.ts\n.*?(?=^```)/ms.exec(readFileSync('docs/client.md', 'utf8'))[0];

/** `members` leads from a collection to its list. */
const programs = (baseUrl, members) => ({
  hey: `import { createPhoto, createTea, deleteTea, getTea, listTeas, login, updateTea } from './hey';
    import { client } from './hey/client.gen';
    client.setConfig({ baseUrl: '${baseUrl}' });
    export default {
      all: (await listTeas()).data?${members}.map((tea) => tea.id.toFixed()),
      some: (await listTeas({ query: { 'status[]': ['aged', 'sold'] } })).data?${members}.length,
      packing: (await getTea({ path: { id: 1 } })).data?.packing,
      created: (await createTea({ body: { name: 'Oolong', photo: '/api/photos/1' } })).data?.name,
      patched: (await updateTea({ path: { id: 1 }, body: { status: 'sold' } })).data?.status,
      uploaded: (await createPhoto({ body: { file: new Blob(['leaf']) } })).data?.size,
      error: (await updateTea({ path: { id: 99 }, body: {} }).then(({ error }) => error && 'detail' in error && error.detail)),
      late: (await listTeas({ query: { 'id[gte]': '3' } })).data?${members}.length,
      deleted: (await deleteTea({ path: { id: 1 } })).response.status,
      refused: await login({ body: {} }).then(({ error }) => error && 'message' in error && error.message),
    };`,
  fetch: `import { createPhoto, createTea, deleteTea, getTea, listTeas, login, updateTea } from './orval-fetch';
    const [all, some] = [await listTeas(), await listTeas({ 'status[]': ['aged', 'sold'] })];
    const [one, created] = [await getTea(1), await createTea({ name: 'Oolong', photo: '/api/photos/1' })];
    const [patched, failed] = [await updateTea(1, { status: 'sold' }), await updateTea(99, {})];
    const uploaded = await createPhoto({ file: new Blob(['leaf']) });
    export default {
      all: all.status === 200 && all.data${members}.map((tea) => tea.id.toFixed()),
      some: some.status === 200 && some.data${members}.length,
      packing: one.status === 200 && one.data.packing,
      created: created.status === 201 && created.data.name,
      patched: patched.status === 200 && patched.data.status,
      uploaded: uploaded.status === 201 && uploaded.data.size,
      error: failed.status !== 200 && failed.status !== 401 && failed.data.detail,
      late: await listTeas({ 'id[gte]': '3' }).then((late) => late.status === 200 && late.data${members}.length),
      deleted: (await deleteTea(1)).status,
      refused: await login({}).then((answer) => answer.status === 401 && answer.data.message),
    };`,
  axios: `import axios, { type AxiosError } from 'axios';
    import { setContentType } from './content-type';
    import { type ApiError, type JWTMessage, createPhoto, createTea, deleteTea, getTea, listTeas, login, updateTea } from './orval-axios';
    axios.defaults.proxy = false;
    setContentType(axios);
    export default {
      all: (await listTeas()).data${members}.map((tea) => tea.id.toFixed()),
      some: (await listTeas({ 'status[]': ['aged', 'sold'] })).data${members}.length,
      packing: (await getTea(1)).data.packing,
      created: (await createTea({ name: 'Oolong', photo: '/api/photos/1' })).data.name,
      patched: (await updateTea(1, { status: 'sold' })).data.status,
      uploaded: (await createPhoto({ file: new Blob(['leaf']) })).data.size,
      error: await updateTea(99, {}).catch((error: AxiosError<ApiError>) => error.response?.data.detail),
      late: (await listTeas({ 'id[gte]': '3' })).data${members}.length,
      deleted: (await deleteTea(1)).status,
      refused: await login({}).catch((error: AxiosError<JWTMessage>) => error.response?.data.message),
    };`,
  paths: `import createClient from 'openapi-fetch';
    import { contentType } from './content-type';
    import type { paths } from './paths';
    const client = createClient<paths>({ baseUrl: '${baseUrl}' });
    client.use(contentType);
    const form = new FormData();
    form.set('file', new Blob(['leaf']));
    const params = { path: { id: 1 } };
    export default {
      all: (await client.GET('/api/teas')).data?${members}.map((tea) => tea.id.toFixed()),
      some: (await client.GET('/api/teas', { params: { query: { 'status[]': ['aged', 'sold'] } } })).data?${members}.length,
      packing: (await client.GET('/api/teas/{id}', { params })).data?.packing,
      created: (await client.POST('/api/teas', { body: { name: 'Oolong', photo: '/api/photos/1' } })).data?.name,
      patched: (await client.PATCH('/api/teas/{id}', { params, body: { status: 'sold' } })).data?.status,
      uploaded: (await client.POST('/api/photos', { body: form as never })).data?.size,
      error: await client
        .PATCH('/api/teas/{id}', { params: { path: { id: 99 } }, body: {} })
        .then(({ error }) => error && 'detail' in error && error.detail),
      late: (await client.GET('/api/teas', { params: { query: { 'id[gte]': '3' } } })).data?${members}.length,
      deleted: (await client.DELETE('/api/teas/{id}', { params })).response.status,
      refused: await client.POST('/api/login_check', { body: {} }).then(({ error }) => error && 'message' in error && error.message),
    };`,
});

const ANSWERS = {
  all: ['1', '2', '3'],
  some: 2,
  packing: null,
  created: 'Oolong',
  patched: 'sold',
  uploaded: 4,
  error: 'Not Found',
  late: 1,
  deleted: 204,
  refused: 'Invalid credentials.',
};

test.for([
  [JSON_LD, PLAIN_JSON],
  [PLAIN_JSON, JSON_LD],
])('every client calls a server that lists %s first', SLOW, async (formats, { skip }) => {
  skipBecause(withoutTools, skip);
  const server = await serveTeas(formats);
  onTestFinished(() => server.close());
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  const place = project({ 'openapi.json': JSON.stringify(teaExport(formats)) });
  await place.run('init --client');
  expect(await place.run('run --strict')).toMatchObject({ code: 0 });
  await generateClients(place, './docs/full/api.json', baseUrl);

  // OpenAPI Generator's clients accept the first media type among the responses.
  const { responses } = JSON.parse(place.read('docs/full/api.json')).paths['/api/teas/{id}'].delete;
  const [accept] = Object.values(responses).flatMap(({ content = {} }) => Object.keys(content));
  expect((await fetch(`${baseUrl}/api/teas/1`, { method: 'DELETE', headers: { accept } })).status).toBe(204);

  const sources = Object.entries(programs(baseUrl, formats[0] === JSON_LD ? '.member' : ''));
  for (const [name, source] of sources) place.write(`call-${name}.ts`, source);
  place.write('content-type.ts', RECIPE.replace(JSON_LD, formats[0]));
  const imports = sources.map(([name]) => `${name}: (await import('./call-${name}')).default`);
  place.write('main.ts', `console.log(JSON.stringify({ ${imports.join()} }));\nexport {};`);
  await compile(place, 'main.ts');
  expect(JSON.parse(await exec(place, 'jiti', 'main.ts'))).toEqual({
    hey: ANSWERS,
    fetch: ANSWERS,
    axios: ANSWERS,
    paths: ANSWERS,
  });
  const types = place.read('orval-axios.ts').match(/(?<=^export (type|interface) )\w+/gm);
  expect(types.filter((name) => /AllOf|\d|json|read|write/i.test(name))).toEqual([]);
  expect(place.read('hey/types.gen.ts')).not.toContain('Writable');
});

test.for(corpus.filter(({ name }) => !name.startsWith('history')))(
  'the clients of $name compile',
  SLOW,
  async ({ text }, { skip }) => {
    skipBecause(withoutTools, skip);
    const place = project({ 'export.txt': text });
    expect(await place.run('client export.txt -o client.json')).toMatchObject({ code: 0 });
    await generateClients(place, './client.json');
    expect(await compile(place, ...CLIENT_FILES)).toBe('');
  },
);
