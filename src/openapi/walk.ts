import { mapDict, mapList } from '../source/edit.js';
import type { Path } from '../source/pointer.js';
import { type Dict, isContainer, isDict, isEmpty, isList, type List, type Value } from '../source/value.js';
import { type Field, fieldOf, type NodeType } from './grammar.js';

/** `path` changes as the walk goes on: copy it to keep it. */
export type Visitor<Result> = (node: Dict, type: NodeType, path: Path) => Result;

/** PHP writes some lists as objects and some objects as lists, so the field decides, not the value. */
const holdsSeveral = (field: Field, value: Dict | List): boolean => field.shape !== 'one' || isList(value);

/** Visits every OpenAPI object, parents first. */
export function walk(root: Value | undefined, rootType: NodeType, visit: Visitor<void>): void {
  const path: string[] = [];
  const descend = (value: Value | undefined, type: NodeType, several: boolean): void => {
    if (!isContainer(value)) return;
    const isNode = !several && !isList(value);
    if (isNode) visit(value, type, path);
    for (const key of Object.keys(value)) {
      const member = (value as Dict)[key];
      if (!isContainer(member)) continue;
      path.push(key);
      const field = isNode ? fieldOf(type, key) : undefined;
      if (!field) descend(member, type, false);
      else if (field.shape !== 'data') descend(member, field.type, holdsSeveral(field, member));
      path.pop();
    }
  };
  descend(root, rootType, false);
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
    const edited = isDict(value) && !holdsSeveral(field, value) ? node(value, field.type) : members(value, field.type);
    path.pop();
    return edited;
  };
  const members = (container: Dict | List, type: NodeType): Value | undefined => {
    const member = (value: Value, key: string | number): Value | undefined => below(key, value, { shape: 'one', type });
    const edited = isList(container) ? mapList(container, member) : mapDict(container, member);
    return edited !== container && isEmpty(edited) ? undefined : edited;
  };
  const node = (dict: Dict, type: NodeType): Dict | undefined =>
    edit(
      mapDict(dict, (value, key) => below(key, value, fieldOf(type, key))),
      type,
      path,
    );
  return node(root, rootType) ?? root;
}
