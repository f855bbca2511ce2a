// JSON:API lists every related resource under `included`, so a public resource reaches the schemas of internal ones.

import type { Path } from '../../value/pointer.js';
import { asDict, child, type Dict, keysOf, textOf, type Value } from '../../value/value.js';
import { bodiesOf } from '../api-platform/bodies.js';
import { includedEntries } from '../api-platform/envelopes.js';
import { formatOf } from '../api-platform/formats.js';
import { type ApiClass, resourcesOf } from '../api-platform/resources.js';
import { type Revision, tracking } from '../marks/history.js';
import { operationsOf } from '../operations/operations.js';
import { pathOf } from '../references/resolve.js';
import { inlineParts, placedAt, placedMembers } from '../schemas/parts.js';

const mayOfferJsonApi = (response: Value): boolean =>
  child(response, '$ref') !== undefined ||
  keysOf(asDict(child(response, 'content'))).some((type) => formatOf(type) === 'jsonapi');

const isServed = ({ variants }: ApiClass): boolean => variants.some(({ uses }) => uses.length > 0);

/** The schemas of the classes that an operation serves, or served before an earlier step. */
const everServed = tracking((document: Dict) =>
  resourcesOf(document)
    .classes.filter(isServed)
    .flatMap(({ variants }) => variants.filter(({ name }) => name !== undefined))
    .map(({ path }) => ({ path, key: 'served', value: true })),
);

/** The entries for resources that the API serves, but that no operation of this revision serves as JSON:API. */
export function unservedEntriesIn(revision: Revision): Path[] {
  const { document } = revision;
  const inline = operationsOf(document)
    .filter(({ node }) => Object.values(asDict(node.responses)).some(mayOfferJsonApi))
    .flatMap((operation) => bodiesOf(document, operation))
    .flatMap(({ offers }) => offers.map(({ schema }) => schema));
  const named = placedMembers(placedAt({ value: document, path: [] }, 'components', 'schemas'));
  const entries = [...named, ...inline].flatMap((schema) => inlineParts(schema)).flatMap(includedEntries);
  return entries.flatMap(({ value, path }) => {
    const target = pathOf(document, textOf(child(value, '$ref')) || '#') ?? [];
    const variant = resourcesOf(document).variantAt(target);
    if (!variant || variant.uses.length > 0) return [];
    // The JSON:API schema ignores serialization groups, so a public variant in another format does not vouch for it.
    const isPublic = variant.owner.variants.some(({ uses }) => uses.some(({ format }) => format === 'jsonapi'));
    return !isPublic && everServed(revision).at(variant.path).length > 0 ? [path] : [];
  });
}
