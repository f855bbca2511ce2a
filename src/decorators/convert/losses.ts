import { someOf } from '../../text/wording.js';
import { renameKey, without } from '../../value/edit.js';
import { type Path, pointerTo } from '../../value/pointer.js';
import type { Dict } from '../../value/value.js';

/** Collects what the target version cannot say, to give one warning for each kind. */
export class Losses {
  private readonly places = new Map<string, string[]>();

  add(what: string, path: Path): void {
    const places = this.places.get(what) ?? [];
    this.places.set(what, places);
    places.push(pointerTo(path));
  }

  /** Keeps a key's content for readers, under a name that every version allows. */
  moveUnderX(node: Dict, key: string, path: Path): Dict {
    this.add(`"${key}", so it is now x-${key}`, path);
    return renameKey(without(node, `x-${key}`), key, `x-${key}`);
  }

  warnings(version: string): string[] {
    return Array.from(this.places, ([what, places]) => `OpenAPI ${version} has no ${what} (${someOf(places, 1)}).`);
  }
}
