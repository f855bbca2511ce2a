// Keys and values that are written as PHP would have them.
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { keysAllowedIn } from '../../openapi/grammar/versions.js';
import { targetOf } from '../../openapi/references/resolve.js';
import { bareSpelling } from '../../text/spelling.js';
import { mapDict, renameKeys } from '../../value/edit.js';
import { keysOf } from '../../value/value.js';
import type { Rule } from './rule.js';

const keysByType = new Map<NodeType, { known: ReadonlySet<string>; bySpelling: ReadonlyMap<string, string> }>();

function vocabularyOf(type: NodeType): { known: ReadonlySet<string>; bySpelling: ReadonlyMap<string, string> } {
  const cached = keysByType.get(type);
  if (cached) return cached;
  const keys = keysAllowedIn(type).filter((key) => !key.startsWith('$'));
  const vocabulary = { known: new Set(keys), bySpelling: new Map(keys.map((key) => [bareSpelling(key), key])) };
  keysByType.set(type, vocabulary);
  return vocabulary;
}

/** `operation_id`, `READONLY`, and `ref` for `$ref`. */
export const misspeltKey: Rule = (node, { type, document }) => {
  const { known, bySpelling } = vocabularyOf(type);
  return keysOf(node).reduce((result, key) => {
    if (known.has(key) || known.size === 0 || !/^[a-z][\w-]*$/i.test(key) || key.startsWith('x-')) return result;
    const { ref } = node;
    // A path item's `ref` is mostly a label.
    const isReference =
      key === 'ref' && typeof ref === 'string' && ref.startsWith('#/') && targetOf(document, ref) !== undefined;
    const meant = isReference ? '$ref' : bySpelling.get(bareSpelling(key));
    return meant === undefined || result[meant] !== undefined
      ? result
      : renameKeys(result, (name) => (name === key ? meant : name));
  }, node);
};

const BOOLEANS =
  /^(nullable|required|deprecated|readOnly|writeOnly|uniqueItems|explode|allowEmptyValue|allowReserved|additionalProperties|exclusiveM(in|ax)imum)$/;
const NUMBERS = /^((min|max)(imum|Length|Items|Properties)|multipleOf|exclusiveM(in|ax)imum)$/;

export const quotedValue: Rule = (node) =>
  mapDict(node, (value, key) => {
    if (typeof value !== 'string' || value.length > 24) return value;
    if (/^(true|false)$/i.test(value)) return BOOLEANS.test(key) ? value.toLowerCase() === 'true' : value;
    return NUMBERS.test(key) && String(Number(value)) === value && Number.isFinite(Number(value))
      ? Number(value)
      : value;
  });
