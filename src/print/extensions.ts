// The logo and the groups are written by hand, and no schema checks them.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { bareSpelling, isNearMiss, suggestion } from '../text/spelling.js';
import { set, without } from '../value/edit.js';
import { asDict, child, type Dict, isDict, itemsOf, keysOf, textOf, type Value } from '../value/value.js';

const [LOGO, GROUPS] = ['x-logo', 'x-tagGroups'];

const spellingOf = (key: string): string => bareSpelling(key).replace(/s$/, '');

/** Takes a key that differs from the right one only in case, punctuation or number. A looser likeness gets a note. */
function respelled(node: Dict, right: string, notes: string[]): Dict {
  const [key, ...more] = keysOf(node).filter((other) => other !== right && spellingOf(other) === spellingOf(right));
  if (key !== undefined && more.length === 0 && node[right] === undefined)
    return set(without(node, key), right, node[key]);
  for (const other of keysOf(node))
    if (isNearMiss(other, right)) notes.push(`"${other}" is not read. Did you mean "${right}"?`);
  return node;
}

function logoOf(written: Value | undefined, notes: string[]): Value | undefined {
  if (written === undefined) return undefined;
  const logo = typeof written === 'string' ? { url: written } : respelled(asDict(written), 'url', notes);
  if (!logo.url) notes.push(`${LOGO} has no "url", so there is no logo.`);
  return respelled(logo, 'altText', notes);
}

const tagsIn = (document: Document): string[] => [
  ...operationsOf(document).flatMap(tagsOf),
  ...itemsOf(document.root.tags).map((tag) => textOf(child(tag, 'name'))),
];

function groupOf(written: Value, known: ReadonlySet<string>, notes: string[]): Dict {
  const group = respelled(respelled(asDict(written), 'name', notes), 'tags', notes);
  if (group.name === undefined || group.tags === undefined)
    notes.push(`each entry of ${GROUPS} needs "name" and "tags".`);
  for (const tag of textsIn(group.tags))
    if (!known.has(tag))
      notes.push(`${GROUPS} names the tag "${tag}", which no operation has.${suggestion(tag, known)}`);
  return group;
}

/** Spells both as a renderer reads them. A group may name a tag that only the export has, since steps remove tags. */
export function withExtensionsUnderstood(
  document: Document,
  exported: Document,
): { document: Document; notes: string[] } {
  const notes: string[] = [];
  const root = respelled(document.root, GROUPS, notes);
  const info = respelled(asDict(root.info), LOGO, notes);
  const has = (node: Dict, key: string): boolean => keysOf(node).some((other) => spellingOf(other) === spellingOf(key));
  if (has(root, LOGO)) notes.push(`${LOGO} is not read at the top level. Did you mean "info.${LOGO}"?`);
  if (has(info, GROUPS)) notes.push(`${GROUPS} is not read under "info". Did you mean it for the top level?`);
  const known = new Set([document, exported].flatMap(tagsIn));
  const groups = itemsOf(root[GROUPS]).map((group) => groupOf(group, known, notes));
  return {
    document: document
      .set('info', isDict(root.info) ? set(info, LOGO, logoOf(info[LOGO], notes)) : root.info)
      .set(GROUPS, groups.length > 0 ? groups : undefined),
    notes,
  };
}
