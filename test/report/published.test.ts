// What `check --against` says of one output.
import { expect, test } from 'vitest';
import { readOpenApi } from '../../src/api-platform/read.js';
import { comparisonsWith } from '../../src/project/comparison.js';
import { Judge } from '../../src/project/judge.js';
import { downTo, render } from '../../src/report/index.js';
import { publishedIn } from '../../src/report/report.js';
import { firstStage } from '../../src/visibility/stage.js';
import { carrying, object, text } from '../diff/documents.js';
import { api, body, ok, ref, returning } from '../support/api.js';

const query = (name) => ({ name, in: 'query', schema: text });
const shop = (schemas, get = {}, paths = {}) =>
  api(
    {
      '/books': { get: returning(ref('Book-read'), get), post: { ...ok, requestBody: body({ 'a/a': 'Book-write' }) } },
      ...paths,
    },
    {
      components: {
        schemas: { 'Book-read': object({ title: text }), 'Book-write': object({ pin: text }), ...schemas },
      },
    },
  );

async function sectionFor(next, { base = shop({}), isRestricted = true } = {}) {
  const text = JSON.stringify(next, null, 2);
  const name = 'public.json';
  const reread = () => readOpenApi(text, name);
  const { document } = await reread();
  const stage = { ...firstStage(document), withholds: isRestricted, author: 'tool' };
  const output = { name, configured: name, document, text, stage, reread };
  const predecessors = new Map(base && [[output, { content: Buffer.from(JSON.stringify(base)), description: 'main' }]]);
  const baseline = { revision: 'main', predecessors, removed: [] };
  return (await comparisonsWith(baseline, [output], undefined, new Judge(), true))[0];
}
const namesIn = (section) => Object.fromEntries(publishedIn(section));
const report = (sections, format) => render(sections, format, { fromRoot: String, failsOn: ['breaking'] });

const grown = shop(
  {
    'Book-read': object({ title: text, author: ref('Author') }, { required: ['author'] }),
    Author: object({ iban: text }),
  },
  { parameters: [query('cost')] },
  { '/audits': { get: returning(object({ who: text }), { parameters: [query('since')] }) } },
);

test('names the new operations, fields and parameters, with all that they lead to', async () => {
  const section = await sectionFor(grown);
  expect(namesIn(section)).toEqual({
    Operations: ['GET /audits'],
    Fields: ['Author.iban', 'Book.author', 'who in the body of GET /audits'],
    Parameters: ['cost (GET /books)', 'since (GET /audits)'],
  });
  for (const format of ['text', 'markdown'])
    expect(report([section], format)).toMatch(/Newly published.*Author\.iban/s);
  expect(section.isFailure).toBe(false);
});

test.each([
  ['a field that was only written', shop({ 'Book-read': object({ title: text, pin: text }) }), ['Book.pin']],
  [
    'a field of an error',
    shop({}, { responses: { 400: carrying(object({ sql: text })) } }),
    ['sql (GET /books)'],
    shop({}, { responses: { 400: carrying(object({})) } }),
  ],
  [
    'a writeOnly field that is now read',
    shop({}),
    ['Book.title'],
    shop({ 'Book-read': object({ title: { writeOnly: true } }) }),
  ],
  [
    'a renamed schema',
    shop({ 'Book-list': object({ title: text, pin: text }) }, returning(ref('Book-list'))),
    ['Book.pin'],
  ],
])('knows what is new about %s', async (_, next, fields, base) => {
  expect(namesIn(await sectionFor(next, { base })).Fields).toEqual(fields);
});

test('names the headers of a request, of a response, of a new response and of a new operation', async () => {
  const answer = (name) => ({ description: 'OK', headers: { [name]: { schema: text } } });
  const { responses } = shop({}).paths['/books'].get;
  const next = shop(
    {},
    {
      parameters: [{ name: 'X-Tenant', in: 'header', schema: text }],
      responses: { 200: { ...responses[200], ...answer('X-Cost') }, 429: answer('X-Quota') },
    },
    { '/audits': { get: { responses: { 200: answer('X-Shard') } } } },
  );
  expect(namesIn(await sectionFor(next)).Headers).toEqual([
    'X-Cost (GET /books)',
    'X-Quota (GET /books)',
    'X-Shard (GET /audits)',
    'X-Tenant (GET /books)',
  ]);
});

test('says nothing of an output that no filter built', async () => {
  expect(namesIn(await sectionFor(grown, { isRestricted: false }))).toEqual({});
});

test('the JSON report has the lesser changes only with --level', async () => {
  const section = await sectionFor(grown);
  const idsIn = (sections) => JSON.parse(report(sections, 'json')).changes.map(({ id }) => id);
  expect([idsIn([section]), idsIn(downTo([section], 'warning'))]).toEqual([[], []]);
  expect(idsIn(downTo([section], 'info'))).toContain('operation-added');
});

test('Markdown says how many names it had no room for', () => {
  const published = Array.from({ length: 5000 }, (_, index) => ({
    kind: 'field',
    name: `Book.field${index}`,
    operations: [],
  }));
  const section = { title: '', items: [], isFailure: false, published };
  const markdown = report([section], 'markdown');
  expect(markdown.length).toBeLessThan(65_536);
  expect(markdown.match(/Book\./g).length + Number(/(\d+) newly published names/.exec(markdown)[1])).toBe(5000);
});

test("the formats' own envelopes are not listed", async () => {
  const next = shop({ HydraItemBaseSchema: object({ '@id': text }), Author: object({ iban: text }) });
  expect(namesIn(await sectionFor(next)).Fields).toEqual(['Author.iban']);
});

test('all of a new output is newly published', async () => {
  expect(namesIn(await sectionFor(shop({}), { base: null })).Operations).toEqual(['GET /books', 'POST /books']);
});
