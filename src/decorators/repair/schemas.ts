import { textsIn } from '../../openapi/references/references.js';
import { mapList, set, withEntries } from '../../value/edit.js';
import { asList, child, type Dict, entriesOf, equal, isList, keysOf, type Value } from '../../value/value.js';
import { movedUnderX, type Rule } from './rule.js';

const JSON_TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const PHP_TYPES = new Map([
  ['int', 'integer'],
  ['bool', 'boolean'],
  ['float', 'number'],
  ['double', 'number'],
]);
const DATE_CLASS = /^\\?DateTime(Immutable|Interface)?$/i;

export const phpType: Rule = (node, site) => {
  const written = isList(node.type) ? node.type : [node.type];
  if (site.type !== 'Schema' || node.type === undefined || written.every((type) => JSON_TYPES.includes(type as string)))
    return node;
  const types = written.map(String).map((type) => (DATE_CLASS.test(type) ? 'string' : (PHP_TYPES.get(type) ?? type)));
  // Nothing is known of a type such as `unknown_type`, so the schema says nothing of it.
  if (!types.every((type) => JSON_TYPES.includes(type))) return movedUnderX(node, 'type', site);
  const typed = set(node, 'type', isList(node.type) ? [...new Set(types)] : types[0]);
  return written.some((type) => DATE_CLASS.test(String(type)))
    ? set(typed, 'format', node.format ?? 'date-time')
    : typed;
};

export const missingItems: Rule = (node, { type }) => {
  const lacksItems = textsIn(node.type).includes('array') && node.items === undefined && node.prefixItems === undefined;
  // Added items would count as evaluated, and so switch `unevaluatedItems` off.
  return type === 'Schema' && lacksItems && node.unevaluatedItems === undefined ? set(node, 'items', {}) : node;
};

const NULL: Dict = { type: 'null' };
const ONLY_NULL: Dict = { nullable: true, enum: [null] };

/** 3.1 has no `nullable`. */
function withNullAsType(node: Dict): Dict {
  const rest = set(node, 'nullable', undefined);
  if (node.nullable !== true) return rest;
  const applicators = ['$ref', 'allOf', 'anyOf', 'oneOf'].filter((key) => node[key] !== undefined);
  const types = textsIn(node.type);
  const typed = types.length === 0 || types.includes('null') ? rest : set(rest, 'type', [...types, 'null']);
  const [only] = applicators;
  if (only === undefined) return typed;
  if (applicators.length === 1 && (only === 'anyOf' || only === 'oneOf')) {
    const branches = asList(node[only]);
    return branches.some((branch) => textsIn(child(branch, 'type')).includes('null'))
      ? typed
      : set(typed, only, [...branches, NULL]);
  }
  const inner = Object.fromEntries(applicators.map((key) => [key, node[key] as Value]));
  const outer = withEntries(
    typed,
    entriesOf(typed).filter(([key]) => !applicators.includes(key)),
  );
  return set(outer, 'anyOf', [inner, NULL]);
}

/** 3.0 has no type `null` and no type lists. */
function withNullAsFlag(node: Dict, leave: (reason: string) => void): Dict {
  let schema = node;
  for (const key of ['anyOf', 'oneOf']) {
    const branches = asList(node[key]);
    const others = mapList(branches, (branch) => (equal(branch, NULL) ? undefined : branch));
    if (others !== branches && others.length > 0) {
      schema = set(set(schema, key, others), 'nullable', true);
    }
  }
  if (!isList(node.type) && node.type !== 'null') return schema;
  const all = textsIn(node.type);
  const types = all.filter((type) => type !== 'null');
  const nullable: Dict = all.includes('null') ? { nullable: true } : {};
  if (types.length === 1)
    return withEntries(schema, [...entriesOf(set(schema, 'type', types[0])), ...entriesOf(nullable)]);
  const untyped = set(schema, 'type', undefined);
  if (types.length === 0) return withEntries(untyped, [...entriesOf(ONLY_NULL), ...entriesOf(untyped)]);
  if (keysOf(schema).includes('anyOf')) {
    leave('a list of types beside anyOf has no plain form in OpenAPI 3.0');
    return schema;
  }
  const branches = types.map(
    (type): Dict => ({ type, ...(type === 'array' && { items: node.items ?? {} }), ...nullable }),
  );
  return withEntries(untyped, [...entriesOf(untyped), ['anyOf', branches], ...entriesOf(nullable)]);
}

export const nullable: Rule = (node, { type, path, minor, leave }) => {
  // A union's null branch is its parent's to mend.
  const isNullBranch = equal(node, NULL) && /^(any|one)Of$/.test(String(path.at(-2)));
  if (type !== 'Schema' || isNullBranch) return node;
  if (minor === 0) return withNullAsFlag(node, leave);
  return typeof node.nullable === 'boolean' ? withNullAsType(node) : node;
};
