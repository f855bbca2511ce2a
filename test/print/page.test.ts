import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { api, body, ok } from '../support/api.js';
import { onPath, opened, soon } from '../support/browser.js';
import { project } from '../support/cli.js';
import { skipBecause } from '../support/tools.js';

const ATTACK = '</script><script>window.broken = 1</script><!--';
const CONFIG = 'outputs: [{ file: index.html, steps: [split: { tag: public }, jwt] }]';

const shop = (openapi) =>
  JSON.stringify(
    api(
      {
        '/books': {
          get: {
            summary: ATTACK,
            'x-apiplatform-tag': 'public',
            responses: {
              200: body({ 'application/json': 'Book' }),
              404: { $ref: 'https://example.invalid/a.json#/Gone' },
            },
          },
        },
        '/payroll': { get: { ...ok, 'x-apiplatform-tag': 'internal' } },
      },
      {
        openapi,
        servers: [{ url: 'https://api.example.invalid' }],
        info: {
          title: `</title>${ATTACK}`,
          version: '1',
          description: '![a](https://example.invalid/a.png) <img src=x onerror="window.broken = 1">',
        },
        components: {
          schemas: { Book: { type: 'object', properties: { shelfMark: { type: 'string' } } } },
          securitySchemes: { Sso: { type: 'openIdConnect', openIdConnectUrl: 'https://example.invalid/sso' } },
        },
      },
    ),
  );

async function pageOf(document) {
  const { run, path } = project({ 'openapi.json': JSON.stringify(document) });
  await run('prune -o index.html');
  return path('index.html');
}

test.for(['3.0.3', '3.1.0', '3.2.0'])(
  'in a browser, the page shows OpenAPI %s and loads nothing',
  async (openapi, { skip }) => {
    const { run, path } = project({ 'openapi.json': shop(openapi), 'oas-tool.config.yaml': CONFIG });
    await run('run');
    const { page, requests } = await opened(path('index.html'), skip);

    await page.getByRole('button', { name: 'Authorize', exact: true }).waitFor();
    expect(await page.locator('.opblock-summary-path').allTextContents()).toEqual([
      '/books',
      '/jwt/token',
      '/jwt/token/refresh',
    ]);
    await page.getByText(ATTACK, { exact: true }).click();
    await page.locator('.opblock-body').getByText('shelfMark').first().waitFor();
    expect([await page.evaluate('window.broken'), await page.title(), requests]).toEqual([
      undefined,
      `</title>${ATTACK}`,
      [],
    ]);

    await page.getByRole('button', { name: 'Try it out' }).click();
    await page.getByRole('button', { name: 'Execute' }).click();
    await soon(() =>
      expect(requests).toEqual([{ url: 'https://api.example.invalid/books', accept: 'application/json' }]),
    );
    expect(await page.getByRole('note').count()).toBe(0);
  },
);

const TEAS = api(
  {
    '/teas': {
      get: {
        responses: { 200: { description: 'OK', content: { 'application/ld+json': {}, 'application/json': {} } } },
      },
    },
  },
  { servers: [{ url: '/' }] },
);

async function tryOut(page) {
  await page.getByText('/teas').click();
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.getByRole('button', { name: 'Execute' }).click();
}

test('a served page calls its own host, and sends the Accept that it shows', async ({ skip }) => {
  const { page, requests } = await opened(await pageOf(TEAS), skip, 'https://shop.example.invalid/docs/');
  await tryOut(page);
  const url = 'https://shop.example.invalid/teas';
  await soon(() => expect(requests).toEqual([{ url, accept: 'application/ld+json' }]));
  expect(await page.getByLabel('Media Type').inputValue()).toBe('application/ld+json');
  await page.getByLabel('Media Type').selectOption('application/json');
  await page.getByRole('button', { name: 'Execute' }).click();
  await soon(() => expect(requests[1]).toEqual({ url, accept: 'application/json' }));
  expect(await page.getByRole('note').count()).toBe(0);
});

test.for(['3.0.3', '3.1.0'])('from the disk, a page of %s says why it cannot call "/"', async (openapi, { skip }) => {
  const { page, requests } = await opened(await pageOf({ ...TEAS, openapi }), skip);
  expect(await page.getByRole('note').textContent()).toContain('opened from the disk');
  await tryOut(page);
  await page.locator('.live-responses-table').getByText('opened from the disk').waitFor();
  expect(requests).toEqual([]);
});

test('a long page holds every operation, follows a link to one, and filters by path or summary', async ({ skip }) => {
  const operation = (i) => ({ ...ok, operationId: `op${i}`, summary: `Lists kind ${i}.`, tags: [`Tag${i % 20}`] });
  const paths = Array.from({ length: 160 }, (_, i) => [`/things${i}/all`, { get: operation(i) }]);
  const file = await pageOf(api(Object.fromEntries(paths)));
  const { page } = await opened(file, skip, `${pathToFileURL(file)}#/Tag19/op159`);
  const shown = () => page.locator('.opblock-summary-path').allTextContents();
  await soon(async () => expect(await shown()).toHaveLength(160));
  await soon(async () => expect((await page.locator('.opblock.is-open').boundingBox()).y).toBeLessThan(720));
  await page.getByPlaceholder('Filter').fill('KIND 77.');
  await soon(async () => expect(await shown()).toEqual(['/things77/all']));
  await page.getByPlaceholder('Filter').fill('things15/');
  await soon(async () => expect(await shown()).toEqual(['/things15/all']));
});

test('the same input gives the same page, and check reads the document out of it', async () => {
  const { run, read, write } = project({ 'openapi.json': shop('3.1.0'), 'oas-tool.config.yaml': CONFIG });
  await run('run');
  expect(read('index.html')).not.toContain('payroll');
  expect((await run('check')).code).toBe(0);
  write('openapi.json', shop('3.1.0').replace('shelfMark', 'isbn'));
  expect(await run('check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Book.shelfMark: property removed'),
  });
});

test('says that it cannot show a picture, in a note that leaves a strict run passing', async () => {
  const { run } = project({
    'openapi.json': shop('3.1.0').replace(
      'https://example.invalid/a.json#/Gone',
      '#/paths/~1payroll/get/responses/200',
    ),
  });
  expect(await run('sort -o index.html --strict')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('cannot show https://example.invalid/a.png, x. A portal embeds'),
  });
});

test('every command reads a page as the JSON in it', async () => {
  const { run, read } = project();
  await run('sort -o page.html');
  await run('sort page.html -o plain.json');
  expect(read('plain.json')).toMatch(/^\{\n.*\}\n$/s);
  expect(JSON.parse(read('plain.json'))).toEqual(JSON.parse((await run('sort openapi.json')).stdout));
  for (const line of ['info', 'why Error', 'validate --report json', 'split --tag public']) {
    const { stdout } = await run(`${line} plain.json`);
    expect(await run(`${line} page.html`), line).toMatchObject({ code: 0, stdout });
  }
  expect((await run('diff plain.json -', { stdin: read('page.html') })).stdout).toContain('no changes');
});

const SYMFONY = ['Serializer', 'HttpFoundation'].map((name) => `/usr/share/php/Symfony/Component/${name}/autoload.php`);

test("the docs' PHP class serves the built file to a request, and the export to the console", async ({ skip }) => {
  skipBecause(
    onPath('php') && SYMFONY.every(existsSync)
      ? undefined
      : "skipped: needs Debian's php-cli, php-symfony-serializer and php-symfony-http-foundation",
    skip,
  );
  const built = {
    openapi: '3.1.0',
    paths: { '/a': { get: { security: [{}], responses: { 200: { content: { 'a/a': { schema: {} } } } } } } },
    tags: [],
    'x-map': { 0: 'a' },
  };
  const { folder } = project({
    'built.json': JSON.stringify(built),
    'class.php': /```php\n(.*?)```/s.exec(readFileSync('docs/serving.md', 'utf8'))[1],
    'main.php': String.raw`<?php
      use Symfony\Component\{HttpFoundation as Http, Serializer};
      ${[...SYMFONY, 'class.php'].map((file) => `require '${file}';`).join(' ')}
      $inner = new class implements Serializer\Normalizer\NormalizerInterface {
        function normalize($data, $format = null, array $context = []): array { return ['from' => 'export']; }
        function supportsNormalization($data, $format = null, array $context = []): bool { return $data instanceof stdClass; }
        function getSupportedTypes(?string $format): array { return ['*' => false]; }
      };
      $requests = new Http\RequestStack();
      $serializer = new Serializer\Serializer([new App\OpenApi\BuiltDocumentNormalizer($inner, $requests, 'built.json')], [new Serializer\Encoder\JsonEncoder()]);
      echo $serializer->serialize(new stdClass(), 'json'), "\n";
      $requests->push(new Http\Request());
      echo $serializer->serialize(new stdClass(), 'json');`,
  });
  const { stdout, stderr } = spawnSync('php', ['main.php'], { cwd: folder, encoding: 'utf8' });
  expect(
    stdout.split('\n').map((line) => JSON.parse(line)),
    stderr,
  ).toEqual([{ from: 'export' }, built]);
});
