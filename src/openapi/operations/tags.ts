import { mapMembers, set, unlessEmptied } from '../../value/edit.js';
import { asList, child, isContainer, isDict, itemsOf, type Value } from '../../value/value.js';
import type { Document } from '../document.js';

/** The given tags and, from OpenAPI 3.2 on, their ancestors. */
export function withParentTags(document: Document, tags: Iterable<string>): Set<string> {
  const parents = new Map(asList(document.root.tags).map((tag) => [child(tag, 'name'), child(tag, 'parent')]));
  const all = new Set(tags);
  for (const name of all) {
    const parent = parents.get(name);
    if (typeof parent === 'string') all.add(parent);
  }
  return all;
}

/** The names in the root `tags` and in `x-tagGroups`. */
export function declaredTags(document: Document): string[] {
  const grouped = asList(document.root['x-tagGroups']).flatMap((group) => asList(child(group, 'tags')));
  const declared = itemsOf(document.root.tags).map((tag) => child(tag, 'name'));
  return [...declared, ...grouped].filter((name) => typeof name === 'string');
}

/** Edits the members of a list, and gives nothing if that empties it. */
function shrink(list: Value | undefined, edit: (item: Value) => Value | undefined): Value | undefined {
  return isContainer(list) ? unlessEmptied(list, mapMembers(list, edit)) : list;
}

export function keepTags(document: Document, kept: ReadonlySet<string>): Document {
  const isDropped = (name: Value | undefined): boolean => typeof name === 'string' && !kept.has(name);
  const tags = shrink(document.root.tags, (tag) => (isDropped(child(tag, 'name')) ? undefined : tag));
  const groups = shrink(document.root['x-tagGroups'], (group) => {
    if (!isDict(group) || group.tags === undefined) return group;
    const names = shrink(group.tags, (name) => (isDropped(name) ? undefined : name));
    return names === undefined ? undefined : set(group, 'tags', names);
  });
  return document.set('tags', tags).set('x-tagGroups', groups);
}
