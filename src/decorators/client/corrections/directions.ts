// What is read, what is sent and what is patched follow different rules, so each has schemas of its own.

import { generatedSchemasOf, mayBeGenerated } from '../../../api-platform/authorship.js';
import { isJsonApi, memberOf } from '../../../api-platform/envelopes.js';
import { essenceOf, formatOf, MERGE_PATCH } from '../../../api-platform/formats.js';
import { resourcesOf } from '../../../api-platform/resources.js';
import type { Document } from '../../../openapi/document.js';
import { type BodySite, editOperationBodies } from '../../../openapi/operations/edit-bodies.js';
import { referenceTo, schemaNameIn, sectionOf } from '../../../openapi/references/resolve.js';
import { usageOf } from '../../../openapi/references/usage.js';
import { discriminatedSchemas, hasDiscriminator } from '../../../openapi/schemas/discriminators.js';
import { editSchemasUnder, SHAPE_KEYWORDS } from '../../../openapi/schemas/parts.js';
import { mapDict, only, setAll } from '../../../value/edit.js';
import { child, type Dict, dictOf, isDict, keysOf, textOf, type Value } from '../../../value/value.js';
import { type BodyDirection, type CorrectionSite, DIRECTIONS, type Server } from './server.js';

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

/** Of the bodies that stand inline, API Platform writes only lists and JSON:API's documents. */
function isGeneratedBody(document: Document, schema: Value, { operation, place, mediaType }: BodySite): boolean {
  const body = { value: schema, path: [] };
  if (formatOf(mediaType) === 'jsonapi' && isJsonApi(body)) return mayBeGenerated(operation);
  const wrapsLists =
    formatOf(mediaType) === 'jsonld' || (formatOf(mediaType) === 'jsonhal' && mayBeGenerated(operation));
  if (place !== 'request') return wrapsLists && memberOf(document, body) !== undefined;
  // A merge patch is partial by its definition, whoever wrote the operation.
  return child(schema, '$ref') !== undefined && (mayBeGenerated(operation) || essenceOf(mediaType) === MERGE_PATCH);
}

function directionOf({ operation, place, mediaType }: BodySite): BodyDirection {
  // It is the server that sends a webhook's request.
  if (place !== 'request' || operation.section !== 'paths') return 'read';
  return operation.method === 'patch' || essenceOf(mediaType) === MERGE_PATCH ? 'patch' : 'input';
}

/** What is read keeps its name, and what is sent is a copy under `keyFor`. Unused originals are left to be pruned. */
export function withDirections(
  document: Document,
  server: Server,
  edit: (schema: Dict, site: CorrectionSite) => Dict,
): Document {
  const schemas = sectionOf(document, 'schemas');
  const resources = resourcesOf(document);
  const isFixed = fixedSchemas(document);
  // An earlier correction may have copied a schema.
  const isGenerated = (name: string): boolean => server.generated.has(name) || generatedSchemasOf(document).has(name);
  const reached = new Set<string>();

  const directed = (reference: Value, site: CorrectionSite): Value => {
    const name = schemaNameIn(document, textOf(reference));
    if (name === undefined || child(schemas, name) === undefined || isFixed(name)) return reference;
    // A hand-written patch takes a resource's schema as it is, with all that it requires.
    const direction = site.direction === 'patch' && !site.isGenerated && isGenerated(name) ? 'input' : site.direction;
    reached.add(keyFor(name, direction));
    return direction === 'read' ? reference : referenceTo(['components', 'schemas', keyFor(name, direction)]);
  };

  const edited = (schema: Value, site: CorrectionSite): Value => {
    if (!isDict(schema)) return schema;
    const descended = mapDict(schema, (value, key) => {
      if (key === '$ref') return directed(value, site);
      if (key === 'properties' && isDict(value))
        return mapDict(value, (inner, name) => edited(inner, { ...site, fieldPath: [...site.fieldPath, name] }));
      if (!SHAPE_KEYWORDS.includes(key)) return value;
      const direction = site.direction === 'patch' && REPLACED_BY_A_PATCH.includes(key) ? 'input' : site.direction;
      return editSchemasUnder('Schema', key, value, (inner) => edited(inner, { ...site, direction }));
    });
    return edit(descended, site);
  };

  const result = editOperationBodies(document, (schema, body) =>
    edited(schema, {
      server,
      document,
      direction: directionOf(body),
      owner: undefined,
      className: resources.classServedBy(body.operation),
      fieldPath: [],
      isGenerated: isGeneratedBody(document, schema, body),
    }),
  );

  const results = new Map<string, Value>();
  for (const key of reached) {
    const { name, direction } = originOfKey(key);
    const className = resources.variantAt(['components', 'schemas', name])?.owner;
    const site = { server, document, direction, owner: name, className, fieldPath: [], isGenerated: isGenerated(name) };
    results.set(key, edited(schemas[name] as Value, site));
  }
  return results.size === 0 ? result : result.setIn(['components', 'schemas'], setAll(schemas, dictOf([...results])));
}
