// Keys and values that are written as PHP would have them.
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { keysAllowedIn } from '../../openapi/grammar/versions.js';
import { targetOf } from '../../openapi/references/resolve.js';
import { bareSpelling } from '../../text/spelling.js';
import { renameKey } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import type { Rule } from './rule.js';
import { valueRule } from './rule.js';

const vocabularyOf = cached((type: NodeType) => {
  const keys = keysAllowedIn(type).filter((key) => !key.startsWith('$'));
  return { known: new Set(keys), bySpelling: new Map(keys.map((key) => [bareSpelling(key), key])) };
});

/** `operation_id`, `READONLY`, and `ref` for `$ref`. */
export const misspeltKey: Rule = (node, { type, document }) => {
  const { known, bySpelling } = vocabularyOf(type);
  let result = node;
  for (const key in node) {
    if (known.size === 0 || known.has(key) || !/^(?!x-)[a-z][\w-]*$/i.test(key)) continue;
    const { ref } = node;
    // A path item's `ref` is mostly a label.
    const isReference =
      key === 'ref' && typeof ref === 'string' && ref.startsWith('#/') && targetOf(document, ref) !== undefined;
    const meant = isReference ? '$ref' : bySpelling.get(bareSpelling(key));
    if (meant !== undefined && result[meant] === undefined) result = renameKey(result, key, meant);
  }
  return result;
};

const BOOLEANS =
  /^(nullable|required|deprecated|readOnly|writeOnly|uniqueItems|explode|allowEmptyValue|allowReserved|additionalProperties|exclusiveM(in|ax)imum)$/;
const NUMBERS = /^((min|max)(imum|Length|Items|Properties)|multipleOf|exclusiveM(in|ax)imum)$/;

export const quotedValue = valueRule((value, key) => {
  if (typeof value !== 'string' || key === 'type') return value;
  if (BOOLEANS.test(key)) return /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : value;
  return NUMBERS.test(key) && String(Number(value)) === value && Number.isFinite(Number(value)) ? Number(value) : value;
});
