import { mapMembers } from './edit.js';
import type { Path } from './pointer.js';
import { child, isContainer, isList, type Value } from './value.js';

/** Places in one value, kept as a tree so that they can all be edited in one descent. */
export class PathSet {
  private isMember = false;
  private readonly below = new Map<string, PathSet>();

  constructor(paths: Iterable<Path> = []) {
    for (const path of paths) this.add(path);
  }

  add(path: Path): void {
    let tree: PathSet = this;
    for (const key of path.map(String)) {
      const next = tree.below.get(key) ?? new PathSet();
      tree.below.set(key, next);
      tree = next;
    }
    tree.isMember = true;
  }

  /** Whether the place is one of these, or lies inside one. */
  covers(path: Path): boolean {
    let tree: PathSet | undefined = this;
    for (let depth = 0; tree && !tree.isMember && depth < path.length; depth++)
      tree = tree.below.get(String(path[depth]));
    return tree?.isMember ?? false;
  }

  /** Replaces the value at each place, inner ones first; `undefined` removes it. No index shifts on the way. */
  edit(value: Value, edit: (value: Value, path: Path) => Value | undefined, path: Path = []): Value | undefined {
    const member = (old: Value, key: string | number): Value | undefined => {
      const tree = this.below.get(String(key));
      return tree ? tree.edit(old, edit, [...path, key]) : old;
    };
    const inner = isContainer(value) && this.below.size > 0 ? mapMembers(value, member) : value;
    return this.isMember ? edit(inner, path) : inner;
  }

  /** Where a place in `value` comes to stand once these are removed, and later list items have moved up. */
  shifted(value: Value | undefined, [key, ...rest]: readonly string[]): string[] {
    if (key === undefined) return [];
    const isRemovedBefore = ([index, tree]: [string, PathSet]): boolean => tree.isMember && Number(index) < Number(key);
    const moved = isList(value) ? String(Number(key) - [...this.below].filter(isRemovedBefore).length) : key;
    return [moved, ...(this.below.get(key)?.shifted(child(value, key), rest) ?? rest)];
  }
}
