// JSON:API lists every related resource under `included`, so a public resource reaches the schemas of internal ones.

import { child, type Dict, type Value } from '../../value/value.js';
import { operationsOf } from '../operations/operations.js';
import { type Placed, placedAt, placedMembers } from '../schemas/parts.js';
import { essenceOf, FORMATS } from './formats.js';
import { bodiesOf, type Resources, schemaOrigin, servedSchemas } from './resources.js';

/** The entries of a schema's `included`, if it has that property in JSON:API's form. */
export function includedEntries(schema: Placed<Dict>): Placed[] {
  if (child(schema.value.properties, 'included') === undefined) return [];
  const items = placedAt(schema, 'properties', 'included', 'items');
  const branches = ['anyOf', 'oneOf'].flatMap((key) => placedMembers(placedAt(items, key)));
  return branches.length > 0 ? branches : child(schema.value.properties, 'data') ? [items] : [];
}

/** Tells the schemas of resources that operations of `earlier` documents served, and those of `kept` do not. */
export function noLongerServed(
  earlier: readonly Dict[],
  kept: Dict,
  resources: Resources,
): (document: Dict, name: string) => boolean {
  const everServed = new Set(
    earlier.flatMap((document) => operationsOf(document).flatMap(({ node }) => resources.ofOperation(document, node))),
  );
  const stillServed = new Set<string>();
  const keptSchemas = new Set<Value>();
  for (const { node } of operationsOf(kept)) {
    const bodies = bodiesOf(kept, node);
    // The JSON:API schema ignores serialization groups, so a public variant in another format does not vouch for it.
    const inJsonApi = bodies.filter(([mediaType]) => essenceOf(mediaType) === FORMATS.get('jsonapi'));
    for (const resource of resources.ofOperation(kept, node, inJsonApi)) stillServed.add(resource);
    for (const name of servedSchemas(kept, bodies)) keptSchemas.add(schemaOrigin(kept, name));
  }
  return (document, name) => {
    const owners = resources.ofSchema(document, name);
    const isKept = keptSchemas.has(schemaOrigin(document, name)) || owners.some((owner) => stillServed.has(owner));
    return !isKept && owners.some((owner) => everServed.has(owner));
  };
}
