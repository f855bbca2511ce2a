import { withItems } from '../../value/edit.js';
import { asList, type Dict, equal, isList, type Value } from '../../value/value.js';
import type { NodeType } from '../grammar/node-types.js';

const SEPARATORS = new Map([
  ['description', '\n\n'],
  ['summary', ' '],
]);

const spaced = (text: string): string => ` ${text.trim().replace(/\s+/g, ' ')} `;

/** The old text or list with the new one after it, unless it is there already. Nothing for a key that is replaced. */
export function appended(document: Dict, owner: Dict, type: NodeType, key: string, added: Value): Value | undefined {
  const old = owner[key];
  const separator = SEPARATORS.get(key);
  if (separator && typeof old === 'string' && old.trim() !== '' && typeof added === 'string')
    return spaced(old).includes(spaced(added)) ? old : old.trimEnd() + separator + added;
  if (type !== 'Operation' || (key !== 'tags' && key !== 'security') || !isList(added)) return undefined;
  // An operation that needs no credentials accepts any, and one without requirements of its own has the document's.
  if (key === 'security' && equal(old, [])) return old;
  const items = asList(old ?? (key === 'security' ? document.security : undefined));
  return withItems(items, [...items, ...added.filter((item) => !items.some((other) => equal(other, item)))]);
}
