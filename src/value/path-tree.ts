import { mapMembers } from './edit.js';
import type { Path } from './pointer.js';
import { child, isContainer, isList, type Value } from './value.js';

/** Lists of items by their place, kept as a tree so that no key has to be built for a look-up. */
export class PathMap<Item> {
  protected items: Item[] | undefined;
  protected below: Map<string, this> | undefined;

  add(path: Path, item: Item): void {
    let tree = this;
    for (const key of path.map(String)) {
      tree.below ??= new Map();
      const branch = tree.below.get(key) ?? new (this.constructor as new () => this)();
      tree.below.set(key, branch);
      tree = branch;
    }
    if (tree.items) tree.items.push(item);
    else tree.items = [item];
  }

  at(path: Path): readonly Item[] {
    let tree: this | undefined = this;
    for (let depth = 0; tree && depth < path.length; depth++) tree = tree.below?.get(String(path[depth]));
    return tree?.items ?? [];
  }

  /** The items at the root and at each place on the way, as far as there are any. */
  along(path: Path): (readonly Item[])[] {
    const lists = [];
    let tree: this | undefined = this;
    for (let depth = 0; tree; depth++) {
      lists.push(tree.items ?? []);
      tree = depth < path.length ? tree.below?.get(String(path[depth])) : undefined;
    }
    return lists;
  }

  /** Whether there is an item at the place, or at one that it lies inside. */
  covers(path: Path): boolean {
    let tree: this | undefined = this;
    for (let depth = 0; tree && !tree.items && depth < path.length; depth++)
      tree = tree.below?.get(String(path[depth]));
    return tree?.items !== undefined;
  }
}

/** Places in one value, which can all be edited in one descent. */
export class PathSet extends PathMap<void> {
  constructor(paths: Iterable<Path> = []) {
    super();
    for (const path of paths) this.add(path);
  }

  /** Replaces the value at each place, inner ones first; `undefined` removes it. No index shifts on the way. */
  edit(value: Value, edit: (value: Value, path: Path) => Value | undefined, path: Path = []): Value | undefined {
    const member = (old: Value, key: string | number): Value | undefined => {
      const tree = this.below?.get(String(key));
      return tree ? tree.edit(old, edit, [...path, key]) : old;
    };
    const inner = this.below && isContainer(value) ? mapMembers(value, member) : value;
    return this.items ? edit(inner, path) : inner;
  }

  /** Where a place in `value` comes to stand once these are removed, and later list items have moved up. */
  shifted(value: Value | undefined, [key, ...rest]: readonly string[]): string[] {
    if (key === undefined) return [];
    const isRemovedBefore = ([index, tree]: [string, PathSet]): boolean => !!tree.items && Number(index) < Number(key);
    const moved = isList(value) ? String(Number(key) - [...(this.below ?? [])].filter(isRemovedBefore).length) : key;
    return [moved, ...(this.below?.get(key)?.shifted(child(value, key), rest) ?? rest)];
  }
}
