import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { decorators } from '../src/decorators/index.js';
import { decorate, type OpenApiFile, read, type Step, write } from '../src/index.js';
import { corpus, fixtures } from './support/corpus.js';
import { transform } from './support/documents.js';
import { at, dangling, faultIn, firstNewLine, operationsIn, parseText, unreachable } from './support/oracle.js';
import { type Facts, ONLY_REMOVING, samples } from './support/samples.js';

const names = decorators.map(({ definition }) => definition.name);

const faulty = { name: 'a faulty export', text: fixtures[0].text.replaceAll('"type": "integer"', '"type": "int"') };

function factsOf(document: unknown): Facts {
  const operations = [...operationsIn(document)];
  const [path = ''] = operations.map(([label]) => label.slice(label.indexOf(' ') + 1));
  const [tag] = operations.flatMap(([, operation]) => at(operation, 'tags', '0') ?? []);
  return { path, tag: String(tag) };
}

function sampleFor(name: string, document: unknown): Step {
  const sample = samples[name];
  if (!sample) throw new Error(`Add a line for ${name} to test/support/samples.ts.`);
  return sample(factsOf(document));
}

/** The paths at which `after` holds an equal copy of a part of `before`, in place of the part itself. */
function needlessCopies(before: unknown, after: unknown, path = ''): string[] {
  if (before === after || typeof after !== 'object' || after === null || Array.isArray(before)) return [];
  if (isDeepStrictEqual(before, after) && JSON.stringify(before) === JSON.stringify(after)) return [path];
  return Object.entries(after).flatMap(([key, value]) => needlessCopies(at(before, key), value, `${path}/${key}`));
}

test.each(names.filter((name) => name !== 'forbid'))('%s has a sample that changes a fixture', async (name) => {
  const step = sampleFor(name, parseText(faulty.text));
  expect(step.name).toBe(name);
  expect(await transform(faulty.text, step)).not.toBe(faulty.text);
});

describe.each([...fixtures, faulty, ...corpus])('$name', { timeout: 60_000 }, ({ text }) => {
  let before: object;
  let wasValid: boolean;
  beforeAll(async () => {
    before = parseText(text);
    wasValid = (await faultIn(text)) === undefined;
  }, 60_000);

  describe.each(names)('%s', (name) => {
    let step: Step;
    let file: OpenApiFile;
    let snapshot: unknown;
    let decorated: unknown;
    let output: string;
    let after: object;
    beforeAll(async () => {
      step = sampleFor(name, before);
      file = await read(text, 'input');
      snapshot = JSON.stringify(file.value);
      const { document } = await decorate(file.value, [step]);
      decorated = document;
      output = await write(file, document);
      after = parseText(output);
    }, 60_000);

    test('nothing breaks', async () => {
      const known = dangling(before);
      expect(dangling(after).filter((target) => !known.includes(target))).toEqual([]);
      if (wasValid) expect(await faultIn(output)).toBeUndefined();
    });

    test('nothing is left behind', () => {
      // Unused schemas stay, but a rename hides which they were.
      if (name === 'rename-schemas') expect(unreachable(after)).toHaveLength(unreachable(before).length);
      else expect(unreachable(after, unreachable(before))).toEqual([]);
    });

    test('nothing else moves', () => {
      // The writer keeps the bytes of every part that is still the same object.
      expect(needlessCopies(file.value, decorated)).toEqual([]);
      expect(output.endsWith('\n')).toBe(text.endsWith('\n'));
      // `paths` is required, so once emptied it has to be written anew.
      if (ONLY_REMOVING.includes(name) && operationsIn(after).size > 0)
        expect(firstNewLine(text, output)).toBeUndefined();
    });

    test('same input, same bytes; twice is once', async () => {
      expect(await transform(text, step)).toBe(output);
      expect(await transform(output, step)).toBe(output);
    });

    test('the input object is never changed', () => {
      expect(JSON.stringify(file.value)).toBe(snapshot);
    });
  });
});
