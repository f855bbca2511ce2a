// Decides whether a part that the document lacks can be created, or was meant to edit one that should be there.

import type { Document } from '../../openapi/document.js';
import { isProperty, type NodeType, typeAt } from '../../openapi/grammar/node-types.js';
import { variablesIn } from '../../openapi/operations/path-templates.js';
import type { Path } from '../../value/pointer.js';
import { child, textOf, type Value } from '../../value/value.js';
import { howToComplete, isComplete, isNamedPart } from './completeness.js';
import { editsKnownParameter } from './named-items.js';

export const isComponent = (path: Path): boolean => path[0] === 'components' && path.length === 3;

/** A schema has a name only as a property or as a component. */
export const hasName = (type: NodeType, path: Path): boolean =>
  isNamedPart(type) && (type !== 'Schema' || isProperty(path) || isComponent(path));

function hasNoPlace(parameter: Value, path: Path): boolean {
  const isOfAPath = child(parameter, 'in') === 'path' && path[0] === 'paths';
  return isOfAPath && !variablesIn(String(path[1])).includes(textOf(child(parameter, 'name')));
}

/** Whether a part can stand by itself at this place. */
export function standsAlone(document: Document, type: NodeType, part: Value, path: Path): boolean {
  if (part === null || !isComplete(type, part)) return false;
  return type !== 'Parameter' || isComponent(path) || !(hasNoPlace(part, path) || editsKnownParameter(document, part));
}

/**
 * Nothing if a named part can be created. Otherwise a sentence to append on what to write instead, which may be empty.
 * `isWhole` is the author's word that the part is complete.
 */
export function objectionTo(
  document: Document,
  type: NodeType,
  part: Value,
  path: Path,
  isWhole: boolean,
): string | undefined {
  const name = String(path.at(-1));
  if (type === 'Schema' && name.includes('*')) return ' To edit a field in many schemas, use merge-properties.';
  // `remove-responses` takes `4xx`, but as a key that is not OpenAPI.
  if (typeAt(path.slice(0, -1)) === 'Responses' && !/^([1-5](\d\d|XX)|default)$/.test(name))
    return ' A status is a code such as 404, a range such as 4XX, or a glob such as 4* for each one that is there.';
  if (isWhole ? !hasNoPlace(part, path) : standsAlone(document, type, part, path)) return undefined;
  const asGlob = type === 'Response' && /^\dXX$/.test(name) ? ` To edit each such response, write ${name[0]}*.` : '';
  return asGlob + howToComplete(type, part);
}
