import { set, setAll, without } from '../../value/edit.js';
import { type Dict, isNumber } from '../../value/value.js';

const BOUNDS = [
  { inclusive: 'minimum', exclusive: 'exclusiveMinimum', sign: 1 },
  { inclusive: 'maximum', exclusive: 'exclusiveMaximum', sign: -1 },
];

/** The same bounds in a version's form: 3.0 has a flag beside the bound, and later versions a number in its place. */
export function withBoundsFor(minor: number, original: Dict): Dict {
  if (original.exclusiveMinimum === undefined && original.exclusiveMaximum === undefined) return original;
  return BOUNDS.reduce((schema, { inclusive, exclusive, sign }) => {
    const [bound, exclusiveValue] = [schema[inclusive], schema[exclusive]];
    if (minor > 0 && typeof exclusiveValue === 'boolean')
      return exclusiveValue && isNumber(bound)
        ? set(without(schema, inclusive), exclusive, bound)
        : without(schema, exclusive);
    if (minor > 0 || !isNumber(exclusiveValue)) return schema;
    const isRedundant = isNumber(bound) && sign * Number(bound) > sign * Number(exclusiveValue);
    return isRedundant
      ? without(schema, exclusive)
      : setAll(schema, { [inclusive]: exclusiveValue, [exclusive]: true });
  }, original);
}
