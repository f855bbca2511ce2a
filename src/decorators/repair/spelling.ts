// Keys and values that are written as PHP would have them.
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { keysAllowedIn } from '../../openapi/grammar/versions.js';
import { targetOf } from '../../openapi/references/resolve.js';
import { bareSpelling } from '../../text/spelling.js';
import { renameKey } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { type RepairRule, valueRule } from './rule.js';

const keysBySpelling = cached((type: NodeType) => {
  const keys = keysAllowedIn(type).filter((key) => !key.startsWith('$'));
  return new Map(keys.map((key) => [bareSpelling(key), key]));
});

/** The key of OpenAPI that differs from this one only in letter case and punctuation. */
function properSpellingOf(type: NodeType, key: string): string | undefined {
  const proper = /^(?!x-)[a-z][\w-]*$/i.test(key) ? keysBySpelling(type).get(bareSpelling(key)) : undefined;
  return proper === key ? undefined : proper;
}

export const mayBeMisspelt = (type: NodeType, key: string): boolean =>
  key === 'ref' || properSpellingOf(type, key) !== undefined;

/** `operation_id`, `READONLY`, and `ref` for `$ref`. */
export const misspeltKey: RepairRule = (node, { type, document }) => {
  if (keysBySpelling(type).size === 0) return node;
  const { ref } = node;
  // A path item's `ref` is mostly a label.
  const isReference = typeof ref === 'string' && ref.startsWith('#/') && targetOf(document, ref) !== undefined;
  let result = node;
  for (const key in node) {
    const meant = key === 'ref' && isReference ? '$ref' : properSpellingOf(type, key);
    if (meant !== undefined && result[meant] === undefined) result = renameKey(result, key, meant);
  }
  return result;
};

const BOOLEANS =
  /^(nullable|required|deprecated|readOnly|writeOnly|uniqueItems|explode|allowEmptyValue|allowReserved|additionalProperties|exclusiveM(in|ax)imum)$/;
const NUMBERS = /^((min|max)(imum|Length|Items|Properties)|multipleOf|exclusiveM(in|ax)imum)$/;

export const isNeverText = (key: string): boolean => BOOLEANS.test(key) || NUMBERS.test(key);

export const quotedValue = valueRule((value, key) => {
  if (typeof value !== 'string' || key === 'type') return value;
  if (BOOLEANS.test(key)) return /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : value;
  return NUMBERS.test(key) && String(Number(value)) === value && Number.isFinite(Number(value)) ? Number(value) : value;
});
