// The references of a document or a part of it, from the index.
import type { Dict, Value } from '../../value/value.js';
import type { NodeType } from '../grammar/node-types.js';
import { indexesOf, indexOfPart, isIndexedPart } from '../grammar/part-index.js';
import type { Reference } from '../grammar/reference-kinds.js';
import type { Visitor } from '../grammar/walk.js';

export * from '../grammar/reference-kinds.js';

/** The references in and below an operation or a component. */
export const referencesIn = (root: Value | undefined, rootType: NodeType): readonly Reference[] =>
  indexOfPart(root, rootType).references;

/** For `rewrite`: skips each operation and component that has no such reference. */
export const unlessReferring =
  (test: (reference: Reference) => boolean): Visitor<boolean> =>
  (node, type, path) =>
    isIndexedPart(type, path) && !referencesIn(node, type).some(test);

export const someReference = (document: Dict, test: (reference: Reference) => boolean): boolean =>
  indexesOf(document).some(({ references }) => references.some(test));

export function eachReference(document: Dict, visit: (reference: Reference) => void): void {
  for (const { references } of indexesOf(document)) for (const reference of references) visit(reference);
}
