import { describe, expect, test } from 'vitest';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';
import { referenceOf } from '../support/reference.js';

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const PORTAL = '-o a.html --page portal';

describe('what is marked x-internal', () => {
  const marked = (mark) => {
    const schemas = { Book: { type: 'object', properties: { title: {}, margin: { 'x-internal': mark } } } };
    const document = api({ '/a': { get: returning(ref('Book'), { tags: ['Book'] }) } }, { components: { schemas } });
    return project({ 'openapi.json': JSON.stringify(document) });
  };

  test.each(['-o a.md', PORTAL])('is a warning after a split, and else a note, with %s', async (output) => {
    const { code, stderr } = await marked(true).run(`split --by tags --tag Book --strict ${output}`);
    expect(code).toBe(2);
    expect(await marked(true).run(`sort --strict ${output}`)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('Book.margin'),
    });
    expect(stderr).toMatch(/marked x-internal, without that mark: Book\.margin\. .*`hide`/);
    expect((await marked(true).run(`hide --strict ${output}`)).code).toBe(0);
    expect((await marked(false).run(`sort --strict ${output}`)).code).toBe(0);
  });

  test('is none for Swagger UI', async () => expect((await marked(true).run('sort --strict -o a.html')).code).toBe(0));
});

describe('the logo and the groups', () => {
  const paths = { '/a': { get: { ...ok, tags: ['Order'] } }, '/b': { get: { ...ok, tags: ['Payroll'] } } };
  const shop = (root, info = {}) =>
    api(paths, { servers: [{ url: 'https://a.example' }], info: { title: 'Shop', version: '1', ...info }, ...root });

  test.each([{ 'x-logo': 'logo.svg' }, { 'x-Logo': { URL: 'logo.svg' } }])('%j is a logo', async (info) => {
    const { run, read } = project({ 'openapi.json': JSON.stringify(shop({}, info)), 'logo.svg': LOGO });
    expect((await run(`sort ${PORTAL}`)).stderr).not.toContain('logo');
    expect(read('a.html')).toContain(btoa(LOGO));
  });

  test.each([
    { 'x-taggroups': [{ name: 'Sales', tags: ['Order'] }] },
    { 'x-tag-group': [{ Name: 'Sales', tag: 'Order' }] },
  ])('%j is a group', async (root) => expect((await referenceOf(shop(root))).text).toContain('- Sales: [Order]'));

  test.each([
    [{ 'x-tagGroups': [{ name: 'A', tags: ['Orders'] }] }, {}, 'no operation has. Did you mean "Order"?'],
    [{ 'x-tagGroups': [{ name: 'A', items: ['Order'] }] }, {}, 'needs "name" and "tags"'],
    [{ 'x-tagGruops': [] }, {}, 'Did you mean "x-tagGroups"?'],
    [{ 'x-logo': 'logo.svg' }, {}, 'Did you mean "info.x-logo"?'],
    [{}, { 'x-tagGroups': [] }, 'not read under "info"'],
    [{}, { 'x-lgo': 'logo.svg' }, 'Did you mean "x-logo"?'],
    [{}, { 'x-logo': { src: 'logo.svg' } }, 'has no "url"'],
  ])('%j %j gets a note', async (root, info, note) =>
    expect((await referenceOf(shop(root, info), 'sort --strict')).said).toContain(note),
  );

  test('a group may name a tag that a split has removed', async () => {
    const steps =
      '[split: { by: tags, tag: Order }, merge: { fragment: { x-tagGroups: [{ name: HR, tags: [Payroll] }] } }]';
    const config = `outputs: [{ file: a.html, page: portal, steps: ${steps} }]`;
    const { run } = project({ 'openapi.json': JSON.stringify(shop({})), 'oas-tool.config.yaml': config });
    expect(await run('run')).toMatchObject({ code: 0, stderr: expect.not.stringContaining('no operation has') });
  });
});

test('a note names the file that it is about', async () => {
  const { run } = project({
    'openapi.json': JSON.stringify(api({ '/a': { get: ok } })),
    'oas-tool.config.yaml': 'outputs: [file: [api.json, api.md]]',
  });
  expect((await run('run')).stderr).toContain('note: api.md: the samples call');
});
