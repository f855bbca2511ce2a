// Which files check takes for the outputs, today and at a revision.
import { rmSync } from 'node:fs';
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
async function pairing({ run }, { flags = '', cwd = '.' } = {}) {
  await run('run', { cwd });
  const { stdout, stderr } = await run(`check --against HEAD --report markdown ${flags}`, { cwd });
  const titles = stdout.matchAll(/^### (\S+?)(?:, compared with (.*?): | is (new) since| was an output.* (gone))/gm);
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
});
