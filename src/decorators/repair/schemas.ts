import type { Document } from '../../openapi/document.js';
import { isProperty } from '../../openapi/grammar/node-types.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { referenceTo, sectionOf, targetOf } from '../../openapi/references/resolve.js';
import { withBoundsFor } from '../../openapi/schemas/exclusive-bounds.js';
import { withNullAsFlag, withNullAsType } from '../../openapi/schemas/nullability.js';
import { editSchemasUnder, withConstAsEnum, withRequired } from '../../openapi/schemas/parts.js';
import { mapDict, set, setAll, withItems, without } from '../../value/edit.js';
import { asDict, child, type Dict, isDict, isList, keysOf, type Value } from '../../value/value.js';
import { movedUnderX, type RepairRule, type RepairSite, valueRule } from './rule.js';

const JSON_TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const PHP_TYPES = new Map([
  ['int', 'integer'],
  ['bool', 'boolean'],
  ['float', 'number'],
  ['double', 'number'],
]);
const DATE_CLASS = /^\\?DateTime(Immutable|Interface)?$/i;
/** Formats that get written as types. Laravel's date filter has `type: date`. */
const STRING_FORMATS = ['date', 'date-time', 'time', 'uuid', 'ulid', 'email', 'uri', 'iri-reference', 'binary'];
/** These say that the type is not known. */
const ANY_TYPES = ['unknown_type', 'mixed', 'null'];

function formatMeantBy(type: string): string | undefined {
  if (DATE_CLASS.test(type)) return 'date-time';
  return type === 'file' ? 'binary' : STRING_FORMATS.find((format) => format === type);
}

export const phpType: RepairRule = (node, site) => {
  if (node.type === undefined || JSON_TYPES.includes(node.type as string)) return node;
  const written = isList(node.type) ? node.type : [node.type];
  if (written.every((type) => JSON_TYPES.includes(type as string))) return node;
  const names = written.map(String);
  const types = names.map((type) => (formatMeantBy(type) ? 'string' : (PHP_TYPES.get(type) ?? type)));
  if (!types.every((type) => JSON_TYPES.includes(type))) {
    if (!names.every((type) => ANY_TYPES.includes(type)))
      site.doubt('guess', `the type ${JSON.stringify(node.type)} is unknown, so any value is allowed`, 'type');
    return movedUnderX(node, 'type', site);
  }
  const typed = set(node, 'type', isList(node.type) ? [...new Set(types)] : types[0]);
  // A format would narrow the other strings of a list of types.
  const formats = new Set(names.filter((_, index) => types[index] === 'string').map(formatMeantBy));
  const [format] = formats;
  return formats.size === 1 ? set(typed, 'format', node.format ?? format) : typed;
};

export const missingItems: RepairRule = (node) => {
  const lacksItems = node.items === undefined && node.prefixItems === undefined && textsIn(node.type).includes('array');
  // Added items would count as evaluated, and so switch `unevaluatedItems` off.
  return lacksItems && node.unevaluatedItems === undefined ? set(node, 'items', {}) : node;
};

export const nullable: RepairRule = (node, { document, minor }) =>
  minor === 0 ? withNullAsFlag(document, node) : withNullAsType(document, node, 'meant');

export const exclusiveBound: RepairRule = (node, { minor }) => withBoundsFor(minor, node);

export const constIn30: RepairRule = (node, { minor }) => (minor === 0 ? withConstAsEnum(node) : node);

function schemaMeantBy(document: Document, value: Value): Value {
  if (typeof value !== 'string') return value;
  if (JSON_TYPES.includes(value) || PHP_TYPES.has(value) || DATE_CLASS.test(value)) return { type: value };
  if (child(sectionOf(document, 'schemas'), value) !== undefined)
    return { $ref: referenceTo(['components', 'schemas', value]) };
  return value.startsWith('#/') && targetOf(document, value) !== undefined ? { $ref: value } : value;
}

/** `title: string` for `title: { type: string }`, or a schema's name or pointer without its `$ref`. */
export const typeName = valueRule((value, key, { type, document }) =>
  editSchemasUnder(type, key, value, (schema) => schemaMeantBy(document, schema)),
);

function flagOf(schema: Value | undefined): boolean | undefined {
  const flag = child(schema, 'required');
  return typeof flag === 'boolean' ? flag : undefined;
}

const unflagged = (schema: Value): Value =>
  flagOf(schema) === undefined ? schema : without(asDict(schema), 'required');

/** For a parameter, a header or a media type. */
function withFlagOfSchema(node: Dict, site: RepairSite): Dict {
  const flag = flagOf(node.schema);
  if (flag === undefined) return node;
  const schema = asDict(node.schema);
  if (!flag) return set(node, 'schema', unflagged(schema));
  if (site.type === 'MediaType') return set(node, 'schema', movedUnderX(schema, 'required', site));
  return setAll(node, { required: true, schema: unflagged(schema) });
}

/** `required: true` on a property or on a parameter's schema belongs to what holds it. */
export const requiredFlag: RepairRule = (node, site) => {
  if (site.type !== 'Schema') return withFlagOfSchema(node, site);
  // Its own `required: true` is in the way until the parent schema has taken it over.
  if (typeof node.required === 'boolean')
    return isProperty(site.path) || site.path.at(-1) === 'schema' ? node : movedUnderX(node, 'required', site);
  const { properties } = node;
  if (!isDict(properties)) return node;
  const cleaned = mapDict(properties, unflagged);
  if (cleaned === properties) return node;
  return withRequired(
    set(node, 'properties', cleaned),
    keysOf(properties).filter((name) => flagOf(properties[name])),
  );
};

/** No version allows a name twice, and 3.0 no empty list. */
export const requiredList: RepairRule = (node, { minor }) => {
  const { required } = node;
  if (!isList(required)) return node;
  return set(
    node,
    'required',
    required.length === 0 && minor === 0 ? undefined : withItems(required, [...new Set(required)]),
  );
};
