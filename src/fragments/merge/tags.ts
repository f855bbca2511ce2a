// The order of the root tags, which is that of the page.

import type { Document } from '../../openapi/document.js';
import { tagsInUse } from '../../openapi/operations/operations.js';
import { someOf } from '../../text/wording.js';
import { child, type List, textOf, type Value } from '../../value/value.js';

/** As the name of a tag in a fragment, it stands for all those that the fragment does not name. */
export const OTHER_TAGS = '*';

const nameOf = (tag: Value): string => textOf(child(tag, 'name'));

/** A fragment that has a place for the other tags gives the order. */
export function inWrittenOrder(merged: List, edits: List): List {
  const written = edits.map(nameOf);
  if (!written.includes(OTHER_TAGS)) return merged;
  const rankOf = (tag: Value): number => written.indexOf(written.includes(nameOf(tag)) ? nameOf(tag) : OTHER_TAGS);
  return merged.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** What to say if the fragment may have meant another order than the merged list has. */
export function remarkOnOrder(document: Document, base: List, merged: List, edits: List): string | undefined {
  const [old = [], names = [], written = []] = [base, merged, edits].map((tags) => tags.map(nameOf));
  if (written.includes(OTHER_TAGS)) return undefined;
  const remedy = `To set the order, put { name: '${OTHER_TAGS}' } where the other tags belong.`;
  const indexes = written.map((name) => names.indexOf(name)).filter((index) => index >= 0);
  if (indexes.some((index, position) => index < (indexes[position - 1] ?? 0)))
    return `keeps the order that it had. ${remedy}`;
  // A tag without operations is a text for readers, such as an introduction.
  const texts = written.filter((name) => !old.includes(name) && !tagsInUse(document).has(name));
  const followsOthers = old.some((name) => !written.includes(name));
  return texts.length > 0 && followsOthers ? `gets ${someOf(texts)} at the end. ${remedy}` : undefined;
}
