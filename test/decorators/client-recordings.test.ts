// Every answer and every accepted request of the recorded servers fits the client's document, but for those named here.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { decorated } from '../support/api.js';
import { project } from '../support/cli.js';
import { judgeFor, recordings } from '../support/recordings.js';

const WITHOUT_DIMENSIONS = [
  'product-minimal',
  'product-nulls',
  'product-json-column',
  'product-get-minimal',
  'product-put',
];

/** For each reason, what its complaints look like, and the recordings that have one. */
const UNTOLD = {
  'an embeddable whose fields are all null comes as []': [
    /dimensions must be object/,
    [...WITHOUT_DIMENSIONS, 'probe-only-required', 'probe-embeddable-null'],
  ],
  'an empty map comes as []': [
    /attributes must be object/,
    ['list', 'list-page-2', 'list-array-filter-with-brackets', 'get-empty-map', 'create'],
  ],
  'a JSON column is exported as a list': [
    /specs must be array/,
    ['probe-json-column-map', 'probe-null-enum', 'probe-embeddable-null', 'probe-unknown-field', 'probe-empty-patch'],
  ],
  'a property with `security` can be absent': [/'riskLevel'/, ['order-get-as-rider']],
  '`properties[]` drops any field': [
    /required property|category must be string|query properties/,
    [
      'products-properties',
      'probe-query products/ID?properties[]=name',
      'probe-query products?properties[category][]=name&properties[]=sku',
    ],
  ],
  'the server takes or ignores a query that the client does not offer': [
    /^query /,
    [
      'reviews-comparison',
      'probe-query reviews?stars[gte][gte]=4',
      'probe-query products?order[price]=DESC',
      'probe-query reviews?sort[rating]=DESC',
      'probe-query products?status[]=lost',
      'probe-query products?shelf[]=A1',
      'get products/ID?include=brand',
      'get brands?page[page]=2&page[itemsPerPage]=1',
    ],
  ],
  'the call uses another format than the client does': [
    /is not listed as application/,
    ['list-json', 'get-json', 'json-first-server-without-accept', 'login-as-json-ld', 'jwt-login-as-json-ld'],
  ],
  'the body is sent as JSON:API, and the client sends another format': [
    /request is not listed as application\/vnd.api/,
    ['create', 'patch', 'patch-as-documented', 'product'],
  ],
};

function complaintsAbout(document, pairs) {
  const judge = judgeFor(document);
  const isUntold = (name, complaint) =>
    Object.values(UNTOLD).some(
      ([pattern, names]) => pattern.test(complaint) && names.includes(name.replace(/[\da-f-]{36}/, 'ID')),
    );
  return pairs.flatMap((pair) =>
    judge(pair).flatMap((complaint) => (isUntold(pair.name, complaint) ? [] : [`${pair.name}: ${complaint}`])),
  );
}

const isTokenRoute = ({ url }) => url.startsWith('/api/token/');

test.for(recordings)('client is true to $name', async ({ document, pairs }) => {
  const described = pairs.filter((pair) => !isTokenRoute(pair) || pair.url in document.paths);
  // One shop never sent its costPrice, and the other's riskLevel has `security`.
  const strictest = { edition: 2, requireFields: true, optionalField: ['costPrice', 'riskLevel'] };
  for (const options of [{}, strictest]) {
    const client = await decorated(document, oas.client({ typedIds: true, ...options }));
    expect(complaintsAbout(client, described)).toEqual([]);
  }
});

test.for(recordings.filter(({ pairs }) => pairs.some(isTokenRoute)))(
  'jwt is true to $name',
  async ({ document, pairs }) => {
    const jwt = oas.jwt({ refreshPath: '/api/token/refresh', logoutPath: '/api/token/invalidate' });
    const own = pairs.filter((pair) => isTokenRoute(pair) || pair.url.includes('login'));
    for (const steps of [[jwt], [jwt, oas.client()]])
      expect(complaintsAbout(await decorated(document, ...steps), own)).toEqual([]);
  },
);

test.for(recordings.filter(({ name }) => name === 'doctrine/pairs.json'))(
  "the manual's steps correct what the export of $name cannot tell",
  async ({ document, pairs }) => {
    const steps = /^steps:\n.*?(?=^```)/ms.exec(readFileSync('docs/client.md', 'utf8'))[0];
    const { run, read } = project({
      'openapi.json': JSON.stringify(document),
      'oas-tool.config.yaml': `${steps}outputs: [{ file: client.json, steps: [client: { optionalField: riskLevel }] }]`,
    });
    expect(await run('run --strict')).toMatchObject({ code: 0 });
    const answered = pairs.filter((pair) => !isTokenRoute(pair) && !pair.url.includes('properties['));
    expect(
      answered.flatMap(judgeFor(JSON.parse(read('client.json')))).filter((complaint) => complaint.startsWith('answer')),
    ).toEqual([]);
  },
);

test('a recording that contradicts the document is found out', () => {
  const schema = { properties: { id: { type: 'integer' } } };
  const judge = judgeFor({ paths: { '/a/{id}': { get: { responses: { 200: { content: { 'a/b': { schema } } } } } } } });
  const pair = {
    method: 'GET',
    url: '/a/1?b=1',
    status: 200,
    responseHeaders: { 'content-type': 'a/b' },
    body: { id: '1' },
  };
  expect(judge(pair)).toEqual(['answer/id must be integer', 'query b is not listed']);
});
