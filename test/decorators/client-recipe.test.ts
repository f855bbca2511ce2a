import { describe, expect, test } from 'vitest';
import {
  convert,
  dedupeSchemas,
  diff,
  extractEnums,
  read,
  renameSchemas,
  repair,
  sort,
  validate,
} from '../../src/index.js';
import { decorated } from '../support/api.js';
import { project } from '../support/cli.js';
import { corpus, fixtures } from '../support/corpus.js';
import { operationsIn } from '../support/oracle.js';

/** The server sends null for a nullable choice, so extract-enums admits it although the export's list lacks it. */
const NULL_OF_A_CHOICE = /enum (loses|gains) null$/;

async function clientDocument(text) {
  const place = project({ 'export.txt': text });
  expect(await place.run('init export.txt --client')).toMatchObject({ code: 0 });
  expect(await place.run('run')).toMatchObject({ code: 0 });
  return { ...place, file: `docs/full/api.${(await read(text)).syntax}` };
}

describe.each([...fixtures, ...corpus])('$name', ({ text }) => {
  test('is valid after the recipe, and keeps its operations', async () => {
    const place = await clientDocument(text);
    const { value } = await read(place.read(place.file));
    expect(await validate(value)).toEqual([]);
    expect([...operationsIn(value).keys()].sort()).toEqual([...operationsIn((await read(text)).value).keys()].sort());
  });

  test('admits the same values after the steps that only respell it', async () => {
    const base = await decorated((await read(text)).value, repair());
    const steps = [
      dedupeSchemas({ all: true }),
      extractEnums(),
      renameSchemas({ case: 'pascal' }),
      sort(),
      convert({ openapi: '3.0' }),
      convert({ openapi: '3.1' }),
    ];
    for (const step of steps) {
      const result = await decorated(base, step);
      expect(
        [...diff(base, result), ...diff(result, base)].filter(
          ({ level, message }) =>
            level !== 'info' && !(step.name === 'extract-enums' && NULL_OF_A_CHOICE.test(message)),
        ),
        step.name,
      ).toEqual([]);
    }
  });
});
