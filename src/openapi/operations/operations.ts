import { memoized } from '../../value/memo.js';
import { asDict, type Dict, entriesOf, isDict, keysOf, type Value } from '../../value/value.js';
import { hasMarker, markersIn } from '../api-platform/markers.js';
import { METHODS } from '../grammar/node-types.js';
import { inlinedCopy } from '../references/inline.js';
import { textsIn } from '../references/references.js';
import { type Placed, placedAt, placedMembers, schemaParts } from '../schemas/parts.js';

export const SECTIONS = ['paths', 'webhooks', 'x-webhooks'] as const;

/** A path or a webhook. */
export interface Endpoint {
  readonly section: (typeof SECTIONS)[number];
  /** The path, or the webhook's name. */
  readonly path: string;
  /** The path item, its `$ref` followed. */
  readonly item: Dict;
}

export interface Operation extends Endpoint {
  /** In lower case. */
  readonly method: string;
  /** The way from `item` to `node`. */
  readonly keys: readonly string[];
  readonly node: Dict;
}

export const endpointsOf = memoized((document: Dict): readonly Endpoint[] =>
  SECTIONS.flatMap((section) => {
    const items = asDict(document[section]);
    return keysOf(items)
      .filter((path) => section !== 'paths' || !path.startsWith('x-'))
      .map((path) => ({ section, path, item: inlinedCopy(document, items[path]) }));
  }),
);

export const operationsAt = memoized(({ section, path, item }: Endpoint): readonly Operation[] => {
  const operations: Operation[] = [];
  const add = (method: string, keys: readonly string[], node: Value | undefined): void => {
    if (isDict(node)) operations.push({ section, path, item, method, keys, node });
  };
  for (const key of keysOf(item)) {
    if (METHODS.includes(key)) add(key, [key], item[key]);
    else if (key === 'additionalOperations')
      for (const [method, node] of entriesOf(asDict(item[key]))) add(method.toLowerCase(), [key, method], node);
  }
  return operations;
});

/** The operations of paths and webhooks. A callback's are part of the operation that declares it. */
export const operationsOf = memoized((document: Dict): readonly Operation[] =>
  endpointsOf(document).flatMap(operationsAt),
);

/** A marker on the path item speaks for the operations that have none. */
export const markersOf = ({ node, item }: Operation): string[] => markersIn(hasMarker(node) ? node : item);
export const tagsOf = ({ node }: Operation): string[] => textsIn(node.tags);
export const labelOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;
/** The same for one operation in every edit of a document. */
export const keyOf = (operation: Operation): string => `${operation.section} ${labelOf(operation)}`;
export const tagsInUse = (document: Dict): Set<string> => new Set(operationsOf(document).flatMap(tagsOf));

/** Where an operation and its path item are written, which may be behind a `$ref`. */
export function placedOperation(
  document: Dict,
  { section, path, keys }: Operation,
): { readonly item: Placed; readonly operation: Placed } {
  const written = placedAt({ value: document, path: [] }, section, path);
  const item = schemaParts(document, written).find((part) => placedAt(part, ...keys).value) ?? written;
  return { item, operation: placedAt(item, ...keys) };
}

/** The parameters of an operation and of its path item, as written. */
export function placedParameters(document: Dict, operation: Operation): Placed[] {
  const placed = placedOperation(document, operation);
  return [placed.item, placed.operation].flatMap((holder) => placedMembers(placedAt(holder, 'parameters')));
}
