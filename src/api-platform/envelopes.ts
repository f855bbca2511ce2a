// Where the formats put the members of a collection and the fields of a resource. No other file knows these keys.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import {
  COMBINATORS,
  inlineParts,
  type Placed,
  placedAt,
  placedMembers,
  schemaParts,
} from '../openapi/schemas/parts.js';
import type { Path } from '../value/pointer.js';
import { asDict, child, type Dict, keysOf, type Value } from '../value/value.js';

/** The schemas of one property, from all the parts that declare it. */
const declared = (parts: readonly Placed<Dict>[], name: string): Placed[] =>
  parts.flatMap((part) => (child(part.value.properties, name) ? [placedAt(part, 'properties', name)] : []));

const partsOf = (parts: readonly Placed<Dict>[], name: string): Placed<Dict>[] =>
  declared(parts, name).flatMap((property) => inlineParts(property));

const itemsIn = (lists: readonly Placed<Dict>[]): Placed[] =>
  lists.flatMap((list) => (list.value.items ? [placedAt(list, 'items')] : []));

/** The schema of a collection's members, or nothing if this is no collection. */
export function memberOf(document: Document, schema: Placed): Placed | undefined {
  const parts = schemaParts(document, schema);
  // A resource may have a list of its own named `member` or `data`. A collection is written inline, or has a total.
  const isNamed = child(schema.value, '$ref') !== undefined || schema.path[1] === 'schemas';
  const keys = isNamed ? (declared(parts, 'totalItems').length > 0 ? ['member'] : []) : ['member', 'data', 'items'];
  const embedded = partsOf(parts, '_embedded');
  const lists = [...parts, ...['hydra:member', ...keys].flatMap((key) => partsOf(parts, key))];
  return itemsIn([...lists, ...embedded, ...partsOf(embedded, 'item')])[0];
}

/** The schema of the members of a flat Hydra collection. A resource may have a list named `member` too. */
export function hydraMemberOf({ properties }: Dict): Value | undefined {
  const list = child(properties, 'hydra:member') ?? child(properties, 'member');
  return child(properties, JSON_LD_ID) === undefined ? child(list, 'items') : undefined;
}

/** A schema of API Platform's own that holds only an envelope. */
export const isFormatBase = (name: string | undefined): boolean => /^(Hydra|Hal|JsonApi)\w*BaseSchema/.test(name ?? '');

/** A schema whose `properties` are fields of a class. */
export interface ParentSchema extends Placed<Dict> {
  /** The fields that lead to it, if it describes a nested object. */
  readonly fieldPath: readonly string[];
  /** JSON:API reserves `id` and `type`, so among its attributes they are `_id` and `_type`. */
  readonly isAttributes: boolean;
  /** Its properties are not the values of relations, but JSON:API's or HAL's links to them. */
  readonly isLinks: boolean;
}

const RESERVED = ['id', 'type'];
const LINK_SECTIONS = ['relationships', '_links'];
const JSON_API_SECTIONS = ['attributes', 'relationships'];
const HAL_SECTIONS = ['_links', '_embedded'];

export const fieldNamed = ({ isAttributes }: Pick<ParentSchema, 'isAttributes'>, key: string): string =>
  isAttributes && RESERVED.some((name) => key === `_${name}`) ? key.slice(1) : key;

export const attributeKeyFor = (field: string): string => (RESERVED.includes(field) ? `_${field}` : field);

export const keysFor = ({ isAttributes }: ParentSchema, field: string): string[] =>
  isAttributes && RESERVED.includes(field) ? [field, `_${field}`] : [field];

const withItems = (parts: readonly Placed<Dict>[]): Placed<Dict>[] => [
  ...parts,
  ...itemsIn(parts).flatMap((items) => withItems(inlineParts(items))),
];

const NESTING_KEYWORDS = ['properties', 'items', ...COMBINATORS];
const mayNest = (schema: Value | undefined): boolean => NESTING_KEYWORDS.some((key) => child(schema, key));

function withNested(
  parts: readonly Placed<Dict>[],
  fieldPath: readonly string[],
  isAttributes = false,
): ParentSchema[] {
  const nested = parts
    .flatMap((part) =>
      keysOf(asDict(part.value.properties))
        .filter((key) => mayNest(child(part.value.properties, key)))
        .map((key) => placedAt(part, 'properties', key)),
    )
    .flatMap((property) => {
      const name = String(property.path.at(-1));
      const objects = withItems(inlineParts(property)).filter(({ value }) => value.properties);
      return withNested(objects, fieldPath.length === 0 && HAL_SECTIONS.includes(name) ? [] : [...fieldPath, name]);
    });
  return [
    ...parts.map((part) => ({
      ...part,
      fieldPath,
      isAttributes,
      isLinks: LINK_SECTIONS.includes(String(part.path.at(-1))),
    })),
    ...nested,
  ];
}

function jsonApiParents(schema: Placed): ParentSchema[] {
  const data = withItems(partsOf(inlineParts(schema), 'data'));
  return [...withNested(partsOf(data, 'attributes'), [], true), ...withNested(partsOf(data, 'relationships'), [])];
}

export const isJsonApi = (schema: Placed): boolean => jsonApiParents(schema).length > 0;

/** Whether the object at the end of these properties is a JSON:API resource, or a link to one. */
export const isJsonApiData = ({ properties }: Dict, fieldPath: readonly string[]): boolean =>
  fieldPath[0] === 'data' && fieldPath.at(-1) === 'data' && RESERVED.every((key) => child(properties, key));

/** The schema of a JSON:API resource's attributes, if this is such a resource. */
export const attributesOf = (data: Dict): Value | undefined =>
  isJsonApiData(data, ['data']) ? child(data.properties, 'attributes') : undefined;

/** Where the fields stand in a schema's own text, whatever its format. A `$ref` leads to another schema's. */
export function parentSchemasIn(document: Document, schema: Placed): ParentSchema[] {
  const parents = jsonApiParents(schema);
  if (parents.length > 0) return parents;
  return withNested(inlineParts(memberOf(document, schema) ?? schema), []);
}

/** The label of a property, the same in every format: `Book.data.attributes.price` gives `Book.price`. */
export const withoutEnvelopes = (label: string): string =>
  label.replace(
    /\.data(?:\[\])?\.(?:attributes\.(?:_(?=(?:id|type)\b))?|relationships\.)|\._(?:embedded|links)\.(?!self\b|item\b)/,
    '.',
  );

/** The related resources that a JSON:API schema lists under `included`. */
export function includedEntries(schema: Placed<Dict>): Placed[] {
  if (child(schema.value.properties, 'included') === undefined) return [];
  const items = placedAt(schema, 'properties', 'included', 'items');
  const branches = ['anyOf', 'oneOf'].flatMap((key) => placedMembers(placedAt(items, key)));
  return branches.length > 0 ? branches : child(schema.value.properties, 'data') ? [items] : [];
}

/** What a resource that is read always has. */
export const IDENTIFIERS: readonly string[] = ['id', '@id', '@type'];

export const JSON_LD_CONTEXT = '@context';

export const JSON_LD_ID = '@id';

/** With `genId: false` the base of a schema requires `@type` alone. */
export const lacksIri = ({ required }: Dict): boolean =>
  textsIn(required).includes('@type') && !textsIn(required).includes(JSON_LD_ID);

/** The server writes these JSON-LD keywords, and asks for none. */
export const isJsonLdKeyword = (key: string): boolean => [JSON_LD_CONTEXT, '@id', '@type'].includes(key);

/** A key that a format adds to the fields of a class. */
export const isEnvelopeKey = (key: string): boolean => /^(@|hydra:)/.test(key) || HAL_SECTIONS.includes(key);

const PAGE_LINKS = ['first', 'last', 'previous', 'prev', 'next'];
const withoutPrefix = (key: string): string => key.replace(/^hydra:/, '');

const hasAll = (properties: Value | undefined, ...keys: string[]): boolean =>
  keys.every((key) => (child(properties, key) ?? child(properties, `hydra:${key}`)) !== undefined);

/** Which of Hydra's own objects a property is. A resource may have a `view` or a `search` of its own. */
export function hydraPartOf(key: string, schema: Value | undefined): 'context' | 'view' | 'search' | undefined {
  if (key === JSON_LD_CONTEXT) return 'context';
  if (withoutPrefix(key) === 'view' && hasAll(child(schema, 'properties'), '@id', 'next')) return 'view';
  return withoutPrefix(key) === 'search' && hasAll(child(schema, 'properties'), 'template', 'mapping')
    ? 'search'
    : undefined;
}

/** A link to another page. The last page has no next one. A resource may have a `next` of its own, among other fields. */
export function isPageLink(properties: Dict, key: string): boolean {
  const names = keysOf(properties).map(withoutPrefix);
  const links = names.filter((name) => PAGE_LINKS.includes(name));
  const isView = ['@id', 'self'].some((own) => hasAll(properties, own, 'first', 'last'));
  const hasOnlyLinks =
    names.length > 1 && names.every((name) => links.includes(name) || ['@id', '@type', 'self'].includes(name));
  return links.includes(withoutPrefix(key)) && (key !== withoutPrefix(key) || isView || hasOnlyLinks);
}

/** A member of a list has no context, a short list no view, and an empty one in HAL nothing embedded. */
export function isOptionalInEnvelope(properties: Dict, key: string): boolean {
  const isBesideTotal =
    ['view', 'search', '_embedded'].includes(withoutPrefix(key)) && hasAll(properties, 'totalItems');
  return isBesideTotal || hydraPartOf(key, child(properties, key)) !== undefined;
}

/** The keys around the fields that lead on to fields, and those that only describe the answer. */
const WRAPPERS = /^((hydra:)?member|data|items?|attributes|relationships|included|_embedded|meta)$/;
const METADATA = /^((hydra:)?(totalItems|view|search)|itemsPerPage|currentPage|_?links|id|type)$/;

/** What a property is, unless it is a field. `parent` is its schema, if that holds fields. */
export function envelopeRoleOf(key: string, parent: ParentSchema | undefined): 'wrapper' | 'metadata' | undefined {
  if (isJsonLdKeyword(key) || (parent?.isLinks && key === 'self')) return 'metadata';
  if (parent) return parent.fieldPath.length === 0 && HAL_SECTIONS.includes(key) ? 'wrapper' : undefined;
  return WRAPPERS.test(key) ? 'wrapper' : METADATA.test(key) ? 'metadata' : undefined;
}

/** Whether a property is one of the links under JSON:API's `relationships`. */
export const isRelationship = (property: Path): boolean => property.at(-3) === 'relationships';

/** The properties of a schema, and those in the members of its `allOf` and in the sections of its format, each with the name of its field. */
export function fieldsWrittenIn(schema: Placed): { readonly name: string; readonly property: Placed }[] {
  const written = inlineParts(schema, ['allOf']);
  // The member of a JSON:API list is what a whole document has as its `data`.
  const members = written.filter(({ value }) => attributesOf(value));
  const parts = written.filter((part) => !members.includes(part));
  const data = [...members, ...partsOf(parts, 'data')];
  const sections = [
    ...HAL_SECTIONS.flatMap((key) => partsOf(parts, key)),
    ...JSON_API_SECTIONS.flatMap((key) => partsOf(data, key)),
  ];
  return [...parts, ...sections].flatMap((parent) =>
    placedMembers(placedAt(parent, 'properties')).map((property) => ({
      name: fieldNamed({ isAttributes: parent.path.at(-1) === 'attributes' }, String(property.path.at(-1))),
      property,
    })),
  );
}

/** Whether some of those may stand elsewhere than in its own `properties`. */
export const mayWrapFields = (schema: Value | undefined): boolean =>
  child(schema, 'allOf') !== undefined ||
  [...HAL_SECTIONS, 'data'].some((key) => child(child(schema, 'properties'), key));
