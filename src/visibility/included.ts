// JSON:API lists every related resource under `included`, so a public resource reaches the schemas of internal ones.

import { includedEntries, isJsonApi, isRelationship } from '../api-platform/envelopes.js';
import { classesCalled } from '../api-platform/filters.js';
import { formatOf } from '../api-platform/formats.js';
import { isResponse, isServed, resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { resolve, sectionOf } from '../openapi/references/resolve.js';
import { type Placed, placedAt, placedIn, placedMembers, placedTarget } from '../openapi/schemas/parts.js';
import type { Path } from '../value/pointer.js';
import { asDict, keysOf, type Value } from '../value/value.js';
import { following } from './follow.js';
import type { Stage } from './stage.js';

/** Most documents have none, which this tells without a walk of every schema. */
function mayHaveJsonApi(document: Document): boolean {
  const responses = operationsOf(document).flatMap(({ node }) => Object.values(asDict(node.responses)));
  const schemas = Object.values(sectionOf(document, 'schemas'));
  return (
    responses.some((response) =>
      keysOf(asDict(resolve(document, response)?.content))
        .map(formatOf)
        .includes('jsonapi'),
    ) || schemas.some((value) => includedEntries({ value: asDict(value), path: [] }).length > 0)
  );
}

function includedEntriesIn(document: Document): Placed[] {
  const entries: Placed[] = [];
  document.walk((value, type, path) => type === 'Schema' && entries.push(...includedEntries({ value, path })));
  return entries;
}

/** The name of its class, on each schema that an operation serves in some variant, or served before an earlier step. */
const everServed = following(({ document }) =>
  resourcesOf(document)
    .classes.filter(isServed)
    .flatMap(({ name, variants }) => variants.map(({ path }) => ({ path, key: 'served', value: name }))),
);

/** The entries for resources that the API serves, but that no operation of this stage serves as JSON:API. */
function unservedEntriesIn(stage: Stage): Path[] {
  const { document } = stage;
  const entries = mayHaveJsonApi(document) ? includedEntriesIn(document) : [];
  if (entries.length === 0) return [];
  const classesAt = (path: Path): Value[] =>
    everServed(stage)
      .at(path)
      .map(({ value }) => value);
  // The JSON:API schema ignores serialization groups, so a public variant in another format does not vouch for it.
  const inJsonApi = new Set(
    resourcesOf(document)
      .classes.flatMap(({ variants }) => variants)
      .flatMap(({ uses, path }) => (uses.some(({ format }) => format === 'jsonapi') ? classesAt(path) : [])),
  );
  return entries.flatMap((entry) => {
    const { path } = placedTarget(document, entry) ?? entry;
    const isServedItself = path !== entry.path && resourcesOf(document).variantAt(path)?.uses.length;
    const classes = isServedItself ? [] : classesAt(path);
    return classes.length > 0 && !classes.some((name) => inJsonApi.has(name)) ? [entry.path] : [];
  });
}

/** The export lists a relationship whatever the groups say. The server does not send one that the class has in no other format. */
function unsentRelationships(document: Document, entry: Path): Path[] {
  const resources = resourcesOf(document);
  const target = placedTarget(document, placedIn(document, entry));
  const [variant, related] = [entry, target?.path ?? []].map((path) => resources.variantAt(path));
  const others = variant?.owner.variants.filter((other) => other.uses.some(isResponse) && !isJsonApi(other)) ?? [];
  if (!variant || !related || others.length === 0) return [];
  return resources
    .parentSchemasOf(variant)
    .flatMap((parent) => placedMembers(placedAt(parent, 'properties')).map(({ path }) => path))
    .filter((path) => isRelationship(path) && classesCalled(document, String(path.at(-1))).includes(related.owner))
    .filter((path) =>
      resources.placesOf(others, String(path.at(-1))).every((place) => document.at(place) === undefined),
    );
}

/** Those entries, and the relationships that lead to their resources and that no reader gets. */
export function unservedPartsIn(stage: Stage): Path[] {
  return unservedEntriesIn(stage).flatMap((entry) => [entry, ...unsentRelationships(stage.document, entry)]);
}
