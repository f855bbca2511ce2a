import { readFileSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { api, ok, ref, returning } from '../support/api.js';
import { opened, soon } from '../support/browser.js';
import { EXPORT, project } from '../support/cli.js';
import { corpus } from '../support/corpus.js';
import { exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'outputs: [{ file: [docs/index.html, docs/api.json], page: portal }]';
const LOGO =
  '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" width="90" height="9"><rect width="90" height="9"/></svg>';
const EMBEDDED = `data:image/svg+xml;base64,${btoa(LOGO)}`;
const MARKUP = '</script><script>window.broken = 1</script><!--';

const withInfo = (info, paths = { '/a': { get: ok } }, rest = {}) =>
  api(paths, { info: { title: 'Shop', version: '1', ...info }, ...rest });

async function built(document, files = {}) {
  const text = typeof document === 'string' ? document : JSON.stringify(document);
  const place = gitProject({ 'openapi.json': text, 'oas-tool.config.yaml': CONFIG, 'logo.svg': LOGO, ...files });
  const { code, stderr } = await place.run('run');
  expect(code, stderr).toBe(0);
  return { ...place, said: stderr, file: place.path('docs/index.html'), html: place.read('docs/index.html') };
}

test('the flag and the key give the same bytes, which hold the document as it is', async () => {
  const { run, read } = await built(EXPORT, { 'oas-tool.config.yaml': `steps: [sort]\n${CONFIG}` });
  expect((await run('sort openapi.json --to html --page portal')).stdout).toBe(read('docs/index.html'));
  expect(JSON.parse((await run('sort docs/index.html')).stdout)).toEqual(JSON.parse(read('docs/api.json')));
  await run('split openapi.json --each --out-dir out --to html --page portal');
  expect(read('out/public.html')).toContain('Redoc.init');
  expect(read('out/public.html')).not.toMatch(/\/secrets/);
});

test.each([
  ['sort -o api.json --page portal', '', '--page is for an HTML file'],
  ['run', 'outputs: [{ file: api.md, page: portal }]', 'page is for an HTML file'],
  ['run', 'outputs: [{ file: a.html, page: portl }]', 'Did you mean "portal"?'],
  ['run', 'outputs: [{ file: a.txt, to: pdf }]', 'to is one of json, yaml, html, markdown'],
])('refuses %s %s', async (line, config, message) => {
  const { run } = project({ 'openapi.json': EXPORT, ...(config && { 'oas-tool.config.yaml': config }) });
  expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('check sees a stale portal, and compares it with a revision', async () => {
  const { run, write, commit } = await built(exportWith('/a', '/b'), {
    'oas-tool.config.yaml': 'outputs: [{ file: docs/index.html, page: portal }]',
  });
  commit();
  write('openapi.json', exportWith('/a'));
  const removal = { code: 1, stdout: expect.stringContaining('GET /b: removed') };
  expect(await run('check')).toMatchObject(removal);
  await run('run');
  expect(await run('check --against HEAD')).toMatchObject(removal);
});

describe('a picture', () => {
  test.each([
    '![a](logo.svg)',
    '![a](<./logo.svg> "Title")',
    '<img width="9" src=\'log%6f.svg?v=2\'>',
    '![a][Logo]\n\n[logo]: logo.svg',
  ])('written as %s is embedded in the portal alone', async (description) => {
    const { html, said, read } = await built(withInfo({ description }));
    expect(html).toContain(EMBEDDED);
    expect(said).not.toContain('warning');
    expect(JSON.parse(read('docs/api.json')).info.description).toBe(description);
  });

  test('in code is left alone', async () => {
    const { html, said } = await built(withInfo({ description: '`![a](logo.svg)`\n\n```\n![b](gone.png)\n```' }));
    expect([html.includes(EMBEDDED), said.includes('warning')]).toEqual([false, false]);
  });

  test.each([
    ['gone.png', 'there is no such file'],
    ['https://example.invalid/a.png', 'the portal makes no request'],
    ['/logo.svg', 'has to be relative'],
    ['../logo.svg', 'lies outside the repository'],
    ['notes.png', 'it is not PNG'],
  ])('%s is left out with a warning', async (url, cause) => {
    const { html, said, run } = await built(withInfo({ 'x-logo': { url } }), { 'notes.png': 'SECRET=1' });
    expect(said).toMatch(new RegExp(`warning: .*the picture ${url} is left out: .*${cause}`));
    expect(html).not.toContain(btoa('SECRET=1'));
    expect((await run('run --strict')).code).not.toBe(0);
  });

  test('behind a link that leaves the project is not read', async () => {
    const { run, path, read } = await built(withInfo({ description: '![a](link.svg)' }));
    symlinkSync(project({ 'logo.svg': LOGO }).path('logo.svg'), path('link.svg'));
    expect((await run('run')).stderr).toContain('lies outside');
    expect(read('docs/index.html')).not.toContain(EMBEDDED);
  });

  test('that has changed makes the portal stale, and --staged reads the staged one', async () => {
    const { run, write, commit, git } = await built(withInfo({ 'x-logo': { url: 'logo.svg' } }));
    commit();
    write('logo.svg', LOGO.replace('90', '80'));
    expect([(await run('check')).code, (await run('check --staged')).code]).toEqual([1, 0]);
    git('add', 'logo.svg');
    expect(await run('check --staged')).toMatchObject({ code: 1, stdout: expect.stringContaining('a picture') });
  });
});

describe('in a browser', () => {
  const operation = (tag, summary, fields) => ({
    ...ok,
    tags: [tag],
    summary,
    operationId: summary.split(' ')[0],
    ...fields,
  });
  const shop = (openapi) =>
    withInfo(
      {
        title: MARKUP,
        'x-logo': { url: 'logo.svg', altText: 'Our logo' },
        description:
          '## Getting started\n\nAn array<int> ![Plan](logo.svg) ![Far](https://example.invalid/a.png) <img src=x onerror="window.broken = 1">',
      },
      {
        '/books': {
          get: operation('Book', 'List books', {
            responses: { ...returning(ref('Book')).responses, 404: { $ref: 'https://example.invalid/a.json#/Gone' } },
            'x-codeSamples': [{ lang: 'PHP', source: '$api->books();' }],
          }),
        },
        '/teas': {
          get: operation('Tea', 'Brew oolong', { description: MARKUP }),
          post: { ...ok, summary: 'Untagged call' },
        },
      },
      {
        openapi,
        servers: [{ url: 'https://api.example.invalid' }],
        'x-tagGroups': [{ name: 'Reading', tags: ['Book'] }],
        components: {
          schemas: { Book: { type: 'object', properties: { shelfMark: { type: 'string' }, lost: ref('Lost') } } },
        },
      },
    );
  const menuOf = (page) => page.locator('[role=menuitem] > label > span:not([type])').allTextContents();

  test.for(['3.0.3', '3.1.0', '3.2.0'])(
    'shows all of OpenAPI %s, runs none of it, and loads nothing',
    async (openapi, { skip }) => {
      const { file, read } = await built(shop(openapi));
      const { page, requests } = await opened(file, skip);
      await soon(async () =>
        expect(await menuOf(page)).toEqual([
          'Getting started',
          'Reading',
          'Book',
          'List books',
          'Other',
          'Tea',
          'Brew oolong',
          'Other',
          'Untagged call',
        ]),
      );
      expect(await page.locator('h1').first().textContent()).toContain(MARKUP);
      await page.getByText('An array<int>').waitFor();
      await page.getByText('shelfMark').first().waitFor();
      for (const name of ['Our logo', 'Plan'])
        expect(await page.getByAltText(name).evaluate((picture) => picture.naturalWidth)).toBe(90);

      expect((await page.getByRole('tab').allTextContents()).slice(0, 2)).toEqual(['PHP', 'curl']);
      await page.getByRole('tab', { name: 'curl' }).first().click();
      await page.getByText('curl https://api.example.invalid/books').waitFor();

      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByText('Download', { exact: true }).click(),
      ]);
      expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual(JSON.parse(read('docs/api.json')));
      expect([await page.evaluate('window.broken'), requests]).toEqual([undefined, []]);
    },
  );

  test('shows the methods and the nested tags of 3.2', async ({ skip }) => {
    const paths = {
      '/a': {
        query: operation('Book', 'Find books'),
        additionalOperations: { PURGE: operation('Book', 'Purge books') },
      },
    };
    const tags = [
      { name: 'shop', summary: 'The shop' },
      { name: 'Book', summary: 'Books', parent: 'shop' },
    ];
    const { page } = await opened((await built(api(paths, { openapi: '3.2.0', tags }))).file, skip);
    await soon(async () => expect(await menuOf(page)).toEqual(['The shop', 'Books', 'Find books', 'Purge books']));
    await page.getByText('curl -X PURGE').waitFor();
  });

  test('follows a link to an operation, and finds one', async ({ skip }) => {
    const { file } = await built(shop('3.1.0'));
    const { page } = await opened(file, skip, `${pathToFileURL(file)}#tag/Tea/operation/Brew`);
    await soon(async () =>
      expect((await page.getByRole('heading', { name: 'Brew oolong' }).boundingBox()).y).toBeLessThan(400),
    );
    await page.getByRole('textbox', { name: 'Search' }).fill('books');
    await page.locator('[data-role="search:results"]').getByText('List books').click();
    await soon(() => expect(page.url()).toMatch(/#tag\/Book\/operation\/List$/));
  });

  test.for([{ name: 'the bookshop', text: EXPORT }, ...corpus.filter(({ name }) => !name.includes('history'))])(
    "shows a sample for each operation of $name, within a phone's width",
    { timeout: 180_000 },
    async ({ text }, { skip }) => {
      const { file, html } = await built(text);
      const { page, requests } = await opened(file, skip);
      await page.setViewportSize({ width: 375, height: 700 });
      await page.getByRole('tab', { name: 'curl' }).first().waitFor({ timeout: 120_000 });
      expect(await page.locator('[role=tab]:text-is("curl")').count()).toBeGreaterThanOrEqual(
        html.match(/"source": "curl /g).length,
      );
      expect([await page.evaluate('document.documentElement.scrollWidth'), requests]).toEqual([375, []]);
    },
  );
});
