// From an export, through the config of `init --client`, to a client that compiles.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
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
import { EXPORT, project } from '../support/cli.js';
import { corpus, fixtures } from '../support/corpus.js';
import { operationsIn } from '../support/oracle.js';
import { skipBecause, TOOLS, withoutTools } from '../support/tools.js';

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
        [...diff(base, result), ...diff(result, base)].filter(({ level }) => level !== 'info'),
        step.name,
      ).toEqual([]);
    }
  });
});

/** Older versions of API Platform give PATCH the schema of POST, with its required fields. */
const WITH_SHARED_PATCH = EXPORT.replaceAll('/Book-book.write.jsonMergePatch', '/Book-book.write');

const GENERATORS = {
  'openapi-typescript': {
    args: (file) => [file, '-o', 'api.ts'],
    program: `import createClient from 'openapi-fetch';
      import type { paths } from './api';
      const client = createClient<paths>();
      const books = (await client.GET('/books')).data?.member ?? [];
      for (const book of books) await client.PATCH('/books/{id}', { params: { path: { id: book.id.toFixed() } }, body: { title: 'Dune' } });`,
  },
  'openapi-ts': {
    args: (file) => ['-i', `./${file}`, '-o', 'api', '--no-log-file'],
    program: `import { listBooks, updateBook } from './api';
      const books = (await listBooks({ throwOnError: true })).data.member;
      for (const book of books) await updateBook({ path: { id: book.id.toFixed() }, body: { title: 'Dune' } });`,
  },
  orval: {
    args: (file) => ['--input', `./${file}`, '--output', 'api.ts', '--client', 'fetch'],
    program: `import { listBooks, updateBook } from './api';
      const books = (await listBooks()).data.member;
      for (const book of books) await updateBook(book.id.toFixed(), { title: 'Dune' });`,
  },
};

test.for(Object.entries(GENERATORS))(
  '%s: a program that lists, reads an id and sends a one-field PATCH compiles',
  async ([name, { args, program }], { skip }) => {
    skipBecause(withoutTools, skip);
    const { folder, file, path, write } = await clientDocument(WITH_SHARED_PATCH);
    symlinkSync(TOOLS, path('node_modules'));
    write('main.ts', program);
    const exec = (tool, ...words) => spawnSync(`${TOOLS}/.bin/${tool}`, words, { cwd: folder, encoding: 'utf8' });
    expect(exec(name, ...args(file))).toMatchObject({ status: 0 });
    const options = '--strict --noEmit --skipLibCheck --target es2022 --module preserve'.split(' ');
    expect(exec('tsc', ...options, 'main.ts')).toMatchObject({ status: 0, stdout: '' });
  },
);
