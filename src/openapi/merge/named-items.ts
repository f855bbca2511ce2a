// Parameters and root tags stand in lists, but are merged by their names.

import { child, type Dict, type List, textOf } from '../../value/value.js';
import { type NodeType, one } from '../grammar/node-types.js';
import { standsFor } from './globs.js';

/** Whether an item of a fragment's list is about an item of the document's. Without `in`, any location will do. */
export function isAbout(type: NodeType, edit: Dict, item: Dict): boolean {
  if (edit.name === undefined) return edit.$ref !== undefined && edit.$ref === item.$ref;
  const nameOf = ({ name }: Dict): string => (item.in === 'header' ? textOf(name).toLowerCase() : textOf(name));
  return (edit.in ?? item.in) === item.in && standsFor(one(type), nameOf(edit), nameOf(item));
}

/** Whether the merged list has the names of a fragment's list in another order. */
export function isInAnotherOrder(merged: List, edits: List): boolean {
  const names = merged.map((item) => child(item, 'name'));
  const indexes = edits.map((edit) => names.indexOf(child(edit, 'name'))).filter((index) => index >= 0);
  return indexes.some((index, position) => index < (indexes[position - 1] ?? 0));
}
