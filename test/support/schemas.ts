// Generated schemas, and values to try on them.
import fc from 'fast-check';

const SCALARS = [null, true, false, 0, 1, 1.5, 2, 3, 4, '', 'a', 'ab', 'b', 'abc'];
const FEW = [null, 1, 1.5, 3, 'a', 'ab'];
export const VALUES = [
  ...SCALARS,
  [],
  {},
  ...SCALARS.flatMap((value) => [[value], [value, value], { a: value }, { b: value }, { c: value }]),
  ...FEW.flatMap((a) => [
    [[a]],
    [{ a }],
    { a: [a] },
    { a: { a } },
    ...FEW.flatMap((b) => [[a, b], { a, b }, { a, c: b }]),
  ]),
];

const TYPES = ['string', 'integer', 'number', 'boolean', 'null', 'array', 'object'];
const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const small = fc.nat(3);
export const { schema } = fc.letrec((tie) => {
  const branches = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
  const keyword = (name, value) => value.map((content) => ({ [name]: content }));
  const plain = fc.oneof(
    keyword('type', fc.constantFrom(...TYPES)),
    keyword('type', fc.subarray(TYPES, { minLength: 1, maxLength: 3 })),
    keyword('enum', fc.subarray(SCALARS, { minLength: 1, maxLength: 4 })),
    keyword('const', fc.constantFrom(...SCALARS)),
    ...[
      'minimum',
      'maximum',
      'exclusiveMinimum',
      'exclusiveMaximum',
      'minLength',
      'maxLength',
      'minItems',
      'maxItems',
      'maxProperties',
    ].map((name) => keyword(name, small)),
    keyword('multipleOf', fc.constantFrom(0.5, 1, 2)),
    keyword('pattern', fc.constantFrom('^a', 'b')),
    keyword('required', fc.subarray(['a', 'b'], { minLength: 1 })),
    keyword('uniqueItems', fc.boolean()),
    keyword('additionalProperties', fc.boolean()),
  );
  const nested = fc.oneof(
    ...['anyOf', 'oneOf', 'allOf', 'prefixItems'].map((name) => keyword(name, branches)),
    ...['items', 'additionalProperties', 'not', 'contains'].map((name) => keyword(name, tie('schema'))),
    { weight: 3, arbitrary: keyword('properties', some({ a: tie('schema'), b: tie('schema') })) },
    fc
      .tuple(tie('schema'), tie('schema'))
      .map((pair) => Object.fromEntries(['if', 'then'].map((name, i) => [name, pair[i]]))),
  );
  const merged = (part) => fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts));
  return {
    schema: fc.oneof({ maxDepth: 2 }, merged(plain), { weight: 3, arbitrary: merged(fc.oneof(plain, nested)) }),
  };
});
