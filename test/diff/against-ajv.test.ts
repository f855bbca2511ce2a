// diff against an independent judge: Ajv says which values each side admits.
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeIds } from '../../src/diff/kinds.js';
import { diff } from '../../src/index.js';
import { ref } from '../support/api.js';
import { runsOf } from '../support/runs.js';
import { schema, VALUES } from '../support/schemas.js';
import { request, response } from './documents.js';

const RUNS = { seed: 11, numRuns: runsOf(400) };
/** The schema with its n-th subschema replaced by what `edit` makes of it. */
function editedAt(root, n, edit) {
  const copy = { root: structuredClone(root) };
  const slots = [];
  const collect = (holder, key) => {
    const node = holder[key];
    if (typeof node !== 'object') return;
    slots.push([holder, key]);
    for (const name of ['items', 'additionalProperties', 'not', 'contains', 'if', 'then']) collect(node, name);
    for (const name of ['anyOf', 'oneOf', 'allOf', 'prefixItems', 'properties'])
      for (const inner of Object.keys(node[name] ?? {})) collect(node[name], inner);
  };
  collect(copy, 'root');
  const [holder, key] = slots[n % slots.length];
  holder[key] = edit(holder[key]);
  return copy.root;
}

const ajv = new Ajv2020({ strict: false, code: { optimize: false } });
function admitted(content) {
  // With both keywords, Ajv wrongly admits an empty list.
  fc.pre(!['prefixItems', 'contains'].every((keyword) => JSON.stringify(content).includes(keyword)));
  const validate = ajv.compile(content);
  ajv.removeSchema(content);
  return VALUES.filter((value) => validate(value));
}

const EDITS = [
  (_, other) => other,
  (node, other) => ({ ...node, ...other }),
  (node) => Object.fromEntries(Object.entries(node).slice(1)),
  (node, other) => ({ anyOf: [node, other] }),
  (node, other) => ({ oneOf: [node, other] }),
  ({ anyOf, ...node }) => ({ ...node, ...(anyOf && { oneOf: anyOf }) }),
];

test('a change that makes Ajv refuse a value is never called safe', () => {
  const known = new Set(changeIds());
  fc.assert(
    fc.property(schema, fc.nat(20), fc.constantFrom(...EDITS), schema, (original, n, edit, other) => {
      const edited = editedAt(original, n, (node) => edit(node, other));
      const [olds, news] = [admitted(original), admitted(edited)];
      for (const [wide, narrow, lost] of [
        [original, edited, olds.filter((value) => !news.includes(value))],
        [edited, original, news.filter((value) => !olds.includes(value))],
      ]) {
        for (const changes of [diff(request(wide), request(narrow)), diff(response(narrow), response(wide))]) {
          expect(changes.filter(({ id }) => !known.has(id))).toEqual([]);
          // The documented exception: nobody is taken to send a property that an open object does not declare.
          if (lost.length > 0 && changes.every(({ id }) => id !== 'property-added'))
            expect(
              changes.map(({ level }) => level),
              JSON.stringify({ wide, narrow, value: lost[0] }),
            ).toContainEqual(expect.stringMatching(/breaking|warning/));
        }
      }
    }),
    RUNS,
  );
});

const typesIn = (node) => [node.type].flat();
const beside = (node, key, part) => {
  const { [key]: _, ...rest } = node;
  return { ...rest, allOf: [...(rest.allOf ?? []), part] };
};
const REWRITES = [
  (node) => ({ allOf: [node] }),
  (node) => ({ anyOf: [node] }),
  (node) => ({ anyOf: [node, structuredClone(node)] }),
  (node) => ({ oneOf: [node, false] }),
  (node) => (node.type ? beside(node, 'type', { anyOf: typesIn(node).map((type) => ({ type })) }) : node),
  (node) => (node.enum ? beside(node, 'enum', { oneOf: node.enum.map((value) => ({ const: value })) }) : node),
  (node) => ('const' in node ? beside(node, 'const', { enum: [node.const] }) : node),
  (node) => (node.required ? beside(node, 'required', { required: node.required.toReversed() }) : node),
  (node) => (node.anyOf ? { ...node, anyOf: [{ anyOf: node.anyOf.toReversed() }] } : node),
  (node) => (node.oneOf ? { ...node, oneOf: node.oneOf.toReversed() } : node),
  (node) =>
    node.type === 'integer' && 'minimum' in node
      ? beside(node, 'minimum', { exclusiveMinimum: node.minimum - 1 })
      : node,
  (node) => (node.enum?.every((value) => typeof value === 'string') ? { type: 'string', maxLength: 9, ...node } : node),
  (node, schemas) => Object.assign(schemas, { Moved: node }) && ref('Moved'),
];

test('a rewrite that keeps the meaning raises no breaking change', () => {
  fc.assert(
    fc.property(schema, fc.nat(20), fc.constantFrom(...REWRITES), (original, n, rewrite) => {
      const schemas = {};
      const rewritten = editedAt(original, n, (node) => rewrite(node, schemas));
      expect(admitted({ ...rewritten, components: { schemas } })).toEqual(admitted(original));
      for (const carry of [request, response]) {
        const changes = [
          ...diff(carry(original), carry(rewritten, schemas)),
          ...diff(carry(rewritten, schemas), carry(original)),
        ];
        expect(
          changes.filter(({ level }) => level === 'breaking').map(({ message }) => message),
          JSON.stringify({ original, rewritten }),
        ).toEqual([]);
      }
    }),
    RUNS,
  );
});
