import { asDict, child, type Dict, entriesOf, isDict } from '../source/value.js';
import { MARKER } from './api-platform.js';
import { METHODS } from './grammar.js';
import { textsIn } from './references.js';
import { unshared } from './rescue.js';

export const SECTIONS = ['paths', 'webhooks'] as const;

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

export function endpointsOf(document: Dict): Endpoint[] {
  return SECTIONS.flatMap((section) =>
    entriesOf(asDict(document[section]))
      .filter(([path]) => section === 'webhooks' || !path.startsWith('x-'))
      .map(([path, item]) => ({ section, path, item: unshared(document, item) })),
  );
}

export function operationsAt({ section, path, item }: Endpoint): Operation[] {
  return entriesOf(item).flatMap(([key, value]) => {
    if (METHODS.includes(key))
      return isDict(value) ? [{ section, path, item, method: key, keys: [key], node: value }] : [];
    if (key !== 'additionalOperations') return [];
    return entriesOf(asDict(value)).flatMap(([method, node]) =>
      isDict(node) ? [{ section, path, item, method: method.toLowerCase(), keys: [key, method], node }] : [],
    );
  });
}

/** The operations of paths and webhooks. A callback's are part of the operation that declares it. */
export const operationsOf = (document: Dict): Operation[] => endpointsOf(document).flatMap(operationsAt);

export const markersOf = ({ node }: Operation): string[] => textsIn(child(node, MARKER));
export const tagsOf = ({ node }: Operation): string[] => textsIn(node.tags);
export const labelOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;
