import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decorators } from '../src/decorators/index.js';
import { REPAIR_KINDS } from '../src/decorators/repair/rules.js';
import { changeIds } from '../src/diff/kinds.js';
import * as library from '../src/index.js';
import { project } from './support/cli.js';
import { examples } from './support/examples.js';
import { argumentsOf, entryFor } from './support/manual.js';

const pages = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => {
    const text = readFileSync(`docs/${name}`, 'utf8');
    return { name, text, blocks: Array.from(text.matchAll(/^```\w+\n(.*?)^```/gms), ([, code]) => code) };
  });

const pagesWithConfig = pages.filter(
  ({ name, text }) => text.includes('\n# oas-tool.config.yaml\n') && !name.startsWith('guides'),
);

// A block whose first line is a comment with a file's name is that file.
test.each(pagesWithConfig)('the config in $name builds and passes the check', async ({ blocks }) => {
  const { run, write } = project();
  for (const code of blocks) {
    const name = /^(?:#|\/\/) (\S+)\n/.exec(code)?.[1];
    if (name) write(name, code);
  }
  for (const command of ['run', 'check'])
    expect(await run(command), command).toMatchObject({ code: 0, stderr: expect.not.stringContaining('warning') });
});

describe.each(decorators.map(({ definition }) => definition))('the entry of $name', (definition) => {
  const example = examples.find(({ title }) => title === `${definition.name}/basic`);

  test('has its options and its basic example', () => {
    const region = new RegExp(`(?<=<!-- generated: ${definition.name} -->\\n).*?(?=<!-- end -->)`, 's');
    const page = pages.find(({ text }) => region.test(text));
    const file = `docs/${page?.name}`;
    if (process.env.OAS_UPDATE)
      writeFileSync(
        file,
        readFileSync(file, 'utf8').replace(region, () => entryFor(definition, example)),
      );
    expect(region.exec(readFileSync(file, 'utf8'))?.[0]).toBe(entryFor(definition, example));
    expect(readFileSync('docs/steps/README.md', 'utf8')).toContain(`[${definition.name}](`);
  });

  test('shows a command that gives that result', async () => {
    const files = Object.fromEntries(readdirSync(example.folder).map((name) => [name, example.find(name)]));
    expect((await project(files).run(argumentsOf(example))).stdout).toBe(example.find('expected.yaml') ?? '');
  });
});

test.each([
  ['diff.md', changeIds()],
  ['steps/repair.md', REPAIR_KINDS],
  ['library.md', Object.entries(library).flatMap(([name, value]) => ('definition' in value ? [] : [name]))],
])('%s lists them all', (name, words) => {
  const text = readFileSync(`docs/${name}`, 'utf8');
  expect(words.filter((word) => !new RegExp(`\`${word}[\`(]`).test(text))).toEqual([]);
});

test('every link leads to a file and a heading', () => {
  const anchorsIn = (file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const file of ['README.md', ...pages.map(({ name }) => `docs/${name}`)]) {
    for (const [link, path, anchor] of readFileSync(file, 'utf8').matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const anchors = anchorsIn(path ? join(dirname(file), path) : file);
      if (anchor) expect(anchors, `${file}: ${link}`).toContain(anchor);
    }
  }
});

test('a command that is there to be copied starts with npx --no', () => {
  const blocks = [...pages.map(({ text }) => text), readFileSync('README.md', 'utf8')].flatMap(
    (text) => text.match(/^```(sh|console|text)\n.*?^```/gms) ?? [],
  );
  expect(blocks.filter((code) => /(?<!npx --no |\/)oas-tool /.test(code))).toEqual([]);
});

test("the README's figures are those of the performance page", () => {
  const figures = /## Speed\n(.*?)\nMIT/s.exec(readFileSync('README.md', 'utf8'))[1].match(/\d+\.\d+ s\b/g);
  expect(figures.length).toBeGreaterThan(1);
  expect(figures.filter((figure) => !readFileSync('docs/performance.md', 'utf8').includes(`| ${figure},`))).toEqual([]);
});

test('the manual has one word for each thing', () => {
  const prose = ({ text }) =>
    text.replace(/^```.*?^```|`[^`\n]*`|\]\([^)]*\)|conflict markers|PHP decorator|"decorator"/gms, '');
  const forUsers = pages.filter(({ name }) => name !== 'architecture.md');
  expect(
    forUsers.flatMap((page) =>
      (prose(page).match(/\b(markers?|flagged|decorators?)\b/gi) ?? []).map((word) => `${page.name}: ${word}`),
    ),
  ).toEqual([]);
});
