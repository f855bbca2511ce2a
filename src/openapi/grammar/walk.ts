import { mapDict, mapMembers, originOf, unlessEmptied } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { type Dict, isContainer, isDict, isList, type List, type Value } from '../../value/value.js';
import { type Field, fieldOf, type NodeType } from './node-types.js';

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
 * Replaces every OpenAPI object by what `edit` returns, children first.
 * `undefined` removes the object, and with the last one the list or map that held it.
 */
export function rewrite(root: Dict, rootType: NodeType, edit: Visitor<Dict | undefined>): Dict {
  const path: string[] = [];
  const below = (key: string | number, value: Value, field: Field): Value | undefined => {
    if (field.shape === 'data' || !isContainer(value)) return value;
    path.push(String(key));
    // PHP writes some lists as objects, so the field decides whether an object is one node.
    const edited = isDict(value) && field.shape === 'one' ? node(value, field.type) : members(value, field.type);
    path.pop();
    return edited;
  };
  const members = (container: Dict | List, type: NodeType): Value | undefined => {
    const member = (value: Value, key: string | number): Value | undefined => below(key, value, { shape: 'one', type });
    return unlessEmptied(container, mapMembers(container, member));
  };
  const node = (dict: Dict, type: NodeType): Dict | undefined =>
    edit(
      mapDict(dict, (value, key) => below(key, value, fieldOf(type, key))),
      type,
      path,
    );
  return node(root, rootType) ?? root;
}

/** What every object of the document descends from, to recognise one after edits, moves and renames. */
export function originsIn(document: Dict): Set<Value> {
  const origins = new Set<Value>();
  walk(document, 'Document', (node) => origins.add(originOf(node)));
  return origins;
}
