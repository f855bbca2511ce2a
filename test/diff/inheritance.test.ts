// An operation's own parameter, server or security overrides the one that it would inherit.
import { describe, expect, test } from 'vitest';
import { api, ok, ref } from '../support/api.js';
import { problems, text } from './documents.js';

const parameter = (name, location, maxLength) => ({
  name,
  in: location,
  required: true,
  schema: { ...text, maxLength },
});
const parameters = (name, location) => [9, 5].map((limit) => ({ parameters: [parameter(name, location, limit)] }));
const servers = [['/v1', '/v2'], ['/v1']].map((urls) => ({ servers: urls.map((url) => ({ url })) }));
const security = [{ security: [] }, { security: [{ key: [] }] }];
const references = ['Wide', 'Narrow'].map((name) => ({ parameters: [ref(name, 'parameters')] }));

const components = {
  parameters: { Wide: parameter('q', 'query', 9), Narrow: parameter('q', 'query', 5) },
  securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
};
const inPathItem = (shared, own) => api({ '/a/{id}': { ...shared, get: { ...ok, ...own } } }, { components });
const inRoot = (shared, own) => ({ ...inPathItem({}, own), ...shared });

describe.each([
  ["a path item's query parameter", inPathItem, parameters('q', 'query')],
  ["a path item's path parameter", inPathItem, parameters('id', 'path')],
  ["a path item's header", inPathItem, parameters('X-Key', 'header')],
  ["a path item's cookie", inPathItem, parameters('key', 'cookie')],
  ["a path item's parameter behind a $ref", inPathItem, references],
  ["a path item's servers", inPathItem, servers],
  ["the document's servers", inRoot, servers],
  ["the document's security", inRoot, security],
])('%s', (_name, documentOf, [wide, narrow]) => {
  const breaking = [expect.stringMatching(/^breaking /)];

  test('counts where the operation has none', () => {
    expect(problems(documentOf(wide, {}), documentOf(narrow, {}))).toEqual(breaking);
  });

  test("does not hide a breaking change of the operation's own", () => {
    expect(problems(documentOf(wide, wide), documentOf(wide, narrow))).toEqual(breaking);
    expect(problems(documentOf(wide, {}), documentOf(wide, narrow))).toEqual(breaking);
  });

  test('breaks nothing where the operation overrides it', () => {
    expect(problems(documentOf(wide, wide), documentOf(narrow, wide))).toEqual([]);
  });
});
