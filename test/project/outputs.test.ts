// Which files check takes for the outputs, today and at a revision.
import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportFor, exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'oas-tool.config.yaml';
const each = (file) => `outputs: [{ file: "${file}", each: true }]`;
const splits = (tags) =>
  `outputs: [${Object.entries(tags).map(([file, tag]) => `{ file: ${file}, steps: [split: { tag: ${tag} }] }`)}]`;

async function committed(config, files) {
  const place = gitProject({ 'openapi.json': exportFor('public', 'partner'), [CONFIG]: config, ...files });
  await place.run('run');
  place.commit();
  return place;
}

/** Builds, and gives what each output was compared with. */
async function pairing({ run }, cwd = '.') {
  await run('run', { cwd });
  const { stdout, stderr } = await run('check --against HEAD --report markdown', { cwd });
  const titles = stdout.matchAll(/^(\S+?)(?:, compared with (.*?): | is (new) since| was an output.* (gone))/gm);
  return stdout ? Object.fromEntries(Array.from(titles, ([, name, ...found]) => [name, found.join('')])) : stderr;
}

describe('a file that each no longer builds', () => {
  test.each([
    ['docs/{tag}/api.yaml', 'docs/partner/api.yaml'],
    ['{tag}.json', 'partner.json'],
    ['docs/{tag}', 'docs/partner'],
    ['v1-{tag}/{tag}.html', 'v1-partner/partner.html'],
  ])('fails the check of %s until it is deleted', async (pattern, file) => {
    const others = { 'package.json': '{}', 'docs/images/logo.svg': '', 'docs/README.md': 'See openapi.json.' };
    const { run, write, git, path } = await committed(each(pattern), others);
    write('openapi.json', exportFor('public'));
    await run('run');
    git('add', '-A');
    const { changes } = JSON.parse((await run('check --report json')).stdout);
    expect(changes).toMatchObject([{ id: 'output-leftover', file, message: expect.stringContaining(`rm -- ${file}`) }]);
    rmSync(path(file));
    expect((await run('check')).code).toBe(0);
    expect(await run('check --staged')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(`git rm -f -- ${file}`),
    });
    git('rm', '-f', '--', file);
    expect((await run('check --staged')).code).toBe(0);
  });

  test('is not another output, a fragment, or a file that is left out of the commit', async () => {
    const config =
      'steps: [merge: { file: docs/extra.json }]\noutputs: [{ file: "docs/{tag}.json", each: true }, file: docs/all.json]';
    const { run, write } = await committed(config, { 'docs/extra.json': '{ "openapi": "3.1.1" }' });
    expect((await run('check')).code).toBe(0);
    write('docs/draft.json', exportWith('/a'));
    expect([(await run('check --staged')).code, (await run('check')).code]).toEqual([0, 1]);
  });
});

describe('at a revision', () => {
  test.each([
    ['each', each('{tag}.json'), each('{tag}.json')],
    ['split', splits({ 'partner.json': 'partner' }), splits({ 'reseller.json': 'reseller' })],
  ])('one audience of %s gone and another new is no rename, even if git sees one', async (_, before, after) => {
    const place = await committed(before);
    place.write('openapi.json', exportFor('public', 'partner').replace(':"partner"', ':"reseller"'));
    place.write(CONFIG, after);
    place.git('mv', 'partner.json', 'reseller.json');
    expect(await pairing(place)).toMatchObject({ 'reseller.json': 'new', 'partner.json': 'gone' });
  });

  test('each file follows its audience to a new pattern', async () => {
    const place = await committed(splits({ 'a.json': 'public', 'b.json': 'partner' }));
    place.write(CONFIG, each('docs/{tag}/api.json'));
    expect(await pairing(place)).toEqual({
      'docs/public/api.json': 'HEAD:a.json',
      'docs/partner/api.json': 'HEAD:b.json',
    });
  });

  test('several outputs may change their format at once', async () => {
    const place = await committed('outputs: [file: a.json, file: b.json]');
    place.write(CONFIG, 'outputs: [file: b.yaml, file: a.yaml]');
    expect(await pairing(place)).toEqual({ 'a.yaml': 'HEAD:a.json', 'b.yaml': 'HEAD:b.json' });
  });

  test('outputs that were renamed together are paired as git pairs them', async () => {
    const place = await committed('outputs: [file: a.json, file: b.yaml]');
    place.git('mv', 'a.json', 'x.json');
    place.git('mv', 'b.yaml', 'y.yaml');
    place.write(CONFIG, 'outputs: [file: y.yaml, file: x.json]');
    expect(await pairing(place)).toEqual({ 'x.json': 'HEAD:a.json', 'y.yaml': 'HEAD:b.yaml' });
  });

  test('the tags of each come from the old export, also where no output is in git', async () => {
    const place = await committed(each('build/{tag}.json'), { '.gitignore': 'build' });
    place.write('openapi.json', exportFor('public'));
    expect(await pairing(place)).toEqual({
      'build/public.json': 'build/public.json as built from HEAD',
      'build/partner.json': 'gone',
    });
  });

  test('with an input command, the committed files of each tell, or nothing does', async () => {
    const config = `input: { command: [cat, export.txt] }\n${each('{tag}.json')}`;
    const files = { 'export.txt': exportFor('public', 'partner'), 'openapi.json': '{}' };
    const place = await committed(config, files);
    place.write('export.txt', exportFor('public'));
    expect(await pairing(place)).toEqual({ 'public.json': 'HEAD:public.json', 'partner.json': 'gone' });
    const uncommitted = await committed(config, { ...files, '.gitignore': 'p*.json' });
    expect(await pairing(uncommitted)).toContain("that revision's input is a command");
  });

  test('a file that was committed before a config built it is compared', async () => {
    const place = await committed('outputs: [file: a.json]', { 'b.json': exportWith('/old') });
    place.write(CONFIG, 'outputs: [file: a.json, file: b.json]');
    expect(await pairing(place)).toMatchObject({ 'b.json': 'HEAD:b.json' });
  });

  test('without a config, git follows the files, and an ignored config is refused', async () => {
    const place = await committed('outputs: [file: a.json]', { '.gitignore': CONFIG });
    place.git('mv', 'a.json', 'b.json');
    place.write(CONFIG, 'outputs: [file: b.json]');
    expect(await pairing(place)).toEqual({ 'b.json': 'HEAD:a.json' });
    place.write(CONFIG, 'outputs: [file: c.json]');
    expect(await pairing(place)).toContain('neither c.json nor the config is in git');
  });

  test('of two projects that moved, git has to tell which was which', async () => {
    const comment = '# Enough text for git to know the file again.\n'.repeat(5);
    const place = gitProject({
      'shop/openapi.json': exportWith('/a'),
      [`shop/${CONFIG}`]: `${comment}outputs: [file: api.json, file: api.yaml]`,
      [`blog/${CONFIG}`]: '',
      '.gitignore': 'api.*',
    });
    place.commit();
    rmSync(place.path('blog'), { recursive: true });
    renameSync(place.path('shop'), place.path('store'));
    place.write(`store/${CONFIG}`, `${comment}outputs: [file: api.yaml, file: api.json]`);
    expect(await pairing(place, 'store')).toContain('cannot tell which config');
    place.git('add', '-A');
    expect(await pairing(place, 'store')).toEqual({
      'api.json': '../shop/api.json as built from HEAD',
      'api.yaml': '../shop/api.yaml as built from HEAD',
    });
  });

  test('an entry of ignore holds for its own output alone', async () => {
    const { run, write } = await committed('outputs: [file: a.json, file: b.json]');
    write('openapi.json', exportFor('public'));
    write(CONFIG, 'outputs: [file: a.json, file: b.json]\nignore: [{ id: operation-removed, output: ./a.json }]');
    await run('run');
    const { changes } = JSON.parse((await run('check --against HEAD --report json')).stdout);
    expect(changes.filter(({ id }) => id === 'operation-removed')).toMatchObject([
      { file: 'a.json', level: 'info' },
      { file: 'b.json', level: 'breaking' },
    ]);
  });
});

test("a new audience of each fails by the output's levels, until it is accepted", async () => {
  const outputs = [{ file: 'docs/{tag}.json', each: true, levels: { 'operation-added': 'breaking' } }];
  const files = { 'openapi.json': exportFor('public'), 'oas-tool.config.json': JSON.stringify({ outputs }) };
  const { run, write, commit } = gitProject(files);
  await run('run');
  commit();
  write('openapi.json', exportFor('public', 'staff'));
  await run('run');
  expect(await run('check --against HEAD')).toMatchObject({ code: 1, stdout: expect.stringContaining('GET /staff') });
  await run('check --against HEAD --accept');
  expect((await run('check --against HEAD')).code).toBe(0);
});

test("with each, the steps of the revision's outputs do not run if git has their files", async () => {
  const place = gitProject({
    'openapi.json': exportFor('partner', 'public'),
    'oas-tool.config.yaml': "plugins: [own.mjs]\noutputs: [{ file: '{tag}.json', each: true, steps: [own] }]",
    'own.mjs': "export default { name: 'own', apply: (document) => console.error('ran') ?? document };",
  });
  place.spawn('run');
  place.commit();
  const { status, stderr } = place.spawn('check --against HEAD');
  expect([status, stderr.match(/^ran$/gm).length]).toEqual([0, 2]);
});
