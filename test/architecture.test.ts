import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';

/** From the top down, as in docs/architecture.md. A file may import from its own folder and from the layers below. */
const LAYERS = [
  ['program.ts'],
  ['index.ts'],
  ['cli', 'library.ts'],
  ['project', 'migrate'],
  ['config', 'explain'],
  ['print'],
  ['io', 'report'],
  ['decorators'],
  ['fragments'],
  ['pipeline'],
  ['visibility', 'diff', 'validate'],
  ['api-platform'],
  ['openapi'],
  ['syntax'],
  ['value', 'text'],
  ['error.ts'],
];

const files = readdirSync('src', { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.ts'));
const sourceOf = (file) => readFileSync(`src/${file}`, 'utf8');
const specifiersIn = (file) =>
  Array.from(sourceOf(file).matchAll(/(?:from |import\(|require\()'([^']+)'/g), ([, specifier]) => specifier);
const imports = new Map(
  files.map((file) => [
    file,
    specifiersIn(file)
      .filter((specifier) => /^\..*\.js$/.test(specifier))
      .map((specifier) => join(dirname(file), specifier).replace(/js$/, 'ts')),
  ]),
);
const folderOf = (file) => file.split('/')[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));

test('every file is in a layer, and imports point only down', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = files.flatMap((file) =>
    imports
      .get(file)
      .filter((target) => folderOf(target) !== folderOf(file) && layerOf(target) <= layerOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(upward).toEqual([]);
});

test('no imports form a cycle', () => {
  const cleared = new Set();
  const visit = (file, trail) => {
    expect(trail, [...trail, file].join(' → ')).not.toContain(file);
    if (cleared.has(file)) return;
    for (const target of imports.get(file)) visit(target, [...trail, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
});

test.each([
  [/^(commander|picocolors)/, ['cli']],
  [/^node:(fs|child_process)/, ['cli', 'io']],
])('only the outer layers import %s', (pattern, folders) => {
  expect(
    files.filter(
      (file) => !folders.includes(folderOf(file)) && specifiersIn(file).some((specifier) => pattern.test(specifier)),
    ),
  ).toEqual([]);
});

test('no decorator walks the history', () => {
  const walks = (file) => /\bstage\b(?!\.js)|stagesTo/i.test(sourceOf(file));
  expect(files.filter((file) => folderOf(file) === 'decorators' && walks(file))).toEqual([]);
});

const MODEL = 'api-platform/';

test.each([
  ["parses a schema's name", /parseSchemaName|_noid|jsonMergePatch|\\\.json(ld|hal|api)|includes\('-'\)/],
  ['knows an envelope', /hydra:|@(context|id|type)\b|\b(_embedded|_links|totalItems|relationships)\b|'attributes'/],
  ['defines a role or a classOf', /\b(type Role =|(function|const) classOf\b)/],
])('no file outside the model %s', (_, pattern) => {
  const codeOf = (file) => sourceOf(file).replace(/^\s*(\/\/|\/?\*).*$/gm, '');
  expect(files.filter((file) => !file.startsWith(MODEL) && pattern.test(codeOf(file)))).toEqual([]);
});
