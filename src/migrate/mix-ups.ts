// Signs that the two documents are not the ones that the user meant to give.

import type { Document } from '../openapi/document.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { asList, child, textOf } from '../value/value.js';

const GENERATED_ID = /^_?api_.+_(get|get_collection|post|put|patch|delete)$/;

const generatedIdsIn = (document: Document): Set<string> =>
  new Set(
    operationsOf(document)
      .map(({ node }) => textOf(node.operationId))
      .filter((id) => GENERATED_ID.test(id)),
  );

/** What a class often adds, and seldom takes away. */
const ADDITIONS: readonly ((document: Document) => boolean)[] = [
  ({ root }) => asList(root.servers).some((server) => textOf(child(server, 'url')).includes('://')),
  ({ root }) => textOf(child(root.info, 'description')) !== '',
  (document) =>
    operationsOf(document).some(({ node }) =>
      asList(node.parameters).some((parameter) => child(parameter, 'in') === 'header'),
    ),
];

function looksPlainer(document: Document, other: Document): boolean {
  const otherIds = generatedIdsIn(other);
  return (
    ADDITIONS.some((isIn) => isIn(other) && !isIn(document)) ||
    [...generatedIdsIn(document)].some((id) => !otherIds.has(id))
  );
}

export const looksSwapped = (plain: Document, decorated: Document): boolean =>
  looksPlainer(decorated, plain) && !looksPlainer(plain, decorated);

export const SWAPPED =
  'the second document looks like the one without your classes. If it is, swap the two: these steps undo the classes.';

export const IDENTICAL =
  'the two documents are identical. If both are exports, remove your classes, clear the cache, and export again.';
