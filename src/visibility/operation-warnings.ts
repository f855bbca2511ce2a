// What is wrong with an operation that a restriction keeps.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { labelOf, operationsOf, placedOperation, placedParameters, tagsOf } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { type Placed, placedAt, placedMembers, schemaParts } from '../openapi/schemas/parts.js';
import type { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { child } from '../value/value.js';

/** A warning about the operation at a place. */
export interface OperationWarning {
  readonly path: Path;
  readonly message: string;
}

/** The required properties of a request, at any depth, that are among the removed parts. */
function lostProperties(document: Document, schema: Placed, removed: PathSet, seen: Set<unknown>): string[] {
  const parts = schemaParts(document, schema).filter(({ value }) => !seen.has(value));
  for (const { value } of parts) seen.add(value);
  const required = parts.flatMap(({ value }) => textsIn(value.required));
  const properties = parts
    .flatMap((part) => placedMembers(placedAt(part, 'properties')))
    .filter(({ value }) => child(value, 'readOnly') !== true);
  const lost = properties.filter(({ path }) => removed.covers(path)).map(({ path }) => String(path.at(-1)));
  const inner = [...properties, ...parts.map((part) => placedAt(part, 'items'))].filter(
    ({ path }) => !removed.covers(path),
  );
  return [
    ...lost.filter((name) => required.includes(name)),
    ...inner.flatMap((below) => lostProperties(document, below, removed, seen)),
  ];
}

/** A warning for each operation that the server will refuse without something that the document no longer shows. */
export function lostRequirements(document: Document, removed: PathSet): OperationWarning[] {
  return operationsOf(document).flatMap((operation) => {
    const placed = placedOperation(document, operation).operation;
    if (operation.section !== 'paths' || removed.covers(placed.path)) return [];
    const isLost = ({ value, path }: Placed): boolean =>
      removed.covers(path) && resolve(document, value)?.required === true;
    const parameters = placedParameters(document, operation).filter(isLost);
    const body = placedAt(placed, 'requestBody');
    const schemas = schemaParts(document, body)
      .flatMap((part) => placedMembers(placedAt(part, 'content')))
      .filter(({ path }) => !removed.covers(path))
      .map((mediaType) => placedAt(mediaType, 'schema'));
    const seen = new Set();
    const lost = new Set([
      ...parameters.map(({ value }) => `the parameter "${resolve(document, value)?.name}"`),
      ...(isLost(body) ? ['its body'] : []),
      ...schemas
        .flatMap((schema) => lostProperties(document, schema, removed, seen))
        .map((name) => `the property "${name}"`),
    ]);
    return [...lost].map((what) => ({
      path: placed.path,
      message: `${labelOf(operation)} requires ${what}, which is now hidden. A client that follows the document will be refused.`,
    }));
  });
}

/** A warning for each operation whose tags are all hidden. */
export const lostTags = (document: Document, hiddenTags: ReadonlySet<string>): OperationWarning[] =>
  operationsOf(document).flatMap((operation) => {
    const tags = tagsOf(operation);
    if (tags.length === 0 || !tags.every((tag) => hiddenTags.has(tag))) return [];
    const message = `${labelOf(operation)} stays, though its tag "${tags[0]}" is hidden. If it is internal, mark the operation too.`;
    return [{ path: placedOperation(document, operation).operation.path, message }];
  });
