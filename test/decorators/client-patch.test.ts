// A PATCH merges objects, so they may be partial. It replaces a list as a whole, so the items must be complete.
import { describe, expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, body, decorated, ok, ref } from '../support/api.js';

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const list = (items) => ({ type: 'array', items });
const Tail = object({ length: { type: 'integer' } });

/** What each schema with the fields of a tail requires. */
function requirementsOfTails(value) {
  if (typeof value !== 'object' || value === null) return [];
  return value.properties?.length ? [value.required ?? []] : Object.values(value).flatMap(requirementsOfTails);
}

describe.each([
  ['patch', 'application/merge-patch+json', 'inline', Tail],
  ['patch', 'application/merge-patch+json', 'behind a $ref', ref('Tail')],
  ['patch', 'application/json', 'behind a $ref', ref('Tail')],
  ['post', 'application/merge-patch+json', 'behind a $ref', ref('Tail')],
])('a %s of %s, with the object %s', (method, mediaType, _place, tail) => {
  async function requiredIn(part) {
    const operation = { ...ok, tags: ['Kite'], requestBody: body({ [mediaType]: 'Kite' }) };
    const schemas = { Kite: object({ part }), ...(tail.$ref && { Tail }) };
    const input = api({ '/kites': { [method]: operation } }, { components: { schemas } });
    return requirementsOfTails(await decorated(input, oas.client()));
  }

  test.each([
    ['a list', list(tail)],
    ['a nullable list', { anyOf: [list(tail), { type: 'null' }] }],
    ['a list of lists', list(list(tail))],
    ['a tuple', { type: 'array', prefixItems: [tail] }],
    ['a list in an object', object({ tails: list(tail) })],
    ['an object in a list', list(object({ tail }))],
    ['a branch of a oneOf', { oneOf: [tail, object({ color: { type: 'string' } })] }],
  ])('keeps its required fields in %s', async (_name, part) => {
    expect(await requiredIn(part)).toEqual([['length']]);
  });

  test.each([
    ['a field', tail],
    ['a nullable field', { anyOf: [tail, { type: 'null' }] }],
    ['a nested field', object({ tail })],
    ['a map', { type: 'object', additionalProperties: tail }],
  ])('requires nothing in %s', async (_name, part) => {
    expect(await requiredIn(part)).toEqual([[]]);
  });
});
