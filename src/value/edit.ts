// Edits that copy instead of changing, and return the very same object when there is nothing to do.
import {
  asDict,
  child,
  copyKeyOrder,
  type Dict,
  dictOf,
  type Entry,
  entriesOf,
  isContainer,
  isDict,
  isEmpty,
  isList,
  keysOf,
  type List,
  type Value,
} from './value.js';

const origins = new WeakMap<Dict | List, Dict | List>();

/** The container that `edited` descends from, so that the writer finds its text after a rename or a shift. */
export const originOf = (edited: Dict | List): Dict | List => origins.get(edited) ?? edited;

function descendant<T extends Dict | List>(original: T, edited: T): T {
  origins.set(edited, originOf(original));
  return edited;
}

export function withEntries(dict: Dict, entries: readonly Entry[]): Dict {
  const keys = keysOf(dict);
  const same =
    keys.length === entries.length && entries.every(([key, value], i) => key === keys[i] && value === dict[key]);
  return same ? dict : descendant(dict, dictOf(entries));
}

export function withItems(list: List, items: List): List {
  return list.length === items.length && items.every((item, i) => item === list[i]) ? list : descendant(list, items);
}

/** Replaces the values of keys that the object has; `undefined` removes the entry. */
export function withValues(dict: Dict, changes: ReadonlyMap<string, Value | undefined>): Dict {
  const copy: Record<string, Value> = { ...dict };
  for (const [key, value] of changes) {
    if (value === undefined) delete copy[key];
    else copy[key] = value;
  }
  copyKeyOrder(dict, copy);
  return descendant(dict, copy);
}

/** Replaces each value; `undefined` removes the entry. */
export function mapDict(dict: Dict, edit: (value: Value, key: string) => Value | undefined): Dict {
  let changes: Map<string, Value | undefined> | undefined;
  for (const key of keysOf(dict)) {
    const value = edit(dict[key] as Value, key);
    if (value !== dict[key]) changes = (changes ?? new Map()).set(key, value);
  }
  return changes ? withValues(dict, changes) : dict;
}

/** Replaces each item; `undefined` removes it. */
export function mapList(list: List, edit: (item: Value, index: number) => Value | undefined): List {
  let items: Value[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = edit(list[index] as Value, index);
    if (item !== list[index]) items ??= list.slice(0, index);
    if (item !== undefined) items?.push(item);
  }
  return items ? descendant(list, items) : list;
}

/** `withValues`, also for a list. */
export const withMembers = (container: Dict | List, changes: ReadonlyMap<string, Value | undefined>): Dict | List =>
  isList(container)
    ? mapList(container, (item, index) => (changes.has(String(index)) ? changes.get(String(index)) : item))
    : withValues(container, changes);

export const mapMembers = (
  container: Dict | List,
  edit: (member: Value, step: string | number) => Value | undefined,
): Dict | List => (isList(container) ? mapList(container, edit) : mapDict(container, edit));

/** A copy that shares nothing, and keeps the key order and the spelling of numbers. */
export function deepCopy(value: Value): Value {
  if (!isContainer(value)) return value;
  if (isList(value)) return descendant(value, value.map(deepCopy));
  return descendant(value, dictOf(entriesOf(value).map(([key, member]) => [key, deepCopy(member)])));
}

/** Nothing, if an edit took the last member. What was empty all along stays. */
export const unlessEmptied = <T extends Dict | List>(before: T, after: T): T | undefined =>
  after !== before && isEmpty(after) ? undefined : after;

/** Replaces the entry where it stands, or appends it; `undefined` removes it. */
export function set(dict: Dict, key: string, value: Value | undefined): Dict {
  if (child(dict, key) === value) return dict;
  if (value !== undefined && !Object.hasOwn(dict, key)) return withEntries(dict, [...entriesOf(dict), [key, value]]);
  return withValues(dict, new Map().set(key, value));
}

/** Sets each entry of `addition` to what `merge` makes of the old value, if any, and the new one. */
export function mergeEntries(
  dict: Dict,
  addition: Dict,
  merge: (old: Value | undefined, added: Value, key: string) => Value,
): Dict {
  const entries = new Map(entriesOf(dict));
  for (const [key, added] of entriesOf(addition)) entries.set(key, merge(entries.get(key), added, key));
  return withEntries(dict, [...entries]);
}

/** `set` at a depth, making the objects on the way. */
export function setIn(root: Dict, path: readonly (string | number)[], value: Value | undefined): Dict {
  const replace = (parent: Value | undefined, depth: number): Value | undefined => {
    const key = path[depth];
    if (key === undefined) return value;
    const old = child(parent, key);
    const replacement = replace(old, depth + 1);
    if (replacement === old) return parent;
    if (isList(parent) && old !== undefined)
      return mapList(parent, (item, i) => (i === Number(key) ? replacement : item));
    return set(asDict(parent), String(key), replacement);
  };
  return asDict(replace(root, 0));
}

/** Gives entries other keys where they stand. */
export const renameKeys = (dict: Dict, rename: (key: string) => string): Dict =>
  withEntries(
    dict,
    entriesOf(dict).map(([key, value]) => [rename(key), value]),
  );

export const renameKey = (dict: Dict, from: string, to: string): Dict =>
  renameKeys(dict, (key) => (key === from ? to : key));

export const without = (dict: Dict, ...keys: readonly string[]): Dict =>
  mapDict(dict, (value, key) => (keys.includes(key) ? undefined : value));

/** Sets several entries, each where it stands or else at the end. */
export const setAll = (dict: Dict, entries: Dict): Dict => mergeEntries(dict, entries, (_, value) => value);

/** The entries that have one of the keys. */
export const only = (dict: Dict, keys: readonly string[]): Dict =>
  dictOf(entriesOf(dict).filter(([key]) => keys.includes(key)));

/** Where an edit and its reversal have left a copy of an object, gives back the object itself, and so its text. */
export function sharingWith(before: Dict, after: Dict): Dict {
  if (before === after) return after;
  const shared = mapDict(after, (value, key) => {
    const old = child(before, key);
    return isDict(old) && isDict(value) ? sharingWith(old, value) : value;
  });
  const [oldKeys, keys] = [keysOf(before), keysOf(shared)];
  const isSame =
    keys.length === oldKeys.length && keys.every((key, index) => key === oldKeys[index] && shared[key] === before[key]);
  return isSame ? before : shared;
}
