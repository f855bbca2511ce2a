import { expect, test } from 'vitest';
import { MEMBER_RULES } from '../../src/decorators/repair/rules.js';
import { usualMembersTest } from '../../src/decorators/repair/usual-members.js';
import { Document } from '../../src/openapi/document.js';
import { COMPONENT_TYPES } from '../../src/openapi/grammar/node-types.js';
import { VOCABULARY } from '../../src/openapi/grammar/versions.js';

const TYPES = [
  ...COMPONENT_TYPES.values(),
  ...'Document Info Server Tag Paths Operation Responses Encoding Components Discriminator'.split(' '),
  ...'OAuthFlows OAuthFlow SecurityRequirement'.split(' '),
];
const KEYS = [
  ...VOCABULARY,
  ...'ref read_only OperationID owl:max x-a 200 /a const prefixItems $defs mapping'.split(' '),
];
const SCALARS = [null, true, 1, 'true', '1', 'string', 'Book', '#/components/schemas/Book'];
const CONTAINERS = [[], {}, [{}], [[]], { 0: {} }];
const VALUES = [...SCALARS, ...CONTAINERS].flatMap((value) => [value, [value], { a: value }]);
const document = Document.of({ components: { schemas: { Book: {} } } });

test.each([0, 1, 2])('in 3.%i, no rule for members fixes a member that the quick test lets pass', (minor) => {
  const missed = [];
  let passed = 0;
  for (const type of TYPES) {
    const isUsual = usualMembersTest(type, minor);
    const site = { document, type, path: [], minor, leave: (reason) => missed.push(reason) };
    const rules = MEMBER_RULES.filter(([, , types]) => types?.includes(type) ?? true);
    for (const node of KEYS.flatMap((key) => VALUES.map((value) => ({ [key]: value }))).filter(isUsual)) {
      passed++;
      for (const [kind, rule] of rules) if (rule(node, site) !== node) missed.push({ kind, type, node });
    }
  }
  expect(missed).toEqual([]);
  expect(passed).toBeGreaterThan(0);
});
