// The report of a check is about the API's changes, and not about files.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { object, text } from '../diff/documents.js';
import { api, ok, ref, returning } from '../support/api.js';
import { BIN } from '../support/cli.js';
import { gitProject } from '../support/repository.js';

const CONFIG = `outputs:
  - file: [full.json, full.yaml]
  - { file: [partner.json, partner.yaml], steps: [split: { tag: partner }] }
  - { file: [public.json, public.yaml], steps: [split: { tag: public }] }
`;

const marked = (operation, ...audiences) => ({ get: { ...operation, 'x-apiplatform-tag': audiences } });
const shop = (fields, paths = {}) =>
  JSON.stringify(
    api(
      { '/books': marked(returning(ref('Book')), 'partner', 'public'), ...paths },
      { components: { schemas: { Book: object(fields) } } },
    ),
    null,
    2,
  );

/** Three edits are staged, and the outputs are not built yet. */
async function edited(next = shop({ title: text, margin: text })) {
  const first = shop({ title: text, isbn: text }, { '/lists': marked(ok, 'public') });
  const place = gitProject({ 'oas-tool.config.yaml': CONFIG, 'openapi.json': first });
  await place.run('run');
  place.commit();
  place.write('openapi.json', next);
  place.git('add', '.');
  return place;
}

test('names what becomes public, then each edit once, then one count and one command that fixes it all', async () => {
  const { run, folder } = await edited();
  const { code, stdout } = await run('check --staged --against HEAD');
  expect([code, stdout.replace(/json:\d+/g, 'json:N')]).toEqual([
    1,
    `Newly published in partner.json, public.json
  field Book.margin

Breaking changes
  Book.isbn: property removed [property-dropped]
    in full.json:N, partner.json, public.json; affects GET /books
  GET /lists: removed [operation-removed]
    in full.json:N, public.json

full.json, partner.json, public.json are stale.
2 breaking changes since HEAD. If they are intended, fill in the reason and run:
  oas-tool run && oas-tool check --against HEAD --accept --reason '' && git add -- full.json full.yaml partner.json partner.yaml public.json public.yaml oas-tool.config.yaml
`,
  ]);
  const command = stdout.trim().split('\n').at(-1).replaceAll('oas-tool ', `'${process.execPath}' '${BIN}' `);
  expect(spawnSync('sh', ['-c', command], { cwd: folder }).status).toBe(0);
  expect((await run('check --staged --against HEAD')).code).toBe(0);
});

test('without a revision, a stale output names what it is about to publish, once', async () => {
  const { stdout } = await (await edited()).run('check');
  expect(stdout).toMatch(/^Newly published in partner.json, public.json\n.*are stale.\nRun: oas-tool run\n$/s);
  expect(stdout.match(/margin/g)).toHaveLength(1);
});

test('GitHub gets an annotation for each edit, JSON and --verbose keep every file, and the log gets the text', async () => {
  const { run } = await edited();
  const report = (flags) => run(`check --against HEAD ${flags}`);
  const [github, json] = [await report('--report github'), await report('--report json')];
  expect(github.stdout.match(/(?<=title=)[\w-]+/g)).toEqual(['output-stale', 'property-dropped', 'operation-removed']);
  expect(new Set(JSON.parse(json.stdout).changes.map(({ file }) => file)).size).toBe(6);
  expect((await report('--verbose')).stdout).toContain('public.yaml, compared with HEAD:public.yaml');
  const { stdout } = await report('');
  expect([github.stderr, json.stderr]).toEqual([stdout, stdout]);
});

test('a comment lists an edit once, also while the outputs are stale', async () => {
  const { stdout } = await (await edited()).run('check --against HEAD --report markdown');
  expect([stdout.match(/Book\.isbn/g).length, stdout.includes('public.yaml')]).toEqual([1, false]);
});

test('a rendering is named where it alone is stale, and a new one publishes nothing', async () => {
  const { run, write, commit } = await edited();
  await run('run');
  commit();
  write('oas-tool.config.yaml', CONFIG.replace('public.yaml', 'public.yaml, v1.yaml'));
  expect((await run('check --against HEAD')).stdout).toBe('v1.yaml is missing.\nRun: oas-tool run\n');
});

test('the command stages no file that git ignores', async () => {
  const { run, write, git } = await edited();
  write('.gitignore', '[fp]*.yaml');
  git('rm', '--cached', 'full.yaml', 'partner.yaml', 'public.yaml');
  expect((await run('check --staged')).stdout).toMatch(/git add -- full.json partner.json public.json\n$/);
});

test('an undecided part keeps its lines and its command', async () => {
  const { run, write } = await edited();
  write('oas-tool.config.yaml', 'outputs: [{ file: public.json, steps: [hide: { approved: public.txt }] }]');
  write('public.txt', '');
  await run('approve public.txt --all');
  await run('run');
  write('openapi.json', shop({ title: text, margin: text, cost: text }));
  expect(await run('check')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^.*`oas-tool approve public.txt`.\n {2}.*cost.*\n$/),
  });
});
