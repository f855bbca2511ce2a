import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { api } from '../support/api.js';

const require = createRequire(import.meta.url);
const { schema: isSchema } = require('#built/validators/json-schema');
const KEYWORDS = [...Object.keys(require('#built/validators/keywords')), 'additionalItems', 'constructor'];
const LEAVES = [null, true, -1, 0.5, 'string', '#a b', {}, { type: 'int' }, { not: { minimum: 'a' } }];
const VALUES = [[], ...LEAVES.flatMap((value) => [value, [value], [value, value], { a: value }, { a: [value] }])];

test('a schema is invalid exactly where the whole schema of JSON Schema says so', async () => {
  const all = KEYWORDS.flatMap((keyword) => VALUES.map((value) => ({ [keyword]: value })));
  const findings = await validate(api({}, { components: { schemas: { ...all } } }));
  const invalid = new Set(findings.filter(({ id }) => id === 'structure').map(({ path }) => Number(path[2])));
  expect(all.filter((_, index) => invalid.has(index))).toEqual(all.filter((schema) => !isSchema(schema)));
});
