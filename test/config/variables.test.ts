// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the shell's placeholders are the subject
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { api, ok } from '../support/api.js';
import { project } from '../support/cli.js';

const json = JSON.stringify;
const EXPORT = json(api({ '/a': { get: { ...ok, summary: '%name% ${OLD}' } } }));

async function running(variables, steps, { env = {}, files = {} } = {}) {
  const config = json({ variables, steps, outputs: [{ file: 'out.json' }] });
  const { run, read } = project({ 'openapi.json': EXPORT, 'oas-tool.config.json': config, ...files });
  const result = await run('run', { env });
  return { ...result, document: result.code === 0 && JSON.parse(read('out.json')) };
}

test('fills fragments, overlays and options once, and never the export', async () => {
  const overlay = {
    overlay: '1.0.0',
    info: { title: '', version: '' },
    actions: [{ target: '$', update: { 'x-%key%': '%name%' } }],
  };
  const { document, stderr } = await running(
    { name: { env: 'NAME' }, key: { env: 'EMPTY', default: 'b' }, file: 'f.json', path: '/a', other: '%other%' },
    [
      { merge: { file: '%file%', fragment: { 'x-c': '100%25%name% %other%' } } },
      { overlay: { file: 'o.json' } },
      { 'merge-operations': { path: '%path%', fragment: { description: '%name% %operation.summary%' } } },
    ],
    {
      env: { NAME: '$& %key% %operation.path% ${X}', EMPTY: '' },
      files: { 'f.json': json({ 'x-a': '%name%' }), 'o.json': json(overlay) },
    },
  );
  const name = '$& %key% %operation.path% ${X}';
  expect(document).toMatchObject({ 'x-a': name, 'x-b': name, 'x-c': `100%25${name} %other%` });
  expect(document.paths['/a'].get).toMatchObject({ summary: '%name% ${OLD}', description: `${name} %name% \${OLD}` });
  expect(stderr).not.toContain('warning');
});

test.each([
  [{ env: 'URL' }, 'the environment variable URL is not set'],
  [{ env: 'URL', defualt: 'a' }, 'Did you mean "default"?'],
  [{ file: 'none.md' }, 'cannot read none.md'],
  [{ file: 'openapi.json', pointer: '/info' }, 'has no text or number at /info'],
  [{ file: 'openapi.json', pointer: 'info' }, 'starts with a slash'],
  [{ evn: 'URL' }, 'give { env: NAME }'],
])('%j is exit code 2', async (source, message) => {
  expect(await running({ a: source }, [])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test.each(['%env(URL)%', '${URL}', '%api_ulr%', '%db%', '%info.version%', '{{ api_url }}'])(
  '%s that a step publishes is a warning',
  async (text) => {
    const steps = [
      { merge: { fragment: { servers: [{ url: `https://${text}/v1` }] } } },
      { overlay: { actions: { target: '$.info', update: { title: text } } } },
    ];
    const { stderr } = await running({ api_url: 'a' }, steps);
    expect(stderr).toContain(`merge: ${text} is published as it is`);
    expect(stderr).toContain(`overlay: ${text} is published as it is`);
  },
);

test.each([
  [{ info: { description: "Finds what LIKE '%word%' finds." } }, 'note'],
  [{ info: { description: 'In Postman, call {{api_url}}/books with ${TOKEN}.' } }, 'note'],
  [{ 'x-gateway': { uri: '${LAMBDA}' } }, 'note'],
  [{ components: { schemas: { Link: { type: 'object', example: { url: '%link%' } } } } }, 'note'],
  [{ components: { schemas: { Search: { type: 'string', default: '%word%' } } } }, 'note'],
  [{ servers: [{ url: 'https://{host}', variables: { host: { default: '%host%' } } }] }, 'warning'],
  [{ info: { version: 'v%build%' } }, 'warning'],
  [{ info: { description: 'See %api_ulr%.' } }, 'warning'],
  [{ paths: { '/%stage%/up': { get: ok } } }, 'warning'],
])('the placeholder in %j is a %s', async (fragment, level) => {
  const { stderr } = await running({ api_url: 'a' }, [{ merge: { fragment } }]);
  expect([stderr.includes('is published as it is'), stderr.includes('warning')]).toEqual([true, level === 'warning']);
});

test('%raw:name% is the text %name%, declared or not', async () => {
  const info = { title: '%raw:name%', version: '%raw:env(A)% %name%' };
  const steps = [
    { merge: { fragment: { info } } },
    { 'merge-operations': { fragment: { summary: '%raw:operation.path%' } } },
  ];
  const { document, stderr } = await running({ name: 'a' }, steps);
  expect([document.info, document.paths['/a'].get.summary]).toEqual([
    { title: '%name%', version: '%env(A)% a' },
    '%operation.path%',
  ]);
  expect(stderr).not.toContain('published');
});

test.each(['/caf%C3%A9-bar%20%e2%80%99', '%Y-%m-%dT%H:%M', '%d.%m.%Y', '10%-20% or 5%', '%s%s', 'Bearer {{token}}'])(
  '%j is no placeholder',
  async (text) => {
    const { document, stderr } = await running({}, [{ merge: { fragment: { 'x-a': text } } }]);
    expect([document['x-a'], stderr.includes('warning')]).toEqual([text, false]);
  },
);

test('a placeholder that an option publishes is a warning, and one that it looks for is not', async () => {
  expect((await running({}, [{ jwt: { openapiTag: '%team%' } }])).stderr).toContain('jwt: %team% is published');
  expect(await running({}, [{ forbid: { text: '%team%' } }])).toMatchObject({
    code: 0,
    stderr: expect.not.stringContaining('warning'),
  });
});

test.each([
  [{ env: 'URL', default: 'a' }, 'URL is not set, or empty, so the default is taken'],
  ['%env(resolve:URL)%', 'write { env: URL }'],
])('%j is a note', async (source, note) => {
  const { stderr } = await running({ a: source }, [{ merge: { fragment: { 'x-a': '%a%' } } }]);
  expect([stderr, stderr.includes('warning')]).toEqual([expect.stringContaining(note), false]);
});

test("an overlay's variable becomes a number where one is wanted", async () => {
  const parameter = (value) => ({
    name: 'size',
    in: 'query',
    example: value,
    schema: { type: 'number', maximum: value },
  });
  const update = { parameters: [parameter('%size%')], 'x-size': '%size%' };
  const { document } = await running({ size: '2.5' }, [{ overlay: { actions: { target: '$.paths.*.get', update } } }]);
  expect(document.paths['/a'].get).toMatchObject({ parameters: [parameter(2.5)], 'x-size': '2.5' });
});

test.each([
  [{ steps: [{ forbid: { text: '%wrod%' } }] }, 'no variable is named "wrod". Did you mean "word"?'],
  [{ outputs: [{ file: '%word%/out.json' }] }, '%word% is replaced only in the steps, not in "file"'],
  [{ input: { command: ['php', '--env=%word%'] } }, 'not in "input"'],
])('a variable that would not be replaced is exit code 2: %j', async (keys, message) => {
  const config = json({ variables: { word: 'a' }, outputs: [{ file: 'out.json' }], ...keys });
  const { run } = project({ 'openapi.json': EXPORT, 'oas-tool.config.json': config });
  expect(await run('run')).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('check reads the file of a variable from the index, and a stale report names the environment', async () => {
  const variables = { url: { env: 'API_URL' }, intro: { file: 'intro.md' } };
  const steps = [{ merge: { fragment: { info: { description: '%intro% %url%' } } } }];
  const config = json({ variables, steps, outputs: [{ file: 'out.json' }] });
  const { run, write, folder } = project({
    'openapi.json': EXPORT,
    'oas-tool.config.json': config,
    'intro.md': 'Hello',
  });
  const env = { PATH: process.env.PATH, API_URL: 'a' };
  await run('run', { env });
  for (const command of [['init'], ['add', '.']]) execFileSync('git', command, { cwd: folder, stdio: 'pipe' });
  write('intro.md', 'Not staged');
  expect([(await run('check --staged', { env })).code, (await run('check', { env })).code]).toEqual([0, 1]);
  expect(await run('check --staged', { env: { ...env, API_URL: 'b' } })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('reads API_URL from the environment'),
  });
});
