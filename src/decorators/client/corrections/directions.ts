// What is read, what is sent and what is patched follow different rules, so each has schemas of its own.

import { essenceOf, MERGE_PATCH } from '../../../api-platform/formats.js';
import type { Document } from '../../../openapi/document.js';
import { editOperationBodies } from '../../../openapi/operations/edit-bodies.js';
import { referenceTo, schemaNameIn, sectionOf } from '../../../openapi/references/resolve.js';
import { usageOf } from '../../../openapi/references/usage.js';
import { discriminatedSchemas, hasDiscriminator } from '../../../openapi/schemas/discriminators.js';
import { editSchemasUnder, SHAPE_KEYWORDS } from '../../../openapi/schemas/parts.js';
import { mapDict, only, setAll } from '../../../value/edit.js';
import { child, type Dict, dictOf, isDict, keysOf, textOf, type Value } from '../../../value/value.js';
import { type BodyDirection, DIRECTIONS } from './server.js';

/** A valid name has no space, so no copy takes another schema's. */
const keyFor = (name: string, direction: BodyDirection): string =>
  direction === 'read' ? name : `${name} ${direction}`;

export function originOfKey(key: string): { name: string; direction: BodyDirection } {
  const direction = DIRECTIONS.find((one) => key.endsWith(` ${one}`));
  return direction ? { name: key.slice(0, -direction.length - 1), direction } : { name: key, direction: 'read' };
}

/** A patch replaces a list as a whole, and `required` tells the branches of a oneOf apart. */
const REPLACED_BY_A_PATCH = ['items', 'prefixItems', 'oneOf'];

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
export function withDirections(
  document: Document,
  edit: (schema: Dict, direction: BodyDirection, owner: string | undefined) => Dict,
): Document {
  const schemas = sectionOf(document, 'schemas');
  const isFixed = fixedSchemas(document);
  const reached = new Set<string>();

  const edited = (schema: Value, direction: BodyDirection, owner?: string): Value => {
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
    return edit(descended, direction, owner);
  };

  const result = editOperationBodies(document, (schema, { operation, place, mediaType }) => {
    // It is the server that sends a webhook's request.
    if (place !== 'request' || operation.section !== 'paths') return edited(schema, 'read');
    const isPatch = operation.method === 'patch' || essenceOf(mediaType) === MERGE_PATCH;
    return edited(schema, isPatch ? 'patch' : 'input');
  });

  const results = new Map<string, Value>();
  for (const key of reached) {
    const { name, direction } = originOfKey(key);
    results.set(key, edited(schemas[name] as Value, direction, name));
  }
  return results.size === 0 ? result : result.setIn(['components', 'schemas'], setAll(schemas, dictOf([...results])));
}
