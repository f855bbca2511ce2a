import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { describe, expect, test } from 'vitest';
import { dedupeSchemas, diff, preferFormat, read, renameSchemas, repair, validate, write } from '../../src/index.js';
import { parseSchemaName } from '../../src/openapi/api-platform/schema-names.js';
import { decorated, schemaNames } from '../support/api.js';
import { project } from '../support/cli.js';
import { corpus, fixtures } from '../support/corpus.js';
import { operationsIn, unreachable } from '../support/oracle.js';

const exports = [...fixtures, ...corpus];
const forClients = [dedupeSchemas(), renameSchemas({ case: 'pascal' })];
const prepared = (document) => decorated(document, repair(), preferFormat({ format: 'jsonld', stripSuffix: true }));
const breaks = (base, next) => diff(base, next).filter(({ level }) => level !== 'info');

describe.each(exports)('$name', ({ text }) => {
  test('is valid after repair, with the same operations', async () => {
    const { value } = await read(text);
    const repaired = await decorated(value, repair());
    expect(await validate(repaired)).toEqual([]);
    expect([...operationsIn(repaired).keys()]).toEqual([...operationsIn(value).keys()]);
  });

  test('keeps every body, and no unused twin, after prefer-format', async () => {
    const { value } = await read(text);
    const result = await decorated(value, preferFormat({ format: 'jsonld' }));
    // Among the components, `content` is also the name of a property.
    const bodies = ({ paths }) => JSON.stringify(paths).match(/"content":\{"/g).length;
    expect(bodies(result)).toBe(bodies(value));
    const twins = schemaNames(result)
      .filter((name) => name.includes('.jsonld'))
      .map((name) => parseSchemaName(name).plain);
    expect(unreachable(result).filter((id) => twins.includes(id.split('/').at(-1)))).toEqual([]);
  });

  test('has no break against itself, its deduplicated or its renamed form', async () => {
    const { value } = await read(text);
    expect(diff(value, (await read(text)).value)).toEqual([]);
    expect(breaks(value, await decorated(value, dedupeSchemas({ all: true })))).toEqual([]);
    const base = await prepared(value);
    expect(breaks(base, await decorated(base, ...forClients))).toEqual([]);
  });
});

test('openapi-typescript turns each result of the recipe into types that compile', { timeout: 180_000 }, async () => {
  const files = {};
  for (const [index, { text }] of exports.entries()) {
    const file = await read(text);
    const document = await decorated(await prepared(file.value), ...forClients);
    files[`api${index}.ts`] = astToString(await openapiTypescript(JSON.parse(await write(file, document, 'json'))));
  }
  const args = [
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--noEmit',
    '--lib',
    'es2020',
    ...Object.keys(files),
  ];
  expect(spawnSync(process.execPath, args, { cwd: project(files).folder, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '',
  });
});
