import { mapMembers, unlessEmptied, withValues } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { type Dict, isContainer, isList, type List, type Value } from '../../value/value.js';
import { fieldOf, type NodeType } from './node-types.js';

/** `path` changes as the walk goes on: copy it to keep it. */
export type Visitor<Result> = (node: Dict, type: NodeType, path: Path) => Result;

export const SKIP = Symbol();

/** Visits every OpenAPI object, parents first. Where `visit` returns `SKIP`, what lies below is passed over. */
export function walk(root: Value | undefined, rootType: NodeType, visit: Visitor<unknown>): void {
  const path: string[] = [];
  const below = (key: string, value: Dict | List, type: NodeType, several: boolean): void => {
    path.push(key);
    descend(value, type, several);
    path.pop();
  };
  const descend = (container: Dict | List, type: NodeType, several: boolean): void => {
    if (isList(container)) {
      for (let index = 0; index < container.length; index++) {
        const item = container[index];
        if (isContainer(item)) below(String(index), item, type, false);
      }
    } else if (several || visit(container, type, path) !== SKIP) {
      for (const key in container) {
        const member = container[key];
        if (!isContainer(member)) continue;
        const field = several ? undefined : fieldOf(type, key);
        if (!field) below(key, member, type, false);
        else if (field.shape !== 'data') below(key, member, field.type, field.shape !== 'one');
      }
    }
  };
  if (isContainer(root)) descend(root, rootType, false);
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

/**
 * Replaces every OpenAPI object by what `edit` returns, children first. `undefined` removes the object, and with the last
 * one the list or map that held it. An object for which `skips` is true stays as it is, with all that lies below it.
 */
export function rewrite(
  root: Dict,
  rootType: NodeType,
  edit: Visitor<Dict | undefined>,
  skips?: Visitor<boolean>,
): Dict {
  const path: string[] = [];
  const below = (key: string | number, value: Dict | List, type: NodeType, several: boolean): Value | undefined => {
    path.push(String(key));
    // PHP writes some lists as objects, so the field decides whether an object is one node.
    const edited = several || isList(value) ? members(value, type) : node(value, type);
    path.pop();
    return edited;
  };
  const members = (container: Dict | List, type: NodeType): Value | undefined =>
    unlessEmptied(
      container,
      mapMembers(container, (value, key) => (isContainer(value) ? below(key, value, type, false) : value)),
    );
  const node = (dict: Dict, type: NodeType): Dict | undefined => {
    if (skips?.(dict, type, path)) return dict;
    let changes: Map<string, Value | undefined> | undefined;
    for (const key in dict) {
      const value = dict[key];
      if (!isContainer(value)) continue;
      const field = fieldOf(type, key);
      const edited = field.shape === 'data' ? value : below(key, value, field.type, field.shape !== 'one');
      if (edited !== value) changes = (changes ?? new Map()).set(key, edited);
    }
    return edit(changes ? withValues(dict, changes) : dict, type, path);
  };
  return node(root, rootType) ?? root;
}

/** For a walk or a rewrite that is about operations and their bodies, and not about what those hold. */
export const isBelowBodies = (type: NodeType): boolean =>
  type === 'Schema' || type === 'MediaType' || type === 'Parameter' || type === 'Header';
