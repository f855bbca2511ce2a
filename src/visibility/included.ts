// JSON:API lists every related resource under `included`, so a public resource reaches the schemas of internal ones.

import { includedEntries } from '../api-platform/envelopes.js';
import { formatOf } from '../api-platform/formats.js';
import { isServed, resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { resolve, sectionOf } from '../openapi/references/resolve.js';
import { type Placed, placedTarget } from '../openapi/schemas/parts.js';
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
export function unservedEntriesIn(stage: Stage): Path[] {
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
