import { mapDict } from './edit.js';
import { child, type Dict, isDict, keysOf } from './value.js';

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
