// JSON:API lists every related resource under `included`, so a public resource reaches the schemas of internal ones.

import type { Path } from '../../value/pointer.js';
import { child, type Dict, textOf } from '../../value/value.js';
import { includedEntries } from '../api-platform/envelopes.js';
import { type ApiClass, resourcesOf } from '../api-platform/resources.js';
import { walk } from '../grammar/walk.js';
import { type Revision, tracking } from '../marks/history.js';
import { pathOf } from '../references/resolve.js';
import type { Placed } from '../schemas/parts.js';

const isServed = ({ variants }: ApiClass): boolean => variants.some(({ uses }) => uses.length > 0);

/** The schemas of the classes that an operation serves, or served before an earlier step. */
const everServed = tracking((document: Dict) =>
  resourcesOf(document)
    .classes.filter(isServed)
    .flatMap(({ variants }) => variants.filter(({ name }) => name !== undefined))
    .map(({ path }) => ({ path, key: 'served', value: true, source: String(path[2]) })),
);

/** The entries for resources that the API serves, but that no operation of this revision serves as JSON:API. */
export function unservedEntriesIn(revision: Revision): Path[] {
  const { document } = revision;
  const entries: Placed[] = [];
  walk(
    document,
    'Document',
    (value, type, path) => type === 'Schema' && entries.push(...includedEntries({ value, path })),
  );
  return entries.flatMap(({ value, path }) => {
    const target = pathOf(document, textOf(child(value, '$ref')) || '#') ?? [];
    const variant = resourcesOf(document).variantAt(target);
    if (!variant || variant.uses.length > 0) return [];
    // The JSON:API schema ignores serialization groups, so a public variant in another format does not vouch for it.
    const isPublic = variant.owner.variants.some(({ uses }) => uses.some(({ format }) => format === 'jsonapi'));
    return !isPublic && everServed(revision).at(variant.path).length > 0 ? [path] : [];
  });
}
