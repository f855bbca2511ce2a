import { asDict, child, type Dict, entriesOf, isDict, keysOf, type Value } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { METHODS } from '../grammar/node-types.js';
import { textsIn } from '../grammar/reference-kinds.js';
import { audiencesOn, hasAudienceMark } from '../marks/audiences.js';
import { inlinedCopy } from '../references/inline.js';
import { type Placed, placedAt, placedIn, placedMembers, schemaParts } from '../schemas/parts.js';

export const SECTIONS = ['paths', 'webhooks', 'x-webhooks'] as const;

/** Where a path item stands. */
interface ItemPlace {
  readonly section: (typeof SECTIONS)[number];
  /** The path, or the webhook's name. */
  readonly path: string;
  /** The path item, its `$ref` followed. */
  readonly item: Dict;
}

/** A path or a webhook. */
export interface Endpoint extends ItemPlace {
  readonly operations: readonly Operation[];
}

export interface Operation extends ItemPlace {
  /** In lower case. */
  readonly method: string;
  /** The way from `item` to `node`. */
  readonly keys: readonly string[];
  readonly node: Dict;
}

export function operationsOfItem(item: Dict, path = '', section: ItemPlace['section'] = 'paths'): Operation[] {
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
}

export const endpointsOf = perDocument((document): readonly Endpoint[] =>
  SECTIONS.flatMap((section) => {
    const items = asDict(document.root[section]);
    return keysOf(items)
      .filter((path) => section !== 'paths' || !path.startsWith('x-'))
      .map((path) => {
        const item = inlinedCopy(document, items[path]);
        return { section, path, item, operations: operationsOfItem(item, path, section) };
      });
  }),
);

/** The operations of paths and webhooks. A callback's are part of the operation that declares it. */
export const operationsOf = perDocument((document): readonly Operation[] =>
  endpointsOf(document).flatMap(({ operations }) => operations),
);

/** A mark on the path item speaks for the operations that have none. */
export const audiencesOf = ({ node, item }: Operation): string[] => audiencesOn(hasAudienceMark(node) ? node : item);
export const tagsOf = ({ node }: Operation): string[] => textsIn(node.tags);
export const labelOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;
/** The same for one operation in every edit of a document. */
export const keyOf = (operation: Operation): string => `${operation.section} ${labelOf(operation)}`;
export const tagsInUse = (document: Document): Set<string> => new Set(operationsOf(document).flatMap(tagsOf));

/** Where an operation and its path item are written, which may be behind a `$ref`. */
export function placedOperation(
  document: Document,
  { section, path, keys }: Operation,
): { readonly item: Placed; readonly operation: Placed } {
  const written = placedIn(document, [section, path]);
  const candidates = child(written.value, '$ref') === undefined ? [] : schemaParts(document, written);
  const item = candidates.find((part) => placedAt(part, ...keys).value) ?? written;
  return { item, operation: placedAt(item, ...keys) };
}

/** The parameters of an operation and of its path item, as written. */
export function placedParameters(document: Document, operation: Operation): Placed[] {
  const placed = placedOperation(document, operation);
  return [placed.item, placed.operation].flatMap((parent) => placedMembers(placedAt(parent, 'parameters')));
}
