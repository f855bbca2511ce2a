import { mapMembers } from './edit.js';
import { memoized } from './memo.js';
import { type Dict, isContainer, isNumber, type List, type Value } from './value.js';

const plainContainer = memoized((container: Dict | List): Dict | List => mapMembers(container, withPlainNumbers));

/** For libraries that know only JavaScript's numbers. What an earlier call went through is not gone through again. */
export function withPlainNumbers(value: Value): Value {
  return isContainer(value) ? plainContainer(value) : isNumber(value) ? Number(value) : value;
}
