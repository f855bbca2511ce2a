import type { Path } from './pointer.js';

/** Lists of items by their place, kept as a tree so that no key has to be built for a look-up. */
export class PathMap<Item> {
  private items: Item[] | undefined;
  private below: Map<string, PathMap<Item>> | undefined;

  add(path: Path, item: Item): void {
    let tree: PathMap<Item> = this;
    for (const key of path) {
      tree.below ??= new Map();
      if (!tree.below.has(String(key))) tree.below.set(String(key), new PathMap());
      tree = tree.below.get(String(key)) as PathMap<Item>;
    }
    if (tree.items) tree.items.push(item);
    else tree.items = [item];
  }

  at(path: Path): readonly Item[] {
    let tree: PathMap<Item> | undefined = this;
    for (let depth = 0; tree && depth < path.length; depth++) tree = tree.below?.get(String(path[depth]));
    return tree?.items ?? [];
  }

  /** The items at the root and at each place on the way, as far as there are any. */
  along(path: Path): (readonly Item[])[] {
    const lists = [];
    let tree: PathMap<Item> | undefined = this;
    for (let depth = 0; tree; depth++) {
      lists.push(tree.items ?? []);
      tree = depth < path.length ? tree.below?.get(String(path[depth])) : undefined;
    }
    return lists;
  }
}
