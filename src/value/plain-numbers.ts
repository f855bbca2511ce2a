import { mapMembers } from './edit.js';
import { type Dict, isContainer, isList, isNumber, type Value } from './value.js';

function hasNumerals(value: Value | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Number) return true;
  if (isList(value)) return value.some(hasNumerals);
  for (const key in value) if (hasNumerals((value as Dict)[key])) return true;
  return false;
}

function plain(value: Value): Value {
  if (isContainer(value)) return mapMembers(value, plain);
  return isNumber(value) ? Number(value) : value;
}

/** For libraries that know only JavaScript's numbers. Most documents have no others, and come back as they are. */
export const withPlainNumbers = (value: Value): Value => (hasNumerals(value) ? plain(value) : value);
