import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, decorate } from '../../src/index.js';
import { api, decorated } from '../support/api.js';
import { runsOf } from '../support/runs.js';
import { schema, VALUES } from '../support/schemas.js';

const ajv = new Ajv2020({ strict: false, code: { optimize: false } });

/** Ajv knows 3.0's `nullable`, but not its flags for exclusive bounds. */
function withNumericBounds(_, node) {
  if (node?.exclusiveMinimum === true) return withNumericBounds(_, { ...node, exclusiveMinimum: node.minimum });
  return node?.exclusiveMaximum === true ? { ...node, exclusiveMaximum: node.maximum } : node;
}
const admitted = ({ components }) => {
  const validate = ajv.compile(JSON.parse(JSON.stringify(components.schemas.A, withNumericBounds)));
  return VALUES.filter((value) => validate(value));
};

test('down to 3.0 and up again, a schema admits the same values or with a warning more', async () => {
  await fc.assert(
    fc.asyncProperty(schema, async (A) => {
      const original = api({}, { components: { schemas: { A } } });
      const { document, warnings } = await decorate(original, [convert({ openapi: '3.0' })]);
      if (warnings.length > 0) {
        expect(JSON.stringify(A)).toMatch(/prefixItems|contains/);
        expect(admitted(document)).toEqual(expect.arrayContaining(admitted(original)));
      } else expect(admitted(document)).toEqual(admitted(original));
      expect(admitted(await decorated(document, convert({ openapi: '3.1' })))).toEqual(admitted(document));
    }),
    { seed: 13, numRuns: runsOf(100) },
  );
});
