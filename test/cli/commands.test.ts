import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decorators } from '../../src/decorators/index.js';
import { api, body, ok, ref } from '../support/api.js';
import { BIN, EXPORT, project } from '../support/cli.js';

const SPLIT = 'split --tag public';

test('reads the argument, else stdin, else openapi.json', async () => {
  const { run } = project();
  const named = await run(`${SPLIT} openapi.json`, { stdin: 'not read' });
  expect(named).toMatchObject({
    code: 0,
    stderr: 'openapi.json: 14 → 4 operations, 28 → 12 schemas, 121 → 66 fields, 12 → 6 parameters\n',
  });
  expect(await run(SPLIT)).toEqual(named);
  expect(await run(`${SPLIT} --quiet`, { stdin: EXPORT })).toEqual({ ...named, stderr: '' });
});

test('colours only a terminal, and heeds NO_COLOR', async () => {
  const stderr = async (options) => (await project({}).run('prune none.json', options)).stderr;
  expect(await stderr({ isTTY: true })).toContain('\x1b[31merror\x1b[39m: ');
  expect(await stderr({ isTTY: true, env: { NO_COLOR: '1' } })).toBe(await stderr());
  expect(await stderr()).toMatch(/^error: /);
});

test('stops quietly when the reader of its pipe does', () => {
  const { folder } = project({
    'openapi.json': JSON.stringify(api({}, { 'x-padding': Array(50_000).fill('line') }), null, 4),
  });
  const script = 'set -o pipefail; cat openapi.json | "$0" "$1" prune --quiet | head -1';
  const result = spawnSync('bash', ['-c', script, process.execPath, BIN], { cwd: folder, encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stdout: '{\n', stderr: '' });
});

test.each([
  ['-o new/a.yaml', 'new/a.yaml', /^openapi: /],
  ['-o a.yaml --to json', 'a.yaml', /^\{/],
  ['-o a.txt', 'a.txt', /^\{/],
])('%s chooses the syntax', async (flags, file, start) => {
  const { run, read } = project();
  await run(`${SPLIT} ${flags}`);
  expect(read(file)).toMatch(start);
});

test("writing keeps a file's mode, follows a link, and leaves the same bytes alone", async () => {
  const { run, read, path } = project({ 'openapi.json': EXPORT, 'real.json': 'old' });
  chmodSync(path('real.json'), 0o660);
  symlinkSync('real.json', path('link.json'));
  await run(`${SPLIT} -o link.json`);
  expect(read('real.json')).toBe((await run(SPLIT)).stdout);
  expect(lstatSync(path('link.json')).isSymbolicLink()).toBe(true);
  utimesSync(path('real.json'), 0, 0);
  await run(`${SPLIT} -o link.json`);
  expect(statSync(path('real.json'))).toMatchObject({ mtimeMs: 0, mode: 0o100660 });
});

test('writes a long text whole, whatever the width of its characters', async () => {
  const text = JSON.stringify(api({}, { 'x-text': 'aé€😀'.repeat(200_000) }));
  const { run, read } = project({ 'openapi.json': text });
  await run('prune -o a.json');
  expect(read('a.json') === text).toBe(true);
});

test.skipIf(!existsSync('/dev/full'))('a write that fails at the last move leaves nothing behind', async () => {
  const { run, folder } = project({ 'openapi.json': EXPORT, 'a.yaml': 'outputs: [file: /dev/full, file: b.json]' });
  expect(await run('run --config a.yaml')).toMatchObject({
    code: 2,
    stderr: 'error: cannot write /dev/full: no space left on device. Nothing was written.\n',
  });
  expect(readdirSync(folder)).toEqual(['a.yaml', 'openapi.json']);
});

test.each([
  ['split --tag pubic', /Did you mean "public"\? The audiences are: internal, partner, public/],
  ['split --tag public --exclude-tag public', /would be empty/],
  ['split --tag public --match some', /--match is one of all, any/],
  ['split --each', /--out-dir/],
  ['remove-operations', /no selector/],
  ['remove-operations --path /boks --strict', /Did you mean "\/books"/],
  ['prune missing.json', /cannot read missing.json/],
  ['prune -o openapi.json/a.json', /cannot write/],
  ['prune --nope', /unknown option/],
])('%s is exit 2', async (line, message) => {
  expect(await project().run(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('split --each keeps each tag in the folder, and apart from the others', async () => {
  const tags = ['../up', 'a/b', 'a-b', 'A-B', ''];
  const paths = Object.fromEntries(tags.map((tag, i) => [`/${i}`, { get: { ...ok, 'x-apiplatform-tag': tag } }]));
  const { run, path, read } = project({ 'openapi.json': JSON.stringify(api({ ...paths, '/none': { get: ok } })) });
  expect((await run('split --each --out-dir out')).stderr).toContain('1 operation with no mark');
  const files = readdirSync(path('out')).map((name) => [name, Object.keys(JSON.parse(read(`out/${name}`)).paths)]);
  expect(Object.fromEntries(files)).toEqual({
    'up.json': ['/0'],
    'a-b-3.json': ['/1'],
    'a-b-2.json': ['/2'],
    'A-B.json': ['/3'],
    'tag.json': ['/4'],
  });
  expect(existsSync(path('up.json'))).toBe(false);
});

test('info counts the operations of each tag', async () => {
  const { run } = project();
  const report = JSON.parse((await run('info --report json')).stdout);
  expect(report).toMatchObject({ openapi: '3.1.0', counts: { operations: 14, schemas: 28 } });
  expect(report.tags).toContainEqual({ name: 'public', operations: 4 });
  expect((await run('info')).stdout).toContain('public: 4 operations');
});

test('keeps a $ref to another file, with a warning', async () => {
  const text = JSON.stringify(api({ '/a': { get: { responses: { 200: { $ref: 'other.yaml#/Ok' } } } } }));
  expect(await project().run('prune', { stdin: text })).toEqual({
    code: 0,
    stdout: text,
    stderr: expect.stringContaining('warning: "other.yaml#/Ok"'),
  });
});

test.each([...decorators.map(({ definition }) => definition.name), 'run', 'init', 'check', 'info', 'diff', 'validate'])(
  'the help of %s has an example',
  async (name) => {
    expect((await project({}).run([name, '--help'])).stdout).toContain(`Example:\n  oas-tool ${name} `);
  },
);

describe('files as people have them', () => {
  const utf16 = Buffer.from(`\ufeff${EXPORT}`, 'utf16le');
  test.each([
    ['a byte-order mark', `\ufeff${EXPORT}`, false],
    ['UTF-16', utf16, false],
    ['big-endian UTF-16', Buffer.from(utf16).swap16(), false],
    ['PHP notices', `\nDeprecated: Foo::bar() in {closure} on line 3\n${EXPORT}`, true],
    ['a notice on the same line', `Container php-1 Running ${EXPORT}`, true],
    ['a JSON log line', `{"message":"Deprecated","level":200}\n${EXPORT}`, true],
    ['notices as HTML', `<br />\n<b>Deprecated</b>: old<br />\n${EXPORT}`, true],
    ['chatter on both sides', `[+] Running 1/1\n${EXPORT} Container php-1 Stopped\n`, true],
  ])("%s gives the clean file's result", async (_, stdin, warns) => {
    const { run } = project();
    const { stdout, stderr } = await run(SPLIT, { stdin });
    expect(stdout).toBe((await run(SPLIT)).stdout);
    expect(stderr.includes('warning')).toBe(warns);
  });

  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join('\n');
  test.each([
    ['', 'in:1:1: the file is empty'],
    ['{\n"openapi": "3.', 'in:2:15: the JSON ends too early'],
    ['{\n"a": 1,\n}', 'in:3:1: invalid JSON'],
    ['a: 1\n b: 2\n', 'in:2:3: invalid YAML'],
    ['{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> b\n}', 'in:2:1: git conflict markers'],
    ['```yaml\nopenapi: 3.1.0\n```\n', 'in:1:1: a Markdown code fence'],
    ['openapi:\u00a03.1.0\ninfo: {}\n', 'in:1:9: a no-break space'],
    ['<!DOCTYPE html>\n<html></html>', 'an HTML page'],
    ['{"@type": "hydra:ApiDocumentation"}', 'Hydra documentation'],
    ['{"code": 401, "message": "JWT Token not found"}', 'error response ("JWT Token not found")'],
    ['{"swagger": "2.0"}', 'Swagger 2.0, and only OpenAPI 3 is supported. Export version 3'],
    ['{"a": 1,\n"\\u0061": 2}', 'in:2:1: duplicate key "a"'],
    [
      `{${Array.from({ length: 40 }, (_, i) => `"k${i}": {"k3": 1},`).join('')}\n"k3": 2}`,
      'in:2:1: duplicate key "k3"',
    ],
    ["200: a\n'200': b\n", 'in:2:1: duplicate key "200"'],
    [Buffer.from('openapi: 3.1.0\na: caf\xe9\n', 'latin1'), 'in:2: the bytes here are not valid UTF-8'],
    ['a: 1\n---\nb: 2\n', 'in:2:1: several YAML documents'],
    [`${EXPORT}\n${EXPORT}`, 'more JSON follows'],
    [`{"a": ${'['.repeat(100_000)}`, 'limit of 256 levels'],
    [`a: ${'['.repeat(100_000)}`, 'limit of 256 levels'],
    [`a0: &a0 x\n${laughs}`, 'aliases expanded'],
    [`a: [${'a,'.repeat(1_000_000)}]`, "YAML's limit"],
    ['a: &a [*a]', 'no finished anchor'],
  ])('refusal %#', async (content, message) => {
    const { run, read } = project({ in: content, out: 'as it was' });
    expect(await run('prune in -o out')).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(read('out')).toBe('as it was');
  });

  test.each(['prune', 'dedupe-schemas', 'validate', 'repair', 'diff a.json'])(
    '%s follows a long $ref chain',
    async (line) => {
      const to = (i) => ({ $ref: `#/components/schemas/S${i}` });
      const schemas = Object.fromEntries(Array.from({ length: 15_000 }, (_, i) => [`S${i}`, i > 0 ? to(i - 1) : {}]));
      const get = { responses: { 200: { description: '', content: { 'a/a': { schema: to(14_999) } } } } };
      const { run } = project({ 'a.json': JSON.stringify(api({ '/a': { get } }, { components: { schemas } })) });
      expect((await run(`${line} a.json`)).code).toBe(0);
    },
  );
});

describe('in a pipe', () => {
  const shell = (script) => {
    const { folder, path } = project();
    const prelude = 'oas() { "$NODE" "$BIN" "$@"; }; ';
    const env = { ...process.env, NODE: process.execPath, BIN };
    return {
      ...spawnSync('bash', ['-c', prelude + script], { cwd: folder, env, encoding: 'utf8' }),
      isWritten: existsSync(path('out.json')),
    };
  };

  test.each([
    'split --tag pubic',
    'split --tga public',
    'splt',
    'split no.json --tag public',
    'split --exclude-tag nobody --strict',
  ])('a failure of `%s` fails every later command', (first) => {
    expect(shell(`oas ${first} </dev/null | oas prune | oas prune -o out.json`)).toMatchObject({
      status: 2,
      isWritten: false,
    });
  });

  test('an empty pipe falls back to the file, and says so', () => {
    expect(shell(': | oas prune --strict -o out.json')).toMatchObject({
      status: 0,
      isWritten: true,
      stderr: expect.stringContaining('the pipe is empty, so openapi.json is read'),
    });
  });
});

describe('PHP notices around YAML', () => {
  const yaml = 'openapi: 3.1.0\npaths: {}\n';
  const notice = '\nDeprecated: Old code in /srv/Kernel.php on line 3\n';
  test.each([
    notice + yaml,
    yaml + notice,
    `${notice}PHP Warning:  a: b in /srv/a.php\nStack trace:\n#0 {main}\n${yaml}${notice}${notice}`,
    `<br />\n<b>Notice</b>: old<br />\n${yaml}`,
    `2025-01-01T10:00:00+00:00 [info] User Deprecated: old\n${yaml}`,
  ])('are skipped in %j', async (stdin) => {
    expect(await project({}).run('prune', { stdin })).toEqual({
      code: 0,
      stdout: yaml,
      stderr: expect.stringContaining('skipped text around the YAML'),
    });
  });

  test('are refused inside it, on the right line', async () => {
    const { run } = project({});
    expect((await run('prune', { stdin: `${yaml + notice}tags: []\n` })).stderr).toContain(
      'stdin:4:1: a PHP notice stands inside',
    );
    expect((await run('prune', { stdin: `${notice + yaml}paths: {}\n` })).stderr).toContain('stdin:5:1: duplicate key');
  });
});

test('why gives each operation its shortest chain', async () => {
  const schemas = {
    Book: { properties: { editor: ref('Employee'), shelf: ref('Shelf') } },
    Shelf: { properties: { keeper: ref('Employee') } },
    Employee: { properties: { pay: ref('Salary'), books: { items: ref('Book') } } },
    Salary: {},
    Spare: {},
  };
  const paths = { '/books': { get: { responses: { 200: body({ 'a/a': 'Book' }) } }, put: ok } };
  const { run } = project({ 'openapi.json': JSON.stringify(api(paths, { components: { schemas } })) });
  expect((await run('why Salary')).stdout).toBe(
    'Uses of Salary: 1\n  - GET /books: response 200 → Book.editor → Employee.pay → Salary\n',
  );
  expect(JSON.parse((await run('why Spare --report json')).stdout)).toEqual({ schema: 'Spare', chains: [] });
  expect(await run('why Salry')).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean "Salary"?') });
});
