import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Document } from '../../src/openapi/document.js';
import { flattened } from '../../src/openapi/schemas/flatten.js';
import { ref } from '../support/api.js';
import { VALUES } from '../support/schemas.js';

const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties) => ({ type: 'object', properties });
const Base = object({ id: integer });
const Closed = { ...Base, additionalProperties: false };
const document = Document.of({ components: { schemas: { Base, Closed } } });
const merged = (earlier, later) =>
  flattened(document, { allOf: [object({ part: earlier }), object({ part: later })] }).properties.part;

test('the items and the additional properties of one property are combined', () => {
  expect(merged({ type: 'array', items: {} }, { items: text })).toEqual({ type: 'array', items: text });
  expect(merged({ additionalProperties: text }, { additionalProperties: { minLength: 1 } })).toEqual({
    additionalProperties: { ...text, minLength: 1 },
  });
  expect(merged(object({ a: { minLength: 1 } }), { additionalProperties: text })).toEqual({
    ...object({ a: { ...text, minLength: 1 } }),
    additionalProperties: text,
  });
});

test('a combined property admits what both declarations admit', () => {
  const leaf = fc.constantFrom(true, false, {}, text, integer, { minimum: 2 });
  const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
  const part = some({ properties: some({ a: leaf, b: leaf }), additionalProperties: leaf, items: leaf });
  const ajv = new Ajv({ strict: false });
  const admitted = (schema) => {
    const validate = ajv.compile(schema);
    return VALUES.filter((value) => validate(value));
  };
  fc.assert(
    fc.property(part, part, (earlier, later) => {
      expect(admitted(merged(earlier, later))).toEqual(admitted({ allOf: [earlier, later] }));
    }),
    { seed: 40, numRuns: 150 },
  );
});

test('a union never stays beside an allOf', () => {
  const union = { oneOf: [ref('Gift'), ref('Sale')], discriminator: { propertyName: 'kind' } };
  expect(flattened(document, { allOf: [ref('Base'), object({ kind: text })], ...union })).toEqual({
    ...object({ id: integer, kind: text }),
    ...union,
  });
  expect(flattened(document, { allOf: [ref('Closed')], ...union })).toEqual({ allOf: [ref('Closed'), union] });
});
