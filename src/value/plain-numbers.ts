import { mapMembers } from './edit.js';
import { memoized } from './memo.js';
import { type Dict, isContainer, isNumber, type List, type Value } from './value.js';

function hasNumerals(value: Value | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Number) return true;
  for (const key in value) if (hasNumerals((value as Dict)[key])) return true;
  return false;
}

const plain = (value: Value): Value =>
  isContainer(value) ? plainContainer(value) : isNumber(value) ? Number(value) : value;
const plainContainer = memoized((container: Dict | List): Dict | List => mapMembers(container, plain));

/** For libraries that know only JavaScript's numbers. Most documents have no others, and come back as they are. */
export const withPlainNumbers = (value: Value): Value => (hasNumerals(value) ? plain(value) : value);
