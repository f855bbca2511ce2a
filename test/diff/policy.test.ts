// How the config's ignore, levels and allowDeprecatedRemoval judge changes.

import { describe, expect, test } from 'vitest';
import { fingerprintOf } from '../../src/diff/change.js';
import { Judge } from '../../src/project/judge.js';
import { api, body, ok, returning } from '../support/api.js';
import { changesBetween } from '../support/changes.js';
import { project } from '../support/cli.js';
import { carrying, number, object, request, response, text, withOperation } from './documents.js';

const levelsIn = (levels = {}) => new Map(Object.entries(levels));
const judgeWith = ({ ignore = [], levels, outputs = {}, allowDeprecatedRemoval = false }) =>
  new Judge(
    {
      accepted: ignore.map((entry) => ({ place: 'config:1', facts: [], ...entry })),
      levels: levelsIn(levels),
      outputLevels: new Map(Object.entries(outputs).map(([file, own]) => [file, levelsIn(own)])),
      allowDeprecatedRemoval,
    },
    new Date('2030-06-15T12:00:00Z'),
  );
const judged = (config, change, output) => judgeWith(config).judge(change, output);
const changeFrom = (base, next) => changesBetween(base, next)[0];

const twice = (schema) => api({ '/a': { get: returning(schema) }, '/b': { get: returning(schema) } });
const dropped = changeFrom(twice(object({ isbn: text })), twice(object({})));
const { id, fingerprint } = dropped;

describe('ignore', () => {
  test.each([
    [{ id }, 'info'],
    [{ id: 'property-removed' }, 'breaking'],
    [{ id, fingerprint }, 'info'],
    [{ id, fingerprint: 'other' }, 'breaking'],
    [{ id, outputs: ['./docs/a.json'] }, 'info'],
    [{ id, outputs: ['docs/b.json'] }, 'breaking'],
    [{ id, operations: ['GET /a', 'GET /b'] }, 'info'],
  ])('the entry %j leaves %s', (entry, level) => {
    expect(judged({ ignore: [entry] }, dropped, 'docs/a.json').level).toBe(level);
  });

  test('a change stays for the operations that no entry names', () => {
    expect(judged({ ignore: [{ id, operations: ['GET /a'] }] }, dropped)).toMatchObject({
      level: 'breaking',
      operations: ['GET /b'],
    });
  });

  test('with the worst operations accepted, a change has the level of the rest', () => {
    const change = { ...dropped, milder: [{ level: 'warning', operations: ['POST /c'] }] };
    expect(judged({ ignore: [{ id, operations: dropped.operations }] }, change)).toMatchObject({
      level: 'warning',
      operations: ['POST /c'],
    });
  });

  test('only the entries that accepted nothing are noted', () => {
    const judge = judgeWith({ ignore: [{ id }, { id: 'tag-added' }] });
    judge.judge(dropped);
    expect(judge.unusedEntries()).toEqual(['config:1: the ignore entry tag-added matches no change here.']);
  });

  test('what is info needs no entry, and is not called accepted', () => {
    expect(judged({ levels: { [id]: 'info' } }, dropped)).toMatchObject({ level: 'info', message: dropped.message });
  });

  test('a change without operations needs an entry without any', () => {
    const change = { ...dropped, operations: [] };
    expect([{ id }, { id, operations: ['GET /a'] }].map((entry) => judged({ ignore: [entry] }, change).level)).toEqual([
      'info',
      'breaking',
    ]);
  });
});

describe('an entry whose fingerprint is the hash of a sentence', () => {
  const former = (changeId, sentence) => ({ id: changeId, fingerprint: fingerprintOf(changeId, sentence) });

  test('is needed for each finding that a change joins', () => {
    const offering = (content) => withOperation({ responses: { 200: { content } } });
    const change = changeFrom(offering({ 'a/a': {}, 'a/b': {} }), offering({}));
    const ignore = ['a/a', 'a/b'].map((type) => former('media-type-removed', `response 200: ${type} removed`));
    expect([judged({ ignore }, change).level, judged({ ignore: ignore.slice(1) }, change).level]).toEqual([
      'info',
      'breaking',
    ]);
  });

  test('names the formats, and is needed only for the worst part of a change', () => {
    const shop = (schema) =>
      withOperation(
        {
          requestBody: {
            content: { ...body({ 'application/ld+json': 'Book.jsonld' }).content, ...carrying(schema).content },
          },
          responses: { 200: body({ 'application/ld+json': 'Book.jsonld', 'application/hal+json': 'Book.jsonhal' }) },
        },
        { components: { schemas: { 'Book.jsonld': { ...schema }, 'Book.jsonhal': object({ isbn: text }) } } },
      );
    const change = changeFrom(shop(object({ isbn: text })), shop(object({})));
    const ignore = [former(id, 'Book.isbn: property removed (jsonld only)')];
    expect(judged({ ignore }, change).level).toBe('info');
  });

  test("knows JSON:API's inline bodies by their tag", () => {
    const offering = (schema) =>
      withOperation({ tags: ['Book'], responses: { 200: { content: { 'application/vnd.api+json': { schema } } } } });
    const judge = judgeWith({ ignore: [former('type-changed', 'Book: type string → number')] });
    expect([judge.judge(changeFrom(offering(text), offering(number))).level, judge.unusedEntries()]).toEqual([
      'info',
      [],
    ]);
  });

  test.each([
    [
      'security-changed',
      'security: S is defined differently',
      ...['A', 'B'].map((name) =>
        withOperation({ security: [{ S: [] }] }, { components: { securitySchemes: { S: { type: 'apiKey', name } } } }),
      ),
    ],
    [
      'enum-widened',
      `response 200: enum gains "${'a'.repeat(59)}…`,
      response({ enum: [1] }),
      response({ enum: [1, 'a'.repeat(70)] }),
    ],
  ])('lapses with a note if it could stand for several changes: %s', (changeId, sentence, base, next) => {
    const judge = judgeWith({ ignore: [former(changeId, sentence), former('operation-removed', 'GET /c: removed')] });
    expect(judge.judge(changeFrom(base, next)).level).toBe('breaking');
    expect(judge.unusedEntries().map((note) => note.includes('accept again'))).toEqual([true, false]);
  });
});

describe('levels', () => {
  const added = changeFrom(api({}), api({ '/a': { get: ok } }));

  test.each([
    ['docs/public.json', 'breaking'],
    ['docs/full.json', 'warning'],
    ['docs/partner.json', 'info'],
    ['docs/partner.client.json', 'breaking'],
    ['docs/more/partner.json', 'warning'],
    ['partner/partner.yaml', 'info'],
    ['partner/public.yaml', 'warning'],
    [undefined, 'warning'],
  ])('of the output %s give %s', (output, level) => {
    const outputs = {
      'docs/{tag}.json': { 'operation-added': 'info' },
      './docs/{tag}.client.json': { 'operation-added': 'breaking' },
      'docs/public.json': { 'operation-added': 'breaking' },
      '{tag}/{tag}.yaml': { 'operation-added': 'info' },
      'docs/full.json': {},
    };
    expect(judged({ levels: { 'operation-added': 'warning' }, outputs }, added, output).level).toBe(level);
  });

  test('for added properties also hold for a required one, and never lower its break', () => {
    const [empty, required] = [object({}), object({ a: text }, { required: ['a'] })];
    const levelOf = (carry, level) =>
      judged({ levels: { 'property-added': level } }, changeFrom(carry(empty), carry(required))).level;
    expect([levelOf(response, 'breaking'), levelOf(request, 'info')]).toEqual(['breaking', 'breaking']);
  });

  test('hold for the operations of every level', () => {
    const change = { ...dropped, milder: [{ level: 'info', operations: ['POST /c'] }] };
    expect(judged({ levels: { [id]: 'warning' } }, change).operations).toEqual(['GET /a', 'GET /b', 'POST /c']);
  });

  test('hold for what no operation can use, such as a tag', () => {
    const change = changeFrom(api({}), api({}, { tags: [{ name: 'A' }] }));
    expect(judged({ levels: { 'tag-added': 'breaking' } }, change).level).toBe('breaking');
  });

  test('leave what no operation uses as info', () => {
    const unused = (A) => api({}, { components: { schemas: { A } } });
    expect(judged({ levels: { 'type-changed': 'breaking' } }, changeFrom(unused(text), unused(number))).level).toBe(
      'info',
    );
  });

  test('of an output are checked like the others', async () => {
    const files = {
      'a.json': JSON.stringify(api({})),
      'oas-tool.config.yaml': 'outputs: [{ file: b, levels: { operation-add: info } }]',
    };
    expect((await project(files).run('diff a.json a.json')).stderr).toContain('"operation-added"?');
  });
});

describe.each([
  ['operation', (marks) => api(marks ? { '/a': { get: { ...ok, ...marks } } } : {})],
  ['parameter', (marks) => withOperation({ parameters: marks ? [{ name: 'q', in: 'query', ...marks }] : [] })],
  [
    "parameter's schema",
    (marks) => withOperation({ parameters: marks ? [{ name: 'q', in: 'query', schema: marks }] : [] }),
  ],
  ['property', (marks) => response(object(marks ? { a: { ...text, ...marks } } : {}))],
])('the removal of a deprecated %s', (_, documentWith) => {
  const removal = (marks) => changeFrom(documentWith(marks), documentWith(undefined));

  test('says so, and breaks unless the config allows it', () => {
    expect(judged({}, removal({ deprecated: true, 'x-sunset': '2020-01-01' }))).toMatchObject({
      level: 'breaking',
      message: expect.stringMatching(/removed \(was deprecated; sunset 2020-01-01\)$/),
    });
  });

  test.each([
    [{ deprecated: true }, 'info'],
    [{ deprecated: true, 'x-sunset': '2030-06-15' }, 'info'],
    [{ deprecated: true, 'x-sunset': 'Sat, 01 Jun 2030 00:00:00 GMT' }, 'info'],
    [{ deprecated: true, 'x-sunset': '2030-06-16' }, 'breaking'],
    [{ deprecated: true, 'x-sunset': 'v2' }, 'breaking'],
    [{ deprecated: false, 'x-sunset': '2020-01-01' }, 'breaking'],
  ])('with %j is %s where it does', (marks, level) => {
    expect(judged({ allowDeprecatedRemoval: true }, removal(marks)).level).toBe(level);
  });
});

test('a parameter may go only from the operations that had deprecated it', () => {
  const taking = (deprecated) => ({ get: { ...ok, parameters: [{ name: 'q', in: 'query', deprecated }] } });
  const changes = changesBetween(
    api({ '/a': taking(true), '/b': taking(false) }),
    api({ '/a': { get: ok }, '/b': { get: ok } }),
  );
  expect(changes.map((change) => judged({ allowDeprecatedRemoval: true }, change))).toMatchObject([
    { level: 'info', operations: ['GET /a'] },
    { level: 'breaking', operations: ['GET /b'] },
  ]);
});
