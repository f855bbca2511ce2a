// Which schema is the body of which operation, and in what role.

import { type Role, roleOf } from '../../api-platform/bodies.js';
import { memberOf } from '../../api-platform/envelopes.js';
import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { walk } from '../../openapi/grammar/walk.js';
import { editOperationBodies } from '../../openapi/operations/edit-bodies.js';
import { keyOf, type Operation, tagsOf } from '../../openapi/operations/operations.js';
import {
  referenceTo,
  referredName,
  schemaNameIn,
  sectionOf,
  withComponents,
} from '../../openapi/references/resolve.js';
import { COMBINATORS } from '../../openapi/schemas/parts.js';
import { without } from '../../value/edit.js';
import {
  asDict,
  child,
  type Dict,
  type Entry,
  isDict,
  itemsOf,
  keysOf,
  textOf,
  type Value,
} from '../../value/value.js';
import { isErrorStatus } from './corrections/formats.js';
import type { NamedOperation } from './operation-names.js';
import { spellsResource } from './paths.js';
import { singular } from './words.js';

/** A schema as the body of an operation, or as the members of that body. */
export interface BodyUse {
  readonly key: string;
  readonly role: Role;
  /** `request`, or the response's status. */
  readonly place: string;
  readonly operation: NamedOperation;
  /** The key of a collection's members, if they have a named schema. */
  readonly member?: string | undefined;
}

export const isInlineKey = (key: string): boolean => key.startsWith('inline ');

/** Generators make a type of such a schema, and name it after its status code. */
function needsName(schema: Value | undefined): boolean {
  if (!isDict(schema) || schema.$ref !== undefined) return false;
  const isComposed = ['properties', 'additionalProperties', 'enum', ...COMBINATORS].some(
    (key) => schema[key] !== undefined,
  );
  return (
    isComposed ||
    textsIn(schema.type).includes('object') ||
    child(schema.items, '$ref') !== undefined ||
    needsName(schema.items)
  );
}

function roleAt(operation: Operation, place: string): Role {
  const isError = isErrorStatus(place) && keysOf(asDict(operation.node.responses)).join() !== 'default';
  return isError ? 'error' : roleOf(operation, place === 'request');
}

/** An inline body on a resource's own route is that resource's. */
export function resourceOf({ operation, nouns: [noun = '', ...others], isAction }: NamedOperation): string | undefined {
  return !isAction && others.length === 0 && spellsResource(operation, noun)
    ? singular(noun, tagsOf(operation))
    : undefined;
}

/** API Platform describes a collection by the name of its members' schema. */
const withoutGeneratedDescription = (schema: Dict): Dict =>
  /^\S+ collection\.$/.test(textOf(schema.description)) ? without(schema, 'description') : schema;

/** Makes each inline body a component, and lists what all the bodies are. */
export function withNamedBodies(
  document: Document,
  operations: ReadonlyMap<string, NamedOperation>,
): { document: Document; uses: BodyUse[] } {
  const uses: BodyUse[] = [];
  const added: Entry[] = [];

  const edited = editOperationBodies(document, (schema, { operation: own, place, mediaType }) => {
    const operation = operations.get(keyOf(own)) as NamedOperation;
    const role = roleAt(own, place);
    const members = role === 'item' || role === 'output' ? memberOf(document, { value: schema, path: [] }) : undefined;
    const member = referredName(document, members?.value);
    const branches = ['oneOf', 'anyOf'].flatMap((union) => itemsOf(child(schema, union)));
    if (member !== undefined) uses.push({ key: member, role: 'member', place, operation });
    for (const key of [schema, ...branches].flatMap((one) => referredName(document, one) ?? []))
      uses.push({ key, role, place, operation });
    if (!needsName(schema)) return schema;
    const key = `inline ${encodeURIComponent([keyOf(own), place, mediaType].join())}`;
    const isCollection = member !== undefined || (members !== undefined && operation.verb === 'list');
    uses.push({ key, role: isCollection ? 'collection' : role, place, operation, member });
    added.push([key, withoutGeneratedDescription(asDict(schema))]);
    return { $ref: referenceTo(['components', 'schemas', key]) };
  });
  return { document: withComponents(edited, 'schemas', added), uses };
}

/** A schema as a field of another. */
export interface Embedding {
  readonly key: string;
  readonly owner: string;
  readonly field: string;
}

export function embeddingsIn(document: Document, owner: string): Embedding[] {
  const embeddings: Embedding[] = [];
  walk(child(sectionOf(document, 'schemas'), owner), 'Schema', ({ $ref }, _, path) => {
    const key = typeof $ref === 'string' ? schemaNameIn(document, $ref) : undefined;
    if (key !== undefined) embeddings.push({ key, owner, field: fieldIn(path) });
  });
  return embeddings;
}

/** The innermost property on a path. */
export const fieldIn = (path: readonly (string | number)[]): string =>
  String(path.findLast((_, index) => path[index - 1] === 'properties') ?? '');
