import { describe, expect, test } from 'vitest';
import { decorate, keepOperations, removeOperations, repair, type Step, split, stripPrefix } from '../../src/index.js';
import { api, documentWith, marked, ok, returning } from '../support/api.js';
import { operationsIn } from '../support/oracle.js';

type Selector = Parameters<typeof keepOperations>[0];

const document = documentWith({
  paths: {
    '/books': {
      get: marked(['public', 'partner'], { operationId: 'books_list', tags: ['Book'] }),
      post: marked('internal', { operationId: 'books_post', tags: ['Book'] }),
    },
    '/books/{id}': { get: marked('public', { deprecated: true, 'x-public': true, 'x-stage': ['beta'] }) },
    '/books/{id}/cover': { get: returning({}, { summary: 'hidden' }) },
    '/a[b].c': { put: returning({}, { summary: 'Not hidden', description: 'Old. #legacy', 'x-public': false }) },
  },
  webhooks: { sold: { post: marked('partner') } },
});

const all = [...operationsIn(document).keys()];
const leftBy = async (step: Step): Promise<string[]> => [
  ...operationsIn((await decorate(document, [step])).document).keys(),
];

describe('the selector', () => {
  test.each<[Selector, string[]]>([
    [{ path: '/books' }, ['GET /books', 'POST /books']],
    [{ path: '/books/*' }, ['GET /books/{id}']],
    [{ path: '/books/**' }, ['GET /books/{id}', 'GET /books/{id}/cover']],
    [{ path: '/books/{id}' }, ['GET /books/{id}']],
    [{ path: '/a[b].c' }, ['PUT /a[b].c']],
    [{ method: ['POST', 'put'] }, ['POST /books', 'PUT /a[b].c', 'POST sold']],
    [{ operationId: '*_list' }, ['GET /books']],
    [{ openapiTag: 'Book' }, ['GET /books', 'POST /books']],
    [{ tag: 'partner' }, ['GET /books', 'POST sold']],
    [{ summary: 'hidden' }, ['GET /books/{id}/cover']],
    [{ deprecated: true }, ['GET /books/{id}']],
    [{ description: '#legacy' }, ['PUT /a[b].c']],
    [{ description: 'hidden' }, ['GET /books/{id}/cover', 'PUT /a[b].c']],
    [{ extension: 'x-public' }, ['GET /books/{id}']],
    [{ extension: 'x-public=false' }, ['PUT /a[b].c']],
    [{ extension: 'x-stage=beta' }, ['GET /books/{id}']],
    [{ exclude: { path: '/books**' } }, ['PUT /a[b].c', 'POST sold']],
    [
      { path: '/books**', exclude: [{ path: '/books', method: 'get' }, { summary: 'hidden' }] },
      ['POST /books', 'GET /books/{id}'],
    ],
    [{ path: '/books', method: 'post' }, ['POST /books']],
  ])('%j picks %j', async (selector, picked) => {
    expect(await leftBy(keepOperations(selector))).toEqual(picked);
    expect(await leftBy(removeOperations(selector))).toEqual(all.filter((label) => !picked.includes(label)));
  });

  test.each<[Selector, RegExp]>([
    [{ path: '/boks' }, /"\/boks".*\/books/],
    [{ tag: 'pubic' }, /"pubic".*public/],
    [{ path: '/books', method: 'put' }, /whole selector/],
  ])('%j matches nothing', async (selector, warning) => {
    const outcome = await decorate(document, [removeOperations(selector)]);
    expect(outcome.document).toBe(document);
    expect(outcome.warnings).toEqual([expect.stringMatching(warning)]);
    await expect(leftBy(keepOperations(selector))).rejects.toThrow(/empty/);
  });

  test('warns of an exclusion that matches nothing, and refuses one that is no selector', async () => {
    const { warnings } = await decorate(document, [removeOperations({ method: 'get', exclude: { path: '/boks' } })]);
    expect(warnings).toEqual([expect.stringMatching(/exclude: .*"\/boks".*\/books/)]);
    await expect(leftBy(removeOperations({ exclude: { paht: '/books' } }))).rejects.toThrow(/"paht".*"path"/);
    await expect(leftBy(removeOperations({ exclude: {} }))).rejects.toThrow(/needs a selector/);
  });

  test('may not be left out', async () => {
    await expect(leftBy(removeOperations())).rejects.toThrow(/--path/);
    await expect(leftBy(keepOperations())).rejects.toThrow(/--path/);
  });
});

describe('the audience of a split', () => {
  test.each<[Parameters<typeof split>[0], string[]]>([
    [{ tag: ['public', 'partner'] }, ['GET /books']],
    [{ tag: ['public', 'partner'], match: 'any' }, ['GET /books', 'GET /books/{id}', 'POST sold']],
    [{ tag: 'public', excludeTag: 'partner' }, ['GET /books/{id}']],
    [{ excludeTag: ['public', 'internal'] }, ['GET /books/{id}/cover', 'PUT /a[b].c', 'POST sold']],
    [{ tag: 'Book', by: 'tags' }, ['GET /books', 'POST /books']],
  ])('%j keeps %j', async (options, kept) => {
    expect(await leftBy(split(options))).toEqual(kept);
  });

  test.each([[['nobody']], [['public', 'internal']]])('%j is refused with the tags that exist', async (tag) => {
    await expect(leftBy(split({ tag }))).rejects.toThrow('internal, partner, public');
  });
});

test.each([
  ['/api', []],
  ['', [stripPrefix({ prefix: '/api' })]],
])(
  'after repair has joined two spellings of a path, each still selects its own operations (%j)',
  async (prefix, steps) => {
    const withVariable = (name) => ({
      ...ok,
      parameters: [{ name, in: 'path', required: true, schema: { type: 'string' } }],
    });
    const document = api({
      '/api/reels/{id}': { get: withVariable('id') },
      '/api/reels/{serial}': { delete: withVariable('serial') },
    });
    const methodsAfter = async (step) => {
      const { document: result, warnings } = await decorate(document, [repair(), ...steps, step]);
      return [warnings, ...Object.values(result.paths).flatMap(Object.keys)];
    };
    expect(await methodsAfter(removeOperations({ path: `${prefix}/reels/{serial}` }))).toEqual([[], 'get']);
    expect(await methodsAfter(keepOperations({ path: `${prefix}/reels/{id}` }))).toEqual([[], 'get']);
  },
);
