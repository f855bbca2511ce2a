import { mapDict, set, setIn } from '../source/edit.js';
import { asDict, type Dict, isDict, isEmpty, type Value } from '../source/value.js';
import { type Endpoint, endpointsOf, type Operation, operationsAt, SECTIONS } from './operations.js';
import { eachReference } from './references.js';
import { rescueReferences } from './rescue.js';
import { pathOf, referenceChain } from './resolve.js';

/** The component behind a path item that is nothing but a `$ref`, if nothing else points at it or into it. */
function ownComponent(document: Dict, written: Dict): readonly string[] | undefined {
  if (typeof written.$ref !== 'string' || Object.keys(written).length > 1) return undefined;
  const path = pathOf(document, written.$ref);
  if (path?.length !== 3 || path[0] !== 'components') return undefined;
  let users = 0;
  eachReference(document, 'Document', ({ kind, target }) => {
    const other = kind === '$ref' ? pathOf(document, target) : undefined;
    if (other && path.every((key, i) => other[i] === key)) users++;
  });
  return users === 1 ? path : undefined;
}

/**
 * Replaces each path item by what `edit` returns; `undefined` removes it. An item shared through a `$ref` is copied
 * before it changes, so that its other users stay as they are.
 */
export function editEndpoints(document: Dict, edit: (endpoint: Endpoint) => Dict | undefined): Dict {
  const edits = endpointsOf(document).map((endpoint) => ({ ...endpoint, edited: edit(endpoint) }));
  const changed = new Set(edits.filter(({ item, edited }) => edited !== item).map(({ item }) => item));
  const isAliasOfEdited = (written: Value): boolean =>
    referenceChain(document, written).some((item) => changed.has(item));
  let result = document;
  for (const section of SECTIONS) {
    const items = document[section];
    if (!isDict(items)) continue;
    const byPath = new Map(edits.filter((entry) => entry.section === section).map((entry) => [entry.path, entry]));
    const kept = mapDict(items, (written, path) => {
      const entry = byPath.get(path);
      if (!entry) return written;
      if (entry.edited === undefined) return undefined;
      if (entry.edited === entry.item && !isAliasOfEdited(written)) return written;
      const component = ownComponent(document, asDict(written));
      if (!component) return entry.edited;
      result = setIn(result, component, entry.edited);
      return written;
    });
    result = set(result, section, section === 'webhooks' && kept !== items && isEmpty(kept) ? undefined : kept);
  }
  return result === document ? document : rescueReferences(document, result);
}

/** The path item with each operation replaced by what `edit` returns; nothing if the last one is removed. */
export function editOperationsAt(
  endpoint: Endpoint,
  edit: (operation: Operation) => Dict | undefined,
): Dict | undefined {
  let { item } = endpoint;
  for (const operation of operationsAt(endpoint)) item = setIn(item, operation.keys, edit(operation));
  if (item === endpoint.item) return item;
  if (operationsAt({ ...endpoint, item }).length === 0) return undefined;
  const { additionalOperations: others } = item;
  const emptied = others !== endpoint.item.additionalOperations && isEmpty(asDict(others));
  return emptied ? set(item, 'additionalOperations', undefined) : item;
}

export const editOperations = (document: Dict, edit: (operation: Operation) => Dict | undefined): Dict =>
  editEndpoints(document, (endpoint) => editOperationsAt(endpoint, edit));

/** Keeps the operations that pass, and no path without one. */
export const keepOnly = (document: Dict, passes: (operation: Operation) => boolean): Dict =>
  editEndpoints(document, (endpoint) =>
    operationsAt(endpoint).some(passes)
      ? editOperationsAt(endpoint, (operation) => (passes(operation) ? operation.node : undefined))
      : undefined,
  );
