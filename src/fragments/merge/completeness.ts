// Tells an object that a fragment writes in full from one that only edits what it expects to be there.

import { type NodeType, one } from '../../openapi/grammar/node-types.js';
import { operationsOfItem } from '../../openapi/operations/operations.js';
import { COMBINATORS } from '../../openapi/schemas/parts.js';
import { without } from '../../value/edit.js';
import { asDict, asList, child, type Dict, entriesOf, isDict, isEmpty, type Value } from '../../value/value.js';
import { isGlob } from './globs.js';

const hasAny = (node: Value | undefined, keys: readonly string[]): boolean =>
  keys.some((key) => (child(node, key) ?? null) !== null);

const DEFINING_KEYWORDS = ['type', '$ref', 'enum', 'const', 'not', ...COMBINATORS];

function isCompleteSchema(schema: Dict): boolean {
  const properties = Object.values(asDict(schema.properties));
  const definesProperty = properties.some((property) => property !== null && isCompleteSchema(asDict(property)));
  return isEmpty(schema) || (properties.length > 0 ? definesProperty : hasAny(schema, DEFINING_KEYWORDS));
}

/** Beside an example or a description, a type only repeats what is there. */
export const saysOnlyItsType = (schema: Dict): boolean => isEmpty(without(schema, 'type', 'additionalProperties'));

/** Whether a schema says all that its value is: a union, or a type with its fields or items. */
export function isWrittenInFull(schema: Dict, isTypeEnough: boolean): boolean {
  const members = COMBINATORS.flatMap((key) => asList(schema[key]));
  if (members.some((member) => hasAny(member, DEFINING_KEYWORDS))) return true;
  if (!hasAny(schema, ['type']) || !isCompleteSchema(schema)) return false;
  if (hasAny(schema, ['properties']) || isDict(schema.additionalProperties)) return true;
  return hasAny(schema, ['items'])
    ? isCompleteSchema(asDict(schema.items))
    : isTypeEnough && !hasAny(schema, ['required']);
}

/** Error responses alone are what a fragment adds to an operation that exists. */
function isCompleteOperation(operation: Dict): boolean {
  const responses = entriesOf(asDict(operation.responses)).filter(([, response]) => isComplete('Response', response));
  const hasSuccess = responses.some(([status]) => !/^[45]/.test(status));
  const hasBody = child(operation.requestBody, 'content') !== undefined && operation.responses === undefined;
  return hasSuccess || hasBody || (responses.length > 0 && hasAny(operation, ['operationId', 'summary']));
}

/** An example that is a text shows a body such as CSV in full. Any other one belongs to a schema that is there. */
function isCompleteMediaType(mediaType: Dict): boolean {
  const schema = mediaType.schema ?? mediaType.itemSchema;
  if (schema !== undefined) return child(schema, 'properties') === undefined || isComplete('Schema', schema);
  return isEmpty(mediaType) || typeof mediaType.example === 'string';
}

/** A glob is for the media types that are there. */
function hasOwnContent({ content }: Dict): boolean {
  const names = Object.keys(asDict(content));
  return (content ?? null) !== null && (names.length === 0 || !names.every((name) => isGlob(one('MediaType'), name)));
}

/** Whether a body only edits its media types, for instance by giving them an example. */
export const editsContent = (body: Value): boolean =>
  !hasAny(body, ['description']) &&
  Object.values(asDict(child(body, 'content'))).some((mediaType) => !isComplete('MediaType', mediaType));

const TESTS: { readonly [Type in NodeType]?: (node: Dict) => boolean } = {
  PathItem: (item) => operationsOfItem(item).some(({ node }) => isCompleteOperation(node)),
  Operation: isCompleteOperation,
  // A name and a location alone edit nothing.
  Parameter: (parameter) =>
    hasAny(parameter, ['in']) &&
    (hasAny(parameter, ['schema', 'content']) || isEmpty(without(parameter, 'name', 'in'))),
  Header: (header) => hasAny(header, ['schema', 'content']),
  RequestBody: hasOwnContent,
  Response: (response) => hasAny(response, ['description', 'summary']) || hasOwnContent(response),
  SecurityScheme: (scheme) => hasAny(scheme, ['type']),
  Schema: isCompleteSchema,
};

/** Whether an object of this type is a part of the API with a name of its own, which may be there or not. */
export const isNamedPart = (type: NodeType): boolean => type in TESTS;

export function isComplete(type: NodeType, node: Value): boolean {
  const test = type === 'MediaType' ? isCompleteMediaType : TESTS[type];
  return hasAny(node, ['$ref']) || (test?.(asDict(node)) ?? true);
}

const NEEDS: { readonly [Type in NodeType]?: string } = {
  PathItem: 'an operation with a success response',
  Operation: 'a success response',
  Parameter: 'a location and a schema',
  Header: 'a schema',
  MediaType: 'a schema',
  RequestBody: 'its content',
  Response: 'a description',
  SecurityScheme: 'a type',
  Schema: 'a type',
};

/** A sentence to append, for a part that may have been meant as a new one. */
export const howToComplete = (type: NodeType, node: Value): string =>
  node === null || isComplete(type, node) ? '' : ` To add it, give it ${NEEDS[type]}.`;
