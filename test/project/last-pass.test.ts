// check --staged repeats its last pass, but only while nothing that it read has changed.
import { existsSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toolIdentity } from '../../src/io/identity.js';
import { exportFor, exportWith, gitProject } from '../support/repository.js';

const CONFIG = 'oas-tool.config.yaml';
const FILES = {
  [CONFIG]: `variables: { team: { env: TEAM }, intro: { file: intro.md } }
steps: [merge: { file: extra.yaml }]
outputs:
  - { file: 'docs/{tag}.json', each: true }
  - { file: approved.json, steps: [hide: { approved: approved.txt }] }
`,
  'openapi.yaml': exportFor('public', 'partner'),
  'extra.yaml': "{ x-team: '%team%', x-intro: '%intro%' }",
  'intro.md': 'Hello',
  'approved.txt': '',
  '.gitignore': 'intro.md',
};

async function passed(files = FILES, line = 'check --staged') {
  const place = gitProject(files);
  const run = (command, env = { TEAM: 'Shop' }) => place.run(command, { env });
  if ('approved.txt' in files) await run('approve approved.txt --all');
  await run('run');
  place.commit();
  const records = () =>
    statSync(place.path('.git/oas-tool'), { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(place.path('.git/oas-tool')).map((name) => `.git/oas-tool/${name}`)
      : [];
  const editRecords = (edit) => {
    for (const name of records()) place.write(name, edit(place.read(name)));
  };
  // A note that is planted in the record shows whether the result comes from there.
  async function hook(env = undefined, command = line) {
    place.git('add', '-A');
    editRecords((text) => text.replace('"notes":[]', '"notes":["repeated"]'));
    const { stderr, ...result } = await run(command, env);
    return { ...result, stderr: stderr.replace('note: repeated\n', ''), isRepeated: stderr.includes('repeated') };
  }
  const first = await hook();
  expect(first).toMatchObject({ code: 0, isRepeated: false });
  return { ...place, run, hook, first, records, editRecords };
}

test('a commit that leaves the API alone gets the same answer without a build, and no value is stored', async () => {
  const { write, hook, first, records, read } = await passed();
  write('src/Book.php', '<?php');
  expect(await hook()).toEqual({ ...first, isRepeated: true });
  expect(read(records()[0])).not.toContain('Shop');
});

test.each([
  ['the export', 'openapi.yaml', exportFor('public')],
  ['an export that was absent', 'openapi.json', exportFor('public')],
  ['the config', CONFIG, `${FILES[CONFIG]}  - file: more.json\n`],
  ['a fragment', 'extra.yaml', 'x-team: Other'],
  ['an ignored file', 'intro.md', 'Goodbye'],
  ['the approvals', 'approved.txt', ''],
  ['an output', 'docs/public.json', exportWith()],
  ["an output's folder", 'docs/gone.json', exportWith()],
])('a change to %s fails, and so does the commit after it', async (_, file, text) => {
  const { write, hook, commit } = await passed();
  write(file, text);
  expect((await hook()).code).not.toBe(0);
  commit();
  expect((await hook()).code).not.toBe(0);
});

test('another variable, option or tool, or a damaged record, has it build again', async () => {
  const { hook, editRecords } = await passed();
  expect((await hook({ TEAM: 'Other' })).code).toBe(1);
  expect((await hook()).isRepeated).toBe(true);
  editRecords((text) => text.replace(toolIdentity(), 'another tool'));
  expect((await hook()).isRepeated).toBe(false);
  editRecords((text) => text.slice(0, -9));
  expect(await hook()).toMatchObject({ code: 0, isRepeated: false });
  expect((await hook(undefined, 'check --staged --strict')).isRepeated).toBe(false);
});

const PLAIN = { [CONFIG]: 'outputs: [file: a.json]', 'openapi.json': exportWith('/a', '/b') };

test('an output that became a link to the export is refused, although its bytes are the same', async () => {
  const { hook, path } = await passed(PLAIN);
  rmSync(path('a.json'));
  symlinkSync('openapi.json', path('a.json'));
  expect((await hook()).code).toBe(2);
});

test.each([
  ['a plugin', 'plugins: [own.mjs]'],
  [
    'an input command',
    `input: { command: [${JSON.stringify(process.execPath)}, -p, "fs.readFileSync('openapi.json', 'utf8')"] }`,
  ],
])('nothing is stored with %s', async (_, line) => {
  const plugin = "export default { name: 'own', apply: (document) => document };";
  const { path } = await passed({ ...PLAIN, [CONFIG]: `${line}\n${PLAIN[CONFIG]}`, 'own.mjs': plugin });
  expect(existsSync(path('.git/oas-tool'))).toBe(false);
});

test('with --against, a pass is repeated only while the revision has the same files', async () => {
  const { hook, write, run, commit, git } = await passed(PLAIN, 'check --staged --against HEAD');
  write('README.md', '');
  commit();
  expect((await hook()).isRepeated).toBe(true);
  write('openapi.json', exportWith('/a', '/b', '/c'));
  await run('run');
  commit();
  git('checkout', 'HEAD~', '--', '.');
  expect(await hook()).toMatchObject({ code: 1, stdout: expect.stringContaining('GET /c: removed') });
});

test('a check passes where it cannot store its result', async () => {
  const { hook, write, path } = await passed(PLAIN);
  rmSync(path('.git/oas-tool'), { recursive: true });
  write('.git/oas-tool', '');
  expect(await hook()).toMatchObject({ code: 0, isRepeated: false });
});
