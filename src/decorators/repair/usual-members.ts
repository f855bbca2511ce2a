// Nine rules look at every member of every object. One look tells that nearly all objects need none of them.

import { fieldOf, type NodeType } from '../../openapi/grammar/node-types.js';
import { cached } from '../../value/memo.js';
import { type Dict, isDict, isList, type Value } from '../../value/value.js';
import { isForeign } from './fields.js';
import { expectedAt } from './shapes.js';
import { isNeverText, mayBeMisspelt } from './spelling.js';

/** Whether a value has a form in which no rule for members finds an error. */
function usualFormOf(type: NodeType, key: string, minor: number): (value: Value) => boolean {
  if (isForeign(type, key, minor) || mayBeMisspelt(type, key)) return () => false;
  const field = fieldOf(type, key);
  if (field.shape === 'list') return (value) => isList(value) && value.every(isDict);
  if (field.shape === 'map') return (value) => isDict(value) && Object.values(value).every(isDict);
  const expected = expectedAt(type, key);
  if (expected === 'object') return (value) => isDict(value) || typeof value === 'boolean';
  if (expected === 'list') return (value) => isList(value) || (key === 'type' && typeof value === 'string');
  return isNeverText(key) ? (value) => value !== null && typeof value !== 'string' : (value) => value !== null;
}

/** Gives the test for the objects of one type. */
export function usualMembersTest(type: NodeType, minor: number): (node: Dict) => boolean {
  const testFor = cached((key: string) => usualFormOf(type, key, minor));
  return (node) => {
    for (const key in node) if (!testFor(key)(node[key] as Value)) return false;
    return true;
  };
}
