// Parameters and root tags stand in lists, but are merged by their names.

import { type Document, perDocument } from '../../openapi/document.js';
import { type NodeType, one } from '../../openapi/grammar/node-types.js';
import { operationsOf } from '../../openapi/operations/operations.js';
import { parametersOf } from '../../openapi/operations/parameters.js';
import { resolve } from '../../openapi/references/resolve.js';
import { isNearMiss } from '../../text/spelling.js';
import { child, type Dict, isDict, textOf, type Value } from '../../value/value.js';
import { isComplete } from './completeness.js';
import { standsFor } from './globs.js';

/** Whether an item of a fragment's list is about an item of the document's. Without `in`, any location will do. */
export function isAbout(type: NodeType, edit: Dict, item: Dict, mayBeGlob = true): boolean {
  if (edit.name === undefined) return edit.$ref !== undefined && edit.$ref === item.$ref;
  const nameOf = ({ name }: Dict): string => (item.in === 'header' ? textOf(name).toLowerCase() : textOf(name));
  const isNamed = mayBeGlob ? standsFor(one(type), nameOf(edit), nameOf(item)) : nameOf(edit) === nameOf(item);
  return (edit.in ?? item.in) === item.in && isNamed;
}

const parameterNamesIn = perDocument((document) => {
  const parameters = operationsOf(document).flatMap(({ node }) => parametersOf(node));
  return [...new Set(parameters.map((parameter) => textOf(resolve(document, parameter)?.name)))];
});

/** A schema without a type, such as `{ maximum: 50 }`, edits a parameter that the document has in other operations. */
export function editsKnownParameter(document: Document, parameter: Value): boolean {
  const [name, schema] = [textOf(child(parameter, 'name')), child(parameter, 'schema')];
  if (!isDict(schema) || isComplete('Schema', schema)) return false;
  return parameterNamesIn(document).some((other) => other === name || isNearMiss(name, other));
}
