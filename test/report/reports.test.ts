import { expect, test } from 'vitest';
import { REPORT_FORMATS, render } from '../../src/report/index.js';
import { api, ok, ref, returning } from '../support/api.js';
import { changesBetween } from '../support/changes.js';
import { project } from '../support/cli.js';

const exportWith = (...paths) => JSON.stringify(api(Object.fromEntries(paths.map((path) => [path, { get: ok }]))));
const changed = (files = {}) =>
  project({ 'a.json': exportWith('/pens', '/books'), 'b.json': exportWith('/maps'), ...files });

test.each([
  ['text', 'GET /<b>|\\u000a::x%: added'],
  ['markdown', 'GET /&lt;b&gt;\\|\\\\u000a::x%: added'],
  ['github', '::notice file=b%2C.json,line=1,col=82,title=operation-added::GET /<b>|%0A::x%25: added'],
  ['json', '"operations": [\n        "GET /<b>|\\n::x%"'],
])("the %s report escapes the document's text", async (format, expected) => {
  const { run } = project({ 'a.json': exportWith(), 'b,.json': exportWith('/<b>|\n::x%') });
  expect((await run(`diff a.json b,.json --report ${format}`)).stdout).toContain(expected);
});

test('text starts with the totals, then the breaking changes by resource', async () => {
  const { stdout } = await changed().run('diff a.json b.json');
  expect(stdout.split('\n').filter((line) => /^\S/.test(line))).toEqual([
    'a.json → b.json: 3 changes: 2 breaking, 0 warnings, 1 info',
    'Breaking changes',
    '# books',
    '# pens',
    'Other changes',
    '# maps',
  ]);
});

test.each(REPORT_FORMATS)('--level hides the lower levels from the %s report', async (format) => {
  const { code, stdout } = await changed().run(`diff a.json b.json --level warning --report ${format}`);
  expect([code, stdout.includes('/books'), stdout.includes('/maps')]).toEqual([1, true, false]);
});

test("the config's levels change an id's level, and refuse an unknown id", async () => {
  const levels = async (text) => changed({ 'oas-tool.config.yaml': `levels: { ${text} }` }).run('diff a.json b.json');
  expect(await levels('operation-removed: warning')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('0 breaking, 2 warnings'),
  });
  expect((await levels('operation-removed: info, operation-added: breaking')).stdout).toContain(
    '1 breaking, 0 warnings, 2 info',
  );
  expect(await levels('operation-remove: info')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"operation-removed"?'),
  });
});

test.each(['json', 'github', 'gitlab', 'junit'])(
  "with the %s report, the job's log names what fails",
  async (format) => {
    const { stderr } = await changed().run(`diff a.json b.json --report ${format}`);
    expect([stderr.includes('GET /books: removed'), stderr.includes('/maps')]).toEqual([true, false]);
  },
);

test('Markdown fits a comment, keeps the breaking changes and says what it left out', async () => {
  const many = Array.from({ length: 2000 }, (_, i) => `/é/${i}`);
  const { stdout } = await changed({ 'b.json': exportWith(...many) }).run('diff a.json b.json --report markdown');
  const leftOut = Number(/Left out to fit a comment: (\d+) changes: 0 breaking/.exec(stdout)[1]);
  expect(Buffer.byteLength(stdout)).toBeLessThan(65_536);
  expect([stdout.match(/operation-removed/g).length, stdout.match(/operation-added/g).length + leftOut]).toEqual([
    2, 2000,
  ]);
});

test('JUnit fails what the command fails on, and GitLab gets a fingerprint for each finding', async () => {
  const { run } = changed();
  expect((await run('diff a.json b.json --report junit')).stdout).toContain('tests="3" failures="2"');
  expect((await run('diff a.json b.json --report junit --fail-on never')).stdout).toContain('tests="3" failures="0"');
  expect((await run('diff a.json a.json --report junit')).stdout).toContain('tests="1" failures="0"');
  const issues = JSON.parse((await run('diff a.json b.json --report gitlab')).stdout);
  expect(issues[0]).toMatchObject({
    check_name: 'operation-removed',
    severity: 'critical',
    location: { path: 'b.json', lines: { begin: 1 } },
  });
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(3);
});

test.each([
  'info b.json',
  'split b.json --tag no',
  'prune b.json -o c.json',
  'validate b.json',
  "why '::error::a ::error::b ##vso[task.complete] ##[error]' b.json",
  ...['text', 'markdown', 'json', 'junit'].map((format) => `diff a.json b.json --report ${format}`),
])('no text of the document gives a CI runner a command in `%s`', async (line) => {
  const attack = '::error::a\n::error::b ##vso[task.complete] ##[error]';
  const get = { ...ok, tags: [attack], 'x-apiplatform-tag': attack, requestBody: { $ref: attack } };
  const document = api(
    { [attack]: { get } },
    { info: { title: attack, version: '' }, components: { schemas: { [attack]: {} } } },
  );
  const { stdout, stderr } = await changed({ 'b.json': JSON.stringify(document) }).run(line);
  expect(stdout + stderr).toContain('error::b');
  expect(stdout + stderr).not.toMatch(/^\s*::|##(vso)?\[/m);
});

test('on a terminal, a validation error shows its line', async () => {
  const { run } = project({
    'openapi.yaml': 'openapi: 3.1.0\ninfo: { title: a, version: b }\npaths:\n  /a: { gett: {} }\n',
  });
  expect((await run('validate', { isTTY: true })).stdout).toContain(
    '      4 |   /a: { gett: {} }\n        |         ^\n',
  );
  expect((await run('validate')).stdout).not.toContain(' | ');
});

test('Markdown has a short heading, and no column that repeats another', async () => {
  const { stdout } = await changed().run('diff a.json b.json --report markdown --level breaking');
  expect(stdout.split('\n').filter((line) => /^[#|]/.test(line))).toEqual([
    '### b.json',
    '#### Breaking changes',
    '| What | Where | Id |',
    '|---|---|---|',
    expect.stringMatching(/^\| GET \/books: removed \| line [\d:]+ \| operation-removed \|$/),
    expect.stringContaining('GET /pens'),
  ]);
});

test.each(['text', 'markdown'] as const)('the %s report lists a change of several outputs once', (format) => {
  const section = (file, paths, isAccepted = false) => ({
    name: file,
    title: file,
    isFailure: !isAccepted,
    items: changesBetween(JSON.parse(exportWith(...paths)), api({})).map((change) => ({
      ...change,
      ...(isAccepted && { level: 'info', isAccepted }),
      place: { file, line: 7, column: 1 },
    })),
  });
  const sections = [section('a', ['/pens']), section('b', ['/pens', '/maps']), section('c', ['/pens'], true)];
  const report = render(sections, format, { fromRoot: String, failsOn: [] });
  expect(report.match(/GET \/\w+: removed/g)).toEqual(['pens', 'maps', 'pens'].map((name) => `GET /${name}: removed`));
  expect(report).toMatch(/7, b:7.*Listed above, with another output: 1 change\./s);
});

test.each([
  [100, false],
  [5000, true],
])('Markdown names the %i fields of one entry, or says that it does not', async (length, isCut) => {
  const fields = Object.fromEntries(Array.from({ length }, (_, index) => [`field${index}`, {}]));
  const having = (properties) =>
    JSON.stringify(
      api({ '/a': { get: returning(ref('Book')) } }, { components: { schemas: { Book: { properties } } } }),
    );
  const { stdout } = await project({ 'a.json': having(fields), 'b.json': having({}) }).run(
    'diff a.json b.json --report markdown',
  );
  expect(stdout).toContain('Book.field0');
  expect([stdout.includes('Cut short'), stdout.match(/Book\.field/g).length < length]).toEqual([isCut, isCut]);
});
