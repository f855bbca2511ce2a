import type { Document } from '../../openapi/document.js';
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { withItems } from '../../value/edit.js';
import { asList, type Dict, equal, isList, type Value } from '../../value/value.js';

const spaced = (text: string): string => ` ${text.trim().replace(/\s+/g, ' ')} `;
const hasWords = (text: string, words: string): boolean => spaced(text).includes(spaced(words));

const sentencesOf = (text: string): string[] => text.trim().split(/(?<=[.!?])\s+|\s*\n\s*/);

/** "Beta" is not said by "Lists the Beta testers.", though the word is there. */
function hasSentences(text: string, sentences: string): boolean {
  const [whole = '', part = ''] = [text, sentences].map((one) => `\n${sentencesOf(one).join('\n')}\n`);
  return whole.includes(part);
}

const TEXTS = new Map([
  ['description', { separator: '\n\n', has: hasSentences }],
  ['summary', { separator: ' ', has: hasWords }],
]);

const LISTS: { readonly [Type in NodeType]?: readonly string[] } = {
  Operation: ['tags', 'security'],
  Schema: ['enum', 'required', 'examples'],
};

/**
 * The old text or list with the new one after it, unless it is there already. Nothing for a key that is replaced.
 * `rootType` is what the step merges into, and only the lists of that type grow.
 */
export function appended(
  document: Document,
  owner: Dict,
  type: NodeType,
  rootType: NodeType,
  key: string,
  added: Value,
): Value | undefined {
  const old = owner[key];
  const text = TEXTS.get(key);
  if (text && typeof old === 'string' && old.trim() !== '' && typeof added === 'string')
    return added.trim() === '' || text.has(old, added) ? old : old.trimEnd() + text.separator + added;
  if (type !== rootType || !LISTS[type]?.includes(key) || !isList(added)) return undefined;
  // An operation that needs no credentials accepts any, and one without requirements of its own has the document's.
  if (key === 'security' && equal(old, [])) return old;
  const items = asList(old ?? (key === 'security' ? document.root.security : undefined));
  return withItems(items, [...items, ...added.filter((item) => !items.some((other) => equal(other, item)))]);
}

/** Whether a new list of values, such as an `enum`, lacks one of the old list's. */
export const losesItems = (old: Value | undefined, added: Value): boolean =>
  isList(added) && asList(old).some((item) => !added.some((other) => equal(other, item)));
