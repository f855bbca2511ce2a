// `{ $replace: PART }` in a fragment: the part is written as it is, and not merged into the old one.

import { OasError } from '../error.js';
import { mapMembers, originOf } from '../value/edit.js';
import type { Path } from '../value/pointer.js';
import { dictOf, entriesOf, isContainer, isDict, isList, keysOf, type Value } from '../value/value.js';

export const REPLACE = '$replace';

/** Takes the wrappers off, so that all other code sees plain OpenAPI, and remembers the parts that had one. */
export class Replacements {
  private readonly parts = new Set<Value>();

  /** Also knows a part after its variables were filled in. */
  has(part: Value): boolean {
    return isContainer(part) && this.parts.has(originOf(part));
  }

  unwrapped(value: Value, placeOf: (path: Path) => string, path: Path = []): Value {
    if (!isContainer(value)) return value;
    if (isList(value) || value[REPLACE] === undefined)
      return mapMembers(value, (member, key) => this.unwrapped(member, placeOf, [...path, key]));
    const part = this.unwrapped(value[REPLACE], placeOf, [...path, REPLACE]);
    if (keysOf(value).length > 1 || !isContainer(part))
      throw new OasError(
        `${placeOf([...path, REPLACE])}: ${REPLACE} stands alone, and holds the new object or list: { ${REPLACE}: { … } }.`,
      );
    // A YAML anchor may use the same object in another place, where it is merged.
    const own = isDict(part) ? dictOf(entriesOf(part)) : [...part];
    this.parts.add(own);
    return own;
  }
}
