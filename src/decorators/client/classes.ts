// What each schema's class is called in a client.

import { type ApiClass, resourcesOf } from '../../api-platform/resources.js';
import { dtoOf } from '../../api-platform/schema-names.js';
import type { Document } from '../../openapi/document.js';
import { operationsOf, tagsInUse } from '../../openapi/operations/operations.js';
import { pascalCase } from '../../text/identifiers.js';
import { cached } from '../../value/memo.js';
import { segmentsOf } from './paths.js';
import { joined, stemOf, withoutWordsOf } from './words.js';

export interface TypeClass {
  /** Only schemas of one class are merged. */
  readonly id: string;
  /** `Book`, `OrderReceipt`. */
  readonly name: string;
  /** Its name without its resource's, or with it. */
  readonly otherName: string;
  /** A DTO or a hand-written schema: its author chose the name for this very use, so it needs no `Input`. */
  readonly isNamedForItsUse: boolean;
}

/** A type of one of these names would shadow the global one that generated code relies on. */
const GLOBAL =
  /^(Array|Blob|Boolean|Date|Error|File|FormData|Headers|Number|Object|Omit|Partial|Pick|Promise|Record|Request|RequestInit|Required|Response|String|URL)$/;

export const asTypeName = (name: string): string => (GLOBAL.test(name) || !/^[A-Z]/.test(name) ? `Api${name}` : name);

/** Gives the class of each named schema of the export. */
export function classesIn(document: Document): (schema: string) => TypeClass {
  const resources = resourcesOf(document);
  const segments = operationsOf(document).flatMap(({ path }) => segmentsOf(path));
  const routed = new Set([...tagsInUse(document), ...segments].map(stemOf));

  const ofClass = cached((apiClass: ApiClass): TypeClass => {
    const id = apiClass.name;
    const owner = pascalCase(resources.unnumberedResourceOf(apiClass));
    const dto = pascalCase(dtoOf(apiClass));
    if (dto === '') return { id, name: owner, otherName: owner, isNamedForItsUse: false };
    const isOwnerSaid = withoutWordsOf(dto, owner) === '' || !routed.has(stemOf(owner));
    const [name, otherName] = isOwnerSaid ? [dto, joined(owner, dto)] : [joined(owner, dto), owner + dto];
    return { id, name, otherName, isNamedForItsUse: true };
  });

  return cached((schema: string): TypeClass => {
    const apiClass = resources.classBehind(schema);
    if (apiClass) return ofClass(apiClass);
    const name = pascalCase(schema);
    return { id: schema, name, otherName: name, isNamedForItsUse: true };
  });
}
