import { set } from '../../value/edit.js';
import type { Dict } from '../../value/value.js';
import type { Document } from '../document.js';
import { isLink } from '../grammar/reference-kinds.js';
import { unlessReferring } from '../references/references.js';
import { editOperations } from './edit.js';
import { keyOf, type Operation } from './operations.js';

export interface Renaming {
  readonly operation: Operation;
  readonly name: string;
}

function withLinksRenamed(document: Document, renamings: readonly Renaming[]): Document {
  const names = new Map(renamings.toReversed().map(({ operation, name }) => [operation.node.operationId, name]));
  const isLinked = (node: Dict): boolean => node.operationId !== undefined && names.has(node.operationId);
  return document.rewrite(
    (node, type) => (type === 'Link' && isLinked(node) ? set(node, 'operationId', names.get(node.operationId)) : node),
    unlessReferring(document, isLink),
  );
}

/** Gives operations other ids, and every link to them. */
export function withOperationIds(document: Document, renamings: readonly Renaming[]): Document {
  const names = new Map(renamings.map(({ operation, name }) => [keyOf(operation), name]));
  const renamed = editOperations(document, (operation) =>
    set(operation.node, 'operationId', names.get(keyOf(operation)) ?? operation.node.operationId),
  );
  return withLinksRenamed(renamed, renamings);
}
