// The envelopes as the server sends them, where some exports describe them otherwise.

import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { withMarksOf } from '../openapi/marks/marks.js';
import { editProperties, inlineParts, keepRequired, withRequired } from '../openapi/schemas/parts.js';
import { mapList, renameKey, renameKeys, set, setAll, setIn } from '../value/edit.js';
import { asDict, asList, child, type Dict, isDict, isEmpty, keysOf, type Value } from '../value/value.js';
import { attributeKeyFor, attributesOf, includedEntries, isJsonApi } from './envelopes.js';

/** Depending on the version, an export has HAL's `_embedded` as the list itself, as a map of lists, or as a union. */
function halMemberOf(embedded: Value | undefined): Value | undefined {
  return inlineParts({ value: embedded, path: [] })
    .flatMap(({ value }) => [value.additionalProperties, child(value.properties, 'item'), value])
    .map((list) => child(list, 'items'))
    .find((items) => isDict(items) && !isEmpty(items));
}

/** A flat HAL collection with its members under `_embedded.item`, and `prev` as its link to the page before. */
export function asHalList(schema: Dict): Dict {
  const embedded = asDict(child(schema.properties, '_embedded'));
  const items = halMemberOf(embedded);
  if (items === undefined) return schema;
  const isServed = embedded.properties !== undefined && !isDict(embedded.additionalProperties);
  const served = withMarksOf({ type: 'object', properties: { item: { type: 'array', items } } }, embedded);
  return editProperties(schema, (property, name) => {
    if (name === '_embedded') return isServed ? property : served;
    const links = name === '_links' ? child(property, 'properties') : undefined;
    return isDict(links) && !links.prev
      ? set(asDict(property), 'properties', renameKey(links, 'previous', 'prev'))
      : property;
  });
}

/** Requires the properties along this path, if the schema has all of them. */
function withRequiredPath(schema: Dict, path: readonly string[]): Dict {
  const [name, ...rest] = path;
  const last = path.reduce<Value | undefined>((parent, key) => child(child(parent, 'properties'), key), schema);
  if (name === undefined || last === undefined) return schema;
  const edited = editProperties(schema, (property, key) =>
    key === name && isDict(property) ? withRequiredPath(property, rest) : property,
  );
  return withRequired(edited, [name]);
}

export const withSelfLink = (schema: Dict): Dict => withRequiredPath(schema, ['_links', 'self', 'href']);

/** The JSON:API document of one resource. */
export const withRequiredData = (schema: Dict): Dict =>
  attributesOf(asDict(child(schema.properties, 'data'))) ? withRequired(schema, ['data']) : schema;

const TEXT: Dict = { type: 'string' };
const OPEN: Dict = { type: 'object', additionalProperties: true };
const ANY_RESOURCE: Dict = {
  type: 'object',
  properties: { id: TEXT, type: TEXT, attributes: OPEN, relationships: OPEN },
  required: ['id', 'type'],
};

/** The export lists whole documents under `included`, but the server sends resources, which have no `data`. */
export const withBareIncluded = (schema: Dict): Dict =>
  isJsonApi({ value: schema, path: [] }) &&
  includedEntries({ value: schema, path: [] }).some(({ value }) => child(value, '$ref'))
    ? setIn(schema, ['properties', 'included', 'items'], ANY_RESOURCE)
    : schema;

const JSON_LD_BASE: Dict = { '@id': TEXT, '@type': TEXT };

/** With `genId: false` a schema has the type alone, and lacks nothing. */
export const lacksJsonLdBase = ({ properties, allOf }: Dict): boolean =>
  isDict(properties) && allOf === undefined && keysOf(JSON_LD_BASE).every((key) => properties[key] === undefined);

export function withJsonLdBase(schema: Dict, isRequired: boolean): Dict {
  const based = set(schema, 'properties', setAll(JSON_LD_BASE, asDict(schema.properties)));
  return isRequired ? withRequired(based, keysOf(JSON_LD_BASE)) : based;
}

const relationshipsOf = (data: Dict): Dict => asDict(child(data.properties, 'relationships'));

/** A class's flat schema as the attributes of this resource: without its relations, and with `_id` for `id`. */
export function asAttributesOf(data: Dict, flat: Dict): Dict {
  const isAttribute = (name: string): boolean => child(relationshipsOf(data).properties, name) === undefined;
  const fields = keepRequired(
    editProperties(flat, (property, name) => (isAttribute(name) ? property : undefined)),
    isAttribute,
  );
  const properties = fields.properties && renameKeys(asDict(fields.properties), attributeKeyFor);
  const required = fields.required && mapList(asList(fields.required), (name) => attributeKeyFor(String(name)));
  return set(set(fields, 'properties', properties), 'required', required);
}

/** The resource with these attributes. What the flat schema required of its relations, `relationships` now requires. */
export function withAttributes(data: Dict, attributes: Dict, flat: Dict): Dict {
  const relationships = relationshipsOf(data);
  const needed = textsIn(flat.required).filter((name) => child(relationships.properties, name) !== undefined);
  const result = setIn(data, ['properties', 'attributes'], attributes);
  return needed.length > 0
    ? setIn(result, ['properties', 'relationships'], withRequired(relationships, needed))
    : result;
}

/** A JSON:API collection whose members are resources. `documentOf` gives the whole document that a member refers to. */
export function asJsonApiList(schema: Dict, documentOf: (member: Value | undefined) => Dict | undefined): Dict {
  const member = child(child(schema.properties, 'data'), 'items');
  const data = asDict(child(documentOf(member)?.properties, 'data'));
  return attributesOf(data) ? setIn(schema, ['properties', 'data', 'items'], withMarksOf(data, member)) : schema;
}

/** A JSON:API resource that is sent. The server takes its id from the route, or makes one. */
export const withOptionalId = (schema: Dict, fieldPath: readonly string[]): Dict =>
  fieldPath.join() === 'data' && attributesOf(schema) ? keepRequired(schema, (name) => name !== 'id') : schema;
