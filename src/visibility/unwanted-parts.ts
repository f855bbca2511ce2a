// What a rule takes out below the operations.

import { filtersOf } from '../api-platform/filters.js';
import type { Document } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { nodesWithSomeKey } from '../openapi/grammar/part-index.js';
import type { Mark } from '../openapi/marks/marks.js';
import { tagsInUse } from '../openapi/operations/operations.js';
import { declaredTags } from '../openapi/operations/tags.js';
import { placedAt, placedIn, placedMembers, schemaParts } from '../openapi/schemas/parts.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { asDict, keysOf, textOf } from '../value/value.js';
import { lostHeaderValues } from './header-values.js';
import { Mentions } from './mentions.js';
import { withDependents } from './remove-parts.js';
import type { VisibilityRule } from './rule.js';

/** A property may also go because its schema did, or the `allOf` member that declared it. */
function propertiesLostWith(document: Document, path: Path): Path[] {
  if (isProperty(path)) return [path];
  if (path.at(-2) !== 'allOf' || typeAt(path) !== 'Schema') return [];
  return schemaParts(document, placedIn(document, path))
    .flatMap(({ value }) => keysOf(asDict(value.properties)))
    .map((name) => [...path.slice(0, -2), 'properties', name]);
}

/** The parts that must not be in a document, with their traces. `tags` are the names of the hidden tags. */
export function unwantedParts(
  document: Document,
  marks: readonly Mark[],
  tags: ReadonlySet<string>,
  unmarked: readonly Path[] = [],
): Path[] {
  const marked = marks.map(({ path }) => path);
  const present = marked.filter((path) => document.at(path) !== undefined);
  const rejected = [...present, ...unmarked];
  if (marked.length + rejected.length + tags.size === 0) return [];
  const removed = withDependents(document, rejected);
  const properties = [...marked, ...removed].flatMap((path) => propertiesLostWith(document, path));
  const filters = filtersOf(document, properties);
  // With null in the place of each removed part, the rest stays where it is.
  const rest = document.edit(new PathSet(removed), () => null);
  return [...rejected, ...filters, ...lostHeaderValues(document, rest), ...new Mentions(rest, properties, tags).paths];
}

/** Where a later document's `x-tagGroups` names a tag that went between `before` and `after`. A group of only such tags counts whole. */
export function groupedTagsLostSince(before: Document, after: Document, later: Document): Path[] {
  const groups = placedMembers(placedIn(later, ['x-tagGroups']));
  if (groups.length === 0) return [];
  const lost = tagsInUse(before);
  for (const tag of [...tagsInUse(after), ...declaredTags(after), ...tagsInUse(later)]) lost.delete(tag);
  return groups.flatMap((group) => {
    const tags = placedMembers(placedAt(group, 'tags'));
    const gone = tags.filter(({ value }) => lost.has(textOf(value)));
    return gone.length > 0 && gone.length === tags.length ? [group.path] : gone.map(({ path }) => path);
  });
}

/** The objects that may have passed only because of a typing mistake. */
export function nearMissesIn(rule: VisibilityRule, document: Document): { path: Path; reason: string }[] {
  // The keys of a requirement are the names of schemes.
  return nodesWithSomeKey(document, rule.mayHoldNearMiss).flatMap(({ value, type, path }) => {
    const reason = type === 'SecurityRequirement' ? undefined : rule.nearMissIn(value, type);
    return reason ? [{ path, reason }] : [];
  });
}
