// API Platform writes an empty description where it has none, so `absent` takes that for a missing one.

import { type Field, fieldBelow } from '../../openapi/grammar/node-types.js';
import { mapDict, mapList } from '../../value/edit.js';
import { asDict, asList, child, isDict, isList, type Value } from '../../value/value.js';
import { isAbout } from './named-items.js';

export const isBlankText = (key: string, value: Value | undefined): boolean =>
  (key === 'description' || key === 'summary') &&
  (value === null || (typeof value === 'string' && value.trim() === ''));

/** A part that otherwise stays as it is, with its empty texts taken from the fragment. */
export function withBlanksFilled(base: Value, addition: Value | undefined, field: Field): Value {
  if (field.shape === 'data' || addition === undefined) return base;
  if (isList(base) && field.type === 'Parameter') {
    const editOf = (item: Value): Value | undefined =>
      asList(addition).find((edit) => isAbout('Parameter', asDict(edit), asDict(item)));
    return mapList(base, (item) => withBlanksFilled(item, editOf(item), fieldBelow(field, '0')));
  }
  if (!isDict(base)) return base;
  return mapDict(base, (old, key) => {
    const text = child(addition, key);
    return isBlankText(key, old) && typeof text === 'string'
      ? text
      : withBlanksFilled(old, text, fieldBelow(field, key));
  });
}
