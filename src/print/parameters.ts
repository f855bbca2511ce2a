import type { Document } from '../openapi/document.js';
import { type Operation, placedParameters } from '../openapi/operations/operations.js';
import { parameterId } from '../openapi/operations/parameters.js';
import { type Placed, placedAt, placedMembers, schemaParts } from '../openapi/schemas/parts.js';
import { type Dict, textOf } from '../value/value.js';

export interface Parameter {
  readonly name: string;
  readonly location: string;
  readonly isRequired: boolean;
  readonly node: Dict;
  readonly schema: Placed;
}

/** The schema of a parameter or a header, which may stand under a media type. */
export const schemaOf = (owner: Placed<Dict>): Placed =>
  placedAt(placedMembers(placedAt(owner, 'content'))[0] ?? owner, 'schema');

/** An operation's own parameters replace those of its path. */
export function parametersFor(document: Document, operation: Operation): Parameter[] {
  const parameters = new Map<string, Parameter>();
  for (const written of placedParameters(document, operation)) {
    const placed = schemaParts(document, written).at(-1);
    const id = parameterId(placed?.value);
    if (!placed || id === undefined) continue;
    const node = placed.value;
    parameters.set(id, {
      name: textOf(node.name),
      location: textOf(node.in),
      isRequired: node.required === true,
      node,
      schema: schemaOf(placed),
    });
  }
  return [...parameters.values()];
}
