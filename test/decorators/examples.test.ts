import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decorators } from '../../src/decorators/index.js';
import { OasError } from '../../src/index.js';
import { corpus, fixtures } from '../support/corpus.js';
import { examples } from '../support/examples.js';
import { firstNewLine, operationsIn, parseText } from '../support/oracle.js';
import { expectPromisesKept } from '../support/promises.js';

const refusal = (error) => (error instanceof OasError ? error : Promise.reject(error));

function expectFile({ folder, find }, name, text) {
  if (!process.env.OAS_UPDATE) expect(text, name).toBe(find(name));
  else if (text === undefined) rmSync(`${folder}/${name}`, { force: true });
  else writeFileSync(`${folder}/${name}`, text);
}

test.each(examples)('$title', async (example) => {
  const result = await example.run(example.input).catch(refusal);
  const isRefused = result instanceof OasError;
  const messages = isRefused
    ? [`error: ${result.message}`]
    : [
        ...result.notes.slice(1).map((note) => `note: ${note}`),
        ...result.warnings.map((warning) => `warning: ${warning}`),
      ];
  expectFile(example, example.expectedFile, result.output);
  expectFile(example, 'expected.txt', messages.length > 0 ? `${messages.join('\n')}\n` : undefined);
  if (!isRefused) await expectPromisesKept(example, example.input, result);
});

const basics = examples.filter(({ name }) => name === 'basic');

test('every decorator has a basic example, and every folder a decorator', () => {
  const names = decorators.map(({ definition }) => definition.name);
  expect(basics.map(({ decorator }) => decorator)).toEqual(names);
  expect(readdirSync('test/decorators').filter((name) => !name.endsWith('.ts') && !names.includes(name))).toEqual([]);
});

/** A line of YAML that holds a whole object changes when a part of that goes. */
const withoutFlowLines = (text) => text.replace(/^.*[:-] \{ .*\n/gm, '');

const invalid = { name: 'an invalid export', text: fixtures[0].text.replaceAll('"type": "integer"', '"type": "int"') };

describe.each([...fixtures, invalid, ...corpus])('on $name', ({ name, text }) => {
  test.for(basics)('$decorator keeps the promises', async (example, { skip }) => {
    const result = await example.run(text).catch(refusal);
    // The example's options may not suit a real export, which may have no markers, for instance.
    if (result instanceof OasError) {
      expect(
        corpus.map((real) => real.name),
        result.message,
      ).toContain(name);
      skip(result.message);
    }
    await expectPromisesKept(example, text, result);
    // `paths` is required, so once emptied it has to be written anew.
    const onlyDeletesLines = firstNewLine(example.input, example.find(example.expectedFile) ?? '') === undefined;
    if (onlyDeletesLines && operationsIn(parseText(result.output)).size > 0)
      expect(firstNewLine(text, withoutFlowLines(result.output))).toBeUndefined();
  });
});
