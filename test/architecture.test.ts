import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';

/** From the top down, as in docs/architecture.md. A file may import from its own folder and from the layers below. */
const LAYERS = [
  ['index.ts'],
  ['cli', 'library.ts'],
  ['project'],
  ['config'],
  ['io', 'report'],
  ['decorators'],
  ['pipeline'],
  ['diff', 'validate'],
  ['openapi'],
  ['syntax'],
  ['value', 'text'],
  ['error.ts'],
];

const files = readdirSync('src', { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.ts'));
const specifiersIn = (file) =>
  Array.from(
    readFileSync(`src/${file}`, 'utf8').matchAll(/(?:from |import\(|require\()'([^']+)'/g),
    ([, specifier]) => specifier,
  );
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
  const walks = (file) => /revision/i.test(readFileSync(`src/${file}`, 'utf8'));
  expect(files.filter((file) => folderOf(file) === 'decorators' && walks(file))).toEqual([]);
});
