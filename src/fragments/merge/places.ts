// Looks up a place that a fragment names, as a merge would find it.

import type { Document } from '../../openapi/document.js';
import { type Field, fieldBelow } from '../../openapi/grammar/node-types.js';
import { inlinedCopy } from '../../openapi/references/inline.js';
import { type Path, valueAt } from '../../value/pointer.js';
import { asDict, entriesOf, isList, textOf, type Value } from '../../value/value.js';
import { standsFor } from './globs.js';
import { holdersOf, inheritedProperty } from './properties.js';

export function hasPlace(document: Document, value: Value | undefined, field: Field, place: Path): boolean {
  if (value === undefined || place.length === 0) return value !== undefined;
  const [key = '', ...rest] = place.map(String);
  const [name, ...deeper] = rest;
  if (field.shape === 'one' && field.type === 'Schema' && key === 'properties' && name !== undefined) {
    const own = holdersOf(document, asDict(value), name).map((keys) => valueAt(value, [...keys, key, name]));
    const inherited = inheritedProperty(document, asDict(value), name)?.value;
    return [...own, inherited].some((property) => hasPlace(document, property, field, deeper));
  }
  const below = fieldBelow(field, key);
  const members = isList(value)
    ? value.filter(
        (item, index) => key === String(index) || standsFor(below, key, textOf(inlinedCopy(document, item).name)),
      )
    : entriesOf(inlinedCopy(document, value)).flatMap(([other, member]) =>
        standsFor(below, key, other) ? [member] : [],
      );
  return members.some((member) => hasPlace(document, member, below, rest));
}
