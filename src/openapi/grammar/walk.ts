import { unlessEmptied, withMembers, withValues } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { type Dict, isContainer, isList, type List, type Value } from '../../value/value.js';
import { fieldBelow, fieldOf, type NodeField, type NodeType, one } from './node-types.js';

/** `path` changes as the walk goes on: copy it to keep it. */
export type Visitor<Result> = (node: Dict, type: NodeType, path: Path) => Result;

export const SKIP = Symbol();

// Each traversal is one function that calls itself. V8 takes many times as long to optimise several that call each other.

function walkField(container: Dict | List, field: NodeField, path: string[], visit: Visitor<unknown>): void {
  if (isList(container)) {
    for (let index = 0; index < container.length; index++) {
      const item = container[index];
      if (!isContainer(item)) continue;
      path.push(String(index));
      walkField(item, one(field.type), path, visit);
      path.pop();
    }
  } else if (field.shape !== 'one' || visit(container, field.type, path) !== SKIP) {
    for (const key in container) {
      const member = container[key];
      if (!isContainer(member)) continue;
      const inner = fieldBelow(field, key);
      if (inner.shape === 'data') continue;
      path.push(key);
      walkField(member, inner, path, visit);
      path.pop();
    }
  }
}

/** Visits every OpenAPI object, parents first. Where `visit` returns `SKIP`, what lies below is passed over. */
export function walk(root: Value | undefined, rootType: NodeType, visit: Visitor<unknown>): void {
  if (isContainer(root)) walkField(root, one(rootType), [], visit);
}

/** The objects that may hold an operation. */
const AROUND_OPERATIONS: readonly NodeType[] = ['Document', 'Components', 'Paths', 'PathItem', 'Callback'];

/** Visits the operations, callbacks' and unused ones too, at a fraction of the cost of a whole walk. */
export function walkOperations(document: Dict, visit: (operation: Dict) => void): void {
  walk(document, 'Document', (node, type) => {
    if (type === 'Operation') visit(node);
    const mayHoldMore = type === 'Operation' ? node.callbacks !== undefined : AROUND_OPERATIONS.includes(type);
    return !mayHoldMore && SKIP;
  });
}

interface Rewriting {
  readonly path: string[];
  readonly edit: Visitor<Dict | undefined>;
  readonly skips: Visitor<boolean> | undefined;
}

function rewriteField(container: Dict | List, field: NodeField, rewriting: Rewriting): Value | undefined {
  const { path, edit, skips } = rewriting;
  // PHP writes some lists as objects, so the field decides whether an object is one node.
  const isNode = field.shape === 'one' && !isList(container);
  if (isNode && skips?.(container, field.type, path)) return container;
  let changes: Map<string, Value | undefined> | undefined;
  for (const key in container) {
    const member = (container as Dict)[key];
    if (!isContainer(member)) continue;
    const inner = isNode ? fieldOf(field.type, key) : one(field.type);
    if (inner.shape === 'data') continue;
    path.push(key);
    const edited = rewriteField(member, inner, rewriting);
    path.pop();
    if (edited !== member) changes = (changes ?? new Map()).set(key, edited);
  }
  if (isNode) return edit(changes ? withValues(container, changes) : container, field.type, path);
  return changes ? unlessEmptied(container, withMembers(container, changes)) : container;
}

/**
 * Replaces every OpenAPI object by what `edit` returns, children first. `undefined` removes the object, and with the last
 * one the list or map that held it. An object for which `skips` is true stays as it is, with all that lies below it.
 */
export const rewrite = (
  root: Dict,
  rootType: NodeType,
  edit: Visitor<Dict | undefined>,
  skips?: Visitor<boolean>,
): Dict => (rewriteField(root, one(rootType), { path: [], edit, skips }) as Dict | undefined) ?? root;

/** For a walk or a rewrite that is about operations and their bodies, and not about what those hold. */
export const isBelowBodies = (type: NodeType): boolean =>
  type === 'Schema' || type === 'MediaType' || type === 'Parameter' || type === 'Header';
