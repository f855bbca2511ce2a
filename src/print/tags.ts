// The order in which a reference shows the resources, and their groups.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { type Operation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { withParentTags } from '../openapi/operations/tags.js';
import { groupBy } from '../value/group-by.js';
import { asDict, type Dict, itemsOf, textOf } from '../value/value.js';

/** For the operations that have no tag, and for the tags that are in no group. */
export const OTHER = 'Other';

export const tagsOrOther = (operation: Operation): string[] =>
  tagsOf(operation).length > 0 ? tagsOf(operation) : [OTHER];

export const declarationOf = (document: Document, tag: string): Dict =>
  itemsOf(document.root.tags)
    .map(asDict)
    .find(({ name }) => name === tag) ?? {};

export function titleOf(document: Document, tag: string): string {
  const declared = declarationOf(document, tag);
  return textOf(declared['x-displayName'] ?? declared.summary) || tag;
}

export interface TagGroup {
  readonly name: string;
  readonly tags: readonly string[];
}

/** From OpenAPI 3.2 on, a tag may have a parent. Its outermost one is its group. */
function groupsByParent(document: Document, tags: readonly string[]): TagGroup[] {
  const families = groupBy(tags, (tag) => [...withParentTags(document, [tag])].at(-1) ?? tag);
  return Array.from(families, ([root, members]) => ({ root, members }))
    .filter(({ root, members }) => members.some((tag) => tag !== root))
    .map(({ root, members }) => ({ name: titleOf(document, root), tags: members }));
}

/** Every tag that has operations or a text is in one of these. A document without groups has only `OTHER`. */
export function tagGroupsOf(document: Document): TagGroup[] {
  const used = new Set(operationsOf(document).flatMap(tagsOrOther));
  const declared = itemsOf(document.root.tags)
    .map(asDict)
    .filter(({ name, description }) => description || used.has(textOf(name)));
  const tags = [...new Set([...declared.map(({ name }) => textOf(name)), ...used])];
  const stated = itemsOf(document.root['x-tagGroups'])
    .map(asDict)
    .map((group) => ({ name: textOf(group.name), tags: textsIn(group.tags).filter((tag) => tags.includes(tag)) }));
  const groups = stated.length > 0 ? stated : groupsByParent(document, tags);
  const rest = tags.filter((tag) => !groups.some((group) => group.tags.includes(tag)));
  return [...groups, { name: OTHER, tags: rest }].filter((group) => group.tags.length > 0);
}
