import { mapDict, set, unlessEmptied } from '../../value/edit.js';
import { asDict, isEmpty, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { inlineLostTargets } from '../references/inline.js';
import { eachReference } from '../references/references.js';
import { sectionOf, targetOf } from '../references/resolve.js';
import { editEndpoints, editOperationsAt } from './edit.js';
import { type Endpoint, type Operation, operationsOfItem } from './operations.js';

/** A path item among the components stays whole as long as anything points into it. So those pointers take copies. */
function withoutBorrowedPathItems(document: Document, passes: (operation: Operation) => boolean): Document {
  const items = sectionOf(document, 'pathItems');
  if (isEmpty(items)) return document;
  const used = new Set<Value | undefined>();
  eachReference(document, ({ kind, target }) => kind === '$ref' && used.add(targetOf(document, target)));
  const kept = mapDict(items, (item, path) =>
    used.has(item) || operationsOfItem(asDict(item), path).every(passes) ? item : undefined,
  );
  if (kept === items) return document;
  const components = set(asDict(document.root.components), 'pathItems', unlessEmptied(items, kept));
  const edited = inlineLostTargets(
    document,
    document.set('components', unlessEmptied(asDict(document.root.components), components)),
  );
  return withoutBorrowedPathItems(edited, passes);
}

/** Keeps the operations that pass, wherever they stand. `keepsEmpty` judges a path that shows no operation. */
export function keepOperationsIf(
  document: Document,
  passes: (operation: Operation) => boolean,
  keepsEmpty: (endpoint: Endpoint) => boolean,
): Document {
  const kept = editEndpoints(document, (endpoint) => {
    const { operations } = endpoint;
    if (operations.length === 0) return keepsEmpty(endpoint) ? endpoint.item : undefined;
    if (!operations.some(passes)) return undefined;
    return editOperationsAt(endpoint, (operation) => (passes(operation) ? operation.node : undefined));
  });
  return withoutBorrowedPathItems(kept, passes);
}
