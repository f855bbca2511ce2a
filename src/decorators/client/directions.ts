// What is read, what is sent and what is patched follow different rules, so each has schemas of its own.

import { IDENTIFIERS, isJsonLdKeyword } from '../../openapi/api-platform/envelopes.js';
import { essenceOf, MERGE_PATCH } from '../../openapi/api-platform/formats.js';
import type { Document } from '../../openapi/document.js';
import { editOperationBodies } from '../../openapi/operations/edit-bodies.js';
import { textsIn } from '../../openapi/references/references.js';
import { referenceTo, schemaNameIn, sectionOf } from '../../openapi/references/resolve.js';
import { usageOf } from '../../openapi/references/usage.js';
import { discriminatedSchemas, hasDiscriminator } from '../../openapi/schemas/discriminators.js';
import { isNullable, withoutNull } from '../../openapi/schemas/nullability.js';
import { editSchemasUnder, keepRequired, SHAPE_KEYWORDS, withRequired } from '../../openapi/schemas/parts.js';
import { mapDict, only, set, setAll, without } from '../../value/edit.js';
import { child, type Dict, dictOf, isDict, keysOf, textOf, type Value } from '../../value/value.js';

export const DIRECTIONS = ['read', 'input', 'patch'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A valid name has no space, so no copy takes another schema's. */
const keyFor = (name: string, direction: Direction): string => (direction === 'read' ? name : `${name} ${direction}`);

export function originOfKey(key: string): { name: string; direction: Direction } {
  const direction = DIRECTIONS.find((one) => key.endsWith(` ${one}`));
  return direction ? { name: key.slice(0, -direction.length - 1), direction } : { name: key, direction: 'read' };
}

/** A patch replaces a list as a whole, and `required` tells the branches of a oneOf apart. */
const REPLACED_BY_A_PATCH = ['items', 'prefixItems', 'oneOf'];

function withoutProperties(schema: Dict, flag: 'readOnly' | 'writeOnly'): Dict {
  const { properties } = schema;
  if (!isDict(properties)) return schema;
  const isKept = (name: string): boolean => child(child(properties, name), flag) !== true;
  return keepRequired(
    set(
      schema,
      'properties',
      mapDict(properties, (property, name) => (isKept(name) ? property : undefined)),
    ),
    isKept,
  );
}

function editProperties(schema: Dict, edit: (property: Value, name: string) => Value): Dict {
  return isDict(schema.properties) ? set(schema, 'properties', mapDict(schema.properties, edit)) : schema;
}

/** A DTO's `id` is an ordinary field, which the server leaves out when it is null. */
function asRead(original: Dict, isDto: boolean): Dict {
  const schema = withoutProperties(original, 'writeOnly');
  const identifiers = IDENTIFIERS.filter((name) => {
    const property = child(schema.properties, name);
    return property !== undefined && !(isDto && isNullable(property));
  });
  if (identifiers.length === 0) return schema;
  return withRequired(
    editProperties(schema, (property, name) => (identifiers.includes(name) ? withoutNull(property) : property)),
    identifiers,
  );
}

/** openapi-typescript takes a property with a default for a required one. */
function asSent(original: Dict, direction: Direction): Dict {
  const schema = keepRequired(
    withoutProperties(original, 'readOnly'),
    (name) => direction === 'input' && !isJsonLdKeyword(name),
  );
  const required = textsIn(schema.required);
  return editProperties(schema, (property, name) =>
    isDict(property) && !required.includes(name) ? without(property, 'default') : property,
  );
}

/** A discriminator knows its schemas by name, so those, and all that they hold, stay as they are for every direction. */
function fixedSchemas(document: Document): (name: string) => boolean {
  const schemas = sectionOf(document, 'schemas');
  const names = [
    ...discriminatedSchemas(document),
    ...keysOf(schemas).filter((name) => hasDiscriminator(schemas[name])),
  ];
  const { uses } = usageOf(
    document.with(only(document.root, ['components'])),
    names.map((name) => ({ section: 'schemas', name })),
  );
  return (name) => uses({ section: 'schemas', name });
}

/** What is read keeps its name, and what is sent is a copy under `keyFor`. Unused originals are left to be pruned. */
export function withDirections(document: Document, isDto: (name: string) => boolean): Document {
  const schemas = sectionOf(document, 'schemas');
  const isFixed = fixedSchemas(document);
  const reached = new Set<string>();

  const edited = (schema: Value, direction: Direction, owner?: string): Value => {
    if (!isDict(schema)) return schema;
    const descended = mapDict(schema, (value, key) => {
      if (SHAPE_KEYWORDS.includes(key)) {
        const below = direction === 'patch' && REPLACED_BY_A_PATCH.includes(key) ? 'input' : direction;
        return editSchemasUnder('Schema', key, value, (inner) => edited(inner, below, owner));
      }
      const name = key === '$ref' ? schemaNameIn(document, textOf(value)) : undefined;
      if (name === undefined || child(schemas, name) === undefined || isFixed(name)) return value;
      reached.add(keyFor(name, direction));
      return direction === 'read' ? value : referenceTo(['components', 'schemas', keyFor(name, direction)]);
    });
    return direction === 'read' ? asRead(descended, owner !== undefined && isDto(owner)) : asSent(descended, direction);
  };

  const result = editOperationBodies(document, (schema, { operation, place, mediaType }) => {
    // It is the server that sends a webhook's request.
    if (place !== 'request' || operation.section !== 'paths') return edited(schema, 'read');
    return edited(schema, essenceOf(mediaType) === MERGE_PATCH ? 'patch' : 'input');
  });

  const results = new Map<string, Value>();
  for (const key of reached) {
    const { name, direction } = originOfKey(key);
    results.set(key, edited(schemas[name] as Value, direction, name));
  }
  return results.size === 0 ? result : result.setIn(['components', 'schemas'], setAll(schemas, dictOf([...results])));
}
