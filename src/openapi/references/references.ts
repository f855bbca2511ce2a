// The references of a document or a part of it, from the index.

import type { Value } from '../../value/value.js';
import type { Document } from '../document.js';
import type { NodeType } from '../grammar/node-types.js';
import { indexesOf, indexOfPart, isIndexedPart } from '../grammar/part-index.js';
import type { Reference } from '../grammar/reference-kinds.js';
import type { Visitor } from '../grammar/walk.js';

export * from '../grammar/reference-kinds.js';

/** The references in and below an operation or a component. */
export const referencesIn = (document: Document, part: Value | undefined, type: NodeType): readonly Reference[] =>
  indexOfPart(document, part, type).references;

/** For `rewrite`: skips each operation and component that has no such reference. */
export const unlessReferring =
  (document: Document, test: (reference: Reference) => boolean): Visitor<boolean> =>
  (node, type, path) =>
    isIndexedPart(type, path) && !referencesIn(document, node, type).some(test);

export const someReference = (document: Document, test: (reference: Reference) => boolean): boolean =>
  indexesOf(document).some(({ references }) => references.some(test));

export function eachReference(document: Document, visit: (reference: Reference) => void): void {
  for (const { references } of indexesOf(document)) for (const reference of references) visit(reference);
}
