// Runs each row of the manual's table of fragments through merge, merge-operations and merge-properties.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { api, ok, ref, returning } from '../support/api.js';
import { project } from '../support/cli.js';

const text = { type: 'string' };
const number = { type: 'integer' };
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const query = (name, rest = {}) => ({ name, in: 'query', schema: text, ...rest });
const taking = (schema) => ({ requestBody: { content: { 'application/json': { schema } } } });
const answering = (responses) => ({ responses });
const headers = { Version: { schema: text } };
const [fine, gone] = [{ description: 'OK' }, { description: 'Gone' }];

// A case is about a property's schema, or with `operation`, about an operation. Without `after`, nothing changes.
const ROWS = {
  'An object': [
    {
      before: { ...text, title: 'A' },
      fragment: { title: 'B', format: 'uri' },
      after: { ...text, title: 'B', format: 'uri' },
    },
    {
      operation: answering({ 404: ref('Gone', 'responses') }),
      fragment: answering({ 404: { headers } }),
      after: answering({ 404: { ...gone, headers } }),
    },
  ],
  'A list': [{ before: { enum: ['a', 'b'] }, fragment: { enum: ['c'] }, after: { enum: ['c'] } }],
  'A parameter': [
    {
      operation: { parameters: [query('a'), query('b')] },
      fragment: { parameters: [{ name: 'b', description: 'B' }, query('a', { in: 'header' })] },
      after: { parameters: [query('a'), query('b', { description: 'B' }), query('a', { in: 'header' })] },
    },
    {
      operation: {},
      fragment: { parameters: [query('page', { schema: { maximum: 9 } })] },
      says: /warning: .*page is not there/,
    },
    {
      operation: {},
      fragment: { parameters: [query('pgae', { schema: { maximum: 9 } })] },
      says: /warning: .*pgae is not there/,
    },
    {
      operation: {},
      fragment: { parameters: [query('key', { schema: { format: 'uuid' } })] },
      after: { parameters: [query('key', { schema: { format: 'uuid' } })] },
    },
  ],
  'A property': [
    {
      before: { allOf: [object({ a: number })] },
      fragment: { properties: { a: text } },
      after: { allOf: [object({ a: text })] },
    },
  ],
  'A new `type`': [
    { before: ref('Shelf'), fragment: text, after: text },
    { before: { anyOf: [ref('Shelf'), { type: 'null' }] }, fragment: text, after: text },
  ],
  'A schema in full': [
    { before: ref('Shelf'), fragment: object({ a: text }), after: object({ a: text }) },
    {
      before: { allOf: [ref('Shelf')], title: 'A' },
      fragment: object({ a: text }),
      after: object({ a: text }, { title: 'A' }),
    },
    { before: ref('Shelf'), fragment: { oneOf: [text, number] }, after: { oneOf: [text, number] } },
    { before: { type: 'array', items: ref('Shelf') }, fragment: object({ a: text }), after: object({ a: text }) },
    { before: object({ a: text }), fragment: object({ b: text }), after: object({ a: text, b: text }) },
    { operation: taking(ref('Shelf')), fragment: taking({ type: 'object' }), after: taking({ type: 'object' }) },
    {
      operation: taking(ref('Shelf')),
      fragment: taking({ type: 'object', example: { row: 1 } }),
      after: taking({ ...ref('Shelf'), type: 'object', example: { row: 1 } }),
      says: /note: .*keeps its fields row/,
    },
    {
      operation: taking(object({ a: text })),
      fragment: taking(object({ b: text }, { required: ['a', 'b'] })),
      after: taking(object({ a: text, b: text }, { required: ['a', 'b'] })),
    },
    {
      operation: taking(ref('Shelf')),
      fragment: taking({ properties: { a: text } }),
      after: taking({ ...ref('Shelf'), properties: { a: text } }),
      says: /note: .*keeps its fields row/,
    },
    {
      operation: taking(object({ a: text })),
      fragment: taking(object({ b: text }, { required: ['b'] })),
      after: taking(object({ a: text, b: text }, { required: ['b'] })),
      says: /warning: .*keeps its fields a/,
    },
  ],
  '`nullable`': [
    {
      before: { ...text, enum: ['a'] },
      fragment: { nullable: true },
      after: { type: ['string', 'null'], enum: ['a', null] },
    },
    { before: text, fragment: { nullable: true }, after: { type: ['string', 'null'] } },
    { before: { type: ['string', 'null'] }, fragment: { nullable: false }, after: text },
    { before: text, fragment: { nullable: true }, after: { ...text, nullable: true }, openapi: '3.0.3' },
  ],
  'A `$ref`': [{ before: text, fragment: ref('Shelf'), after: ref('Shelf') }],
  '`$replace`': [
    { before: object({ a: text }), fragment: { $replace: object({ b: text }) }, after: object({ b: text }) },
    {
      before: { example: { a: 1 } },
      fragment: { example: { $replace: { b: null } } },
      after: { example: { b: null } },
    },
    { before: text, fragment: { $replace: { title: '%size%' } }, after: { title: '50' } },
    { only: 'absent', before: object({ a: text }), fragment: { properties: { a: { $replace: number } } } },
    {
      operation: { parameters: [query('a'), query('b')] },
      fragment: { parameters: { $replace: [query('b*')] } },
      after: { parameters: [query('b*')] },
    },
    {
      operation: { parameters: [query('a1', { description: 'A' }), query('b')] },
      fragment: { parameters: [{ $replace: query('a*', { schema: number }) }] },
      after: { parameters: [query('a1', { schema: number }), query('b')] },
    },
    {
      operation: answering({ 200: { ...fine, headers }, 404: { ...gone, headers } }),
      fragment: answering({ '4*': { $replace: fine }, 410: { $replace: gone } }),
      after: answering({ 200: { ...fine, headers }, 404: fine, 410: gone }),
    },
    { before: text, fragment: { items: { $replace: true, ...number } }, error: /stands alone/ },
  ],
  '`null`': [
    {
      before: { ...text, format: 'uri' },
      fragment: { format: null, example: null },
      after: { ...text, example: null },
    },
    {
      before: { ...text, default: 'a' },
      fragment: { default: null },
      after: { ...text, default: null },
      says: /note: .*default is now null/,
    },
    { before: object({ a: text }, { required: ['a'] }), fragment: { properties: { a: null } }, after: object({}) },
  ],
  "`'x-*': null`": [
    {
      before: object({ 'x-a': { ...text, 'x-ab': 1 } }, { 'x-a': 1, 'x-b': { 'x-a': 1 }, example: { 'x-a': 1 } }),
      fragment: { 'x-a*': null },
      after: object({ 'x-a': text }, { 'x-b': { 'x-a': 1 }, example: { 'x-a': 1 } }),
    },
    {
      operation: { 'x-a': 1, parameters: [query('a', { 'x-b': 1 })] },
      fragment: { 'x-*': null, 'x-c': 1, tags: ['A'] },
      after: { parameters: [query('a')], 'x-c': 1, tags: ['A'] },
    },
    { operation: { tags: ['A'] }, fragment: { tags: ['A'], 'x-b*': null }, says: /warning: .*x-b\* is not there/ },
  ],
  'A `*` in a name': [
    {
      operation: { parameters: [query('order[a]'), query('order[b]'), query('c')] },
      fragment: { parameters: [{ name: 'order[b]', description: 'B' }, query('order[*]', { description: 'Any' })] },
      after: {
        parameters: [query('order[a]', { description: 'Any' }), query('order[b]', { description: 'B' }), query('c')],
      },
    },
    {
      operation: answering({ 200: fine, 404: gone }),
      fragment: answering({ '2*': { headers }, 202: fine, '4XX': gone }),
      after: answering({ 200: { ...fine, headers }, 202: { ...fine, headers }, 404: gone, '4XX': gone }),
    },
    { operation: answering({ 200: fine, 404: gone }), fragment: answering({ '4*': null }), after: ok },
    {
      operation: taking(text),
      fragment: { requestBody: { content: { '*': { schema: number }, 'image/*': {} } } },
      after: { requestBody: { content: { 'application/json': { schema: number }, 'image/*': { schema: number } } } },
    },
    { operation: {}, fragment: { parameters: [query('page*')] }, says: /warning: .*page\* is not there/ },
    { operation: {}, fragment: { parameters: [query('pagr*')] }, says: /warning: .*pagr\* is not there/ },
    {
      operation: {},
      fragment: { parameters: [query('filter[*]'), query('*_at')] },
      after: { parameters: [query('filter[*]'), query('*_at')] },
      says: /note: .*filter\[\*\] is taken as a name/,
    },
    {
      operation: { parameters: [query('a[*]'), query('a[b]')] },
      fragment: { parameters: [{ name: 'a[*]', description: 'A' }] },
      after: { parameters: [query('a[*]', { description: 'A' }), query('a[b]')] },
      says: /note: .*is taken as a name/,
    },
    {
      operation: {},
      fragment: { requestBody: { content: { '*': { schema: text } } } },
      says: /warning: .*requestBody is not there/,
    },
    {
      operation: {},
      fragment: answering({ 404: { ...gone, headers: { 'X-*': { description: 'A' } } } }),
      after: answering({ 200: fine, 404: gone }),
      says: /warning: .*X-\* is not there/,
    },
    {
      operation: { requestBody: { content: { 'a/a': { schema: text }, 'b/b': { schema: text } } } },
      fragment: { requestBody: { content: { 'a/a': { schema: number } } } },
      after: { requestBody: { content: { 'a/a': { schema: number }, 'b/b': { schema: text } } } },
      says: /note: .*keeps its old schema for b\/b/,
    },
    { operation: {}, fragment: answering({ '2XX': { headers } }), says: /warning: .*write 2\*/ },
    { operation: {}, fragment: answering({ '5*': gone }), says: /warning: .*5\* is not there/ },
    { operation: {}, fragment: answering({ '4xx': gone }), says: /warning: .*a range such as 4XX/ },
  ],
  'An edit of what is not there': [
    {
      operation: { parameters: [query('a')] },
      fragment: { parameters: [{ name: 'a', in: 'header', description: 'A' }] },
      says: /warning: .*has another `in`/,
    },
    {
      before: object({ width: number }),
      fragment: { properties: { widht: { title: 'A' } } },
      says: /warning: .*mean "width"/,
    },
  ],
  'What a `split` or a `hide` removed': [
    {
      before: object({ a: text, secret: { ...text, 'x-internal': true } }),
      first: ['hide'],
      fragment: { properties: { secret: { title: 'A' } } },
      after: object({ a: text }),
      says: /secret(, which| is not in)/,
    },
  ],
  'A key that OpenAPI lacks': [
    { before: text, fragment: { externalDocs: { ulr: 'a' } }, error: /no key "ulr"/ },
    { before: text, fragment: { fromat: 'uri' }, after: { ...text, fromat: 'uri' }, says: /note: .*mean "format"/ },
  ],
  '`%name%`': [
    {
      before: number,
      fragment: { title: '%size%', maximum: '%size%', enum: ['%size%'], deprecated: '%yes%' },
      after: { ...number, title: '50', maximum: 50, enum: [50], deprecated: true },
    },
    { before: text, fragment: { default: '%size%' }, after: { ...text, default: '50' } },
    {
      before: number,
      fragment: { default: '%yes%' },
      after: { ...number, default: 'true' },
      says: /warning: .*type integer/,
    },
    {
      before: text,
      fragment: { title: '%app.name%' },
      after: { ...text, title: '%app.name%' },
      says: /warning: .*Only %size%, %yes%/,
    },
  ],
  'With `--only present`': [
    {
      only: 'present',
      before: object({ a: text }),
      fragment: { properties: { a: number, b: text } },
      after: object({ a: number }),
    },
    {
      only: 'present',
      before: object({ a: text }),
      fragment: { properties: { b: text } },
      says: /warning: .*b is not there/,
    },
    {
      only: 'present',
      before: object({ a: text, width: text }),
      fragment: { properties: { a: number, widht: number } },
      after: object({ a: number, width: text }),
      says: /warning: .*mean "width"/,
    },
    {
      only: 'present',
      operation: {},
      fragment: answering({ 200: { headers }, 404: gone }),
      after: answering({ 200: { ...fine, headers } }),
      says: /note: .*404 is not there/,
    },
  ],
  'With `--only absent`': [
    {
      only: 'absent',
      before: { title: 'A', description: '' },
      fragment: { title: 'B', description: 'B', format: 'uri' },
      after: { title: 'A', description: 'B', format: 'uri' },
    },
    {
      only: 'absent',
      operation: answering({ 200: { description: '' }, 404: gone }),
      fragment: answering({ 200: { ...fine, headers }, 404: fine }),
      after: answering({ 200: fine, 404: gone }),
    },
  ],
  'With `--append`': [
    {
      append: true,
      before: { description: 'A.' },
      fragment: { description: 'B.' },
      after: { description: 'A.\n\nB.' },
    },
    { append: true, operation: { tags: ['A'] }, fragment: { tags: ['B'] }, after: { tags: ['A', 'B'] } },
  ],
};

const inBook = (subject) => ({ components: { schemas: { Book: { properties: { subject } } } } });
const inPost = (post) => ({ paths: { '/orders': { post } } });

/** The step's options for a case, and how to read its subject from the result. */
function placed(step, { operation, fragment }) {
  const post = ({ paths }) => paths['/orders'].post;
  const [ofOperations, ofProperties] = [{ path: '/orders' }, { resource: 'Book', property: 'subject' }];
  if (operation) {
    const options = { merge: { fragment: inPost(fragment) }, 'merge-operations': { ...ofOperations, fragment } };
    return [options[step] ?? { ...ofProperties, fragment }, post];
  }
  if (step === 'merge-operations') {
    const options = { ...ofOperations, fragment: taking({ properties: { subject: fragment } }) };
    return [options, (result) => post(result).requestBody.content['application/json'].schema.properties.subject];
  }
  const options = step === 'merge' ? { fragment: inBook(fragment) } : { ...ofProperties, fragment };
  return [options, ({ components }) => components.schemas.Book.properties.subject];
}

function exportFor({ before = text, operation, openapi = '3.1.0' }) {
  const paths = {
    '/books': { get: returning(ref('Book'), { parameters: [query('page')] }) },
    '/orders': { post: { ...ok, ...(operation ?? taking(object({ subject: before }))) } },
  };
  const schemas = { Book: object({ subject: before }), Shelf: object({ row: number }, { required: ['row'] }) };
  return api(paths, { openapi, components: { schemas, responses: { Gone: gone } } });
}

function refusalOf(step, { append, operation, error }) {
  if (append && step === 'merge') return /"append" is not an option/;
  if (operation && step === 'merge-properties') return /the fragment is a property's schema/;
  return error;
}

test('the manual has these rows and no others', () => {
  const [, table] = /\| In the fragment \|.*\n.*\n((?:\|.*\n)+)/.exec(readFileSync('docs/steps/documents.md', 'utf8'));
  expect(Array.from(table.matchAll(/^\| (.*?) \|/gm), ([, name]) => name)).toEqual(Object.keys(ROWS));
});

describe.each(['merge', 'merge-operations', 'merge-properties'])('%s', (step) => {
  const cases = Object.entries(ROWS).flatMap(([row, list]) => list.map((one, index) => [row, index + 1, one]));
  test.each(cases)('%s, case %i', async (_row, _number, one) => {
    const { before, operation, after = operation ?? before, first = [], only, append, says } = one;
    const [options, subjectOf] = placed(step, one);
    const steps = [...first, { [step]: { ...options, only, append } }];
    const { run, read } = project({
      'openapi.json': JSON.stringify(exportFor(one)),
      'oas-tool.config.json': JSON.stringify({
        variables: { size: 50, yes: true },
        steps,
        outputs: [{ file: 'out.json' }],
      }),
    });
    const { code, stderr } = await run('run');
    const refusal = refusalOf(step, one);
    expect([code, stderr]).toEqual([refusal ? 2 : 0, expect.stringMatching(refusal ?? says ?? /written/)]);
    if (refusal) return;
    expect(stderr.includes('warning:'), stderr).toBe(String(says).includes('warning'));
    expect(subjectOf(JSON.parse(read('out.json')))).toEqual(operation ? { ...ok, ...after } : after);
  });
});
