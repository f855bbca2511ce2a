import { type Dict, isDict, isList, isNumber, type Value } from '../../value/value.js';
import { textsIn } from '../grammar/reference-kinds.js';

const TESTS = new Map<string, (value: Value) => boolean>([
  ['string', (value) => typeof value === 'string'],
  ['number', isNumber],
  ['integer', (value) => isNumber(value) && Number.isInteger(Number(value))],
  ['boolean', (value) => typeof value === 'boolean'],
  ['array', isList],
  ['object', isDict],
  ['null', (value) => value === null],
]);

/** Whether a schema's `type` admits a value. A type that JSON Schema does not have admits any. */
export function fitsTypeOf({ type, nullable }: Dict, value: Value): boolean {
  const types = textsIn(type);
  if (types.length === 0 || (value === null && nullable === true)) return true;
  return types.some((name) => TESTS.get(name)?.(value) ?? true);
}
