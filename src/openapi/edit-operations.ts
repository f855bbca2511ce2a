import { mapDict, set, setIn } from '../source/edit.js';
import { memoized } from '../source/memo.js';
import { pointerTo } from '../source/pointer.js';
import { asDict, type Dict, isDict, isEmpty, type Value } from '../source/value.js';
import { type Endpoint, endpointsOf, type Operation, operationsAt, SECTIONS } from './operations.js';
import { eachReference } from './references.js';
import { rescueReferences } from './rescue.js';
import { pathOf, referenceChain } from './resolve.js';

/** How many `$ref`s point at or into each component. */
const userCounts = memoized((document: Dict) => {
  const counts = new Map<string, number>();
  eachReference(document, ({ kind, target }) => {
    const id = pointerTo((kind === '$ref' && pathOf(document, target)?.slice(0, 3)) || []);
    counts.set(id, (counts.get(id) ?? 0) + 1);
  });
  return counts;
});

/** The component behind a path item that is nothing but a `$ref`, if nothing else points at it or into it. */
function ownComponent(document: Dict, written: Dict): readonly string[] | undefined {
  if (typeof written.$ref !== 'string' || Object.keys(written).length > 1) return undefined;
  const path = pathOf(document, written.$ref);
  if (path?.length !== 3 || path[0] !== 'components') return undefined;
  return userCounts(document).get(pointerTo(path)) === 1 ? path : undefined;
}

/**
 * Replaces each path item by what `edit` returns; `undefined` removes it. An item shared through a `$ref` is copied
 * before it changes, so that its other users stay as they are.
 */
export function editEndpoints(document: Dict, edit: (endpoint: Endpoint) => Dict | undefined): Dict {
  const edits = endpointsOf(document).map((endpoint) => ({ endpoint, edited: edit(endpoint) }));
  const changes = edits.filter(({ endpoint, edited }) => edited !== endpoint.item);
  if (changes.length === 0) return document;
  const changed = new Set(changes.map(({ endpoint }) => endpoint.item));
  const isAliasOfEdited = (written: Dict): boolean =>
    written.$ref !== undefined && referenceChain(document, written).some((item) => changed.has(item));
  const components = new Map<string, Dict>();
  let result = document;
  for (const section of SECTIONS) {
    const items = document[section];
    if (!isDict(items)) continue;
    const byPath = new Map<string, (typeof edits)[number]>();
    for (const entry of edits) if (entry.endpoint.section === section) byPath.set(entry.endpoint.path, entry);
    const kept = mapDict(items, (written, path) => {
      const entry = byPath.get(path);
      if (!entry) return written;
      if (entry.edited === undefined) return undefined;
      if (entry.edited === entry.endpoint.item && !isAliasOfEdited(asDict(written))) return written;
      const component = ownComponent(document, asDict(written));
      if (!component) return entry.edited;
      components.set(pointerTo(component), entry.edited);
      return written;
    });
    result = set(result, section, section === 'webhooks' && kept !== items && isEmpty(kept) ? undefined : kept);
  }
  if (components.size > 0) {
    const withEdits = (members: Value, section: string): Value =>
      isDict(members)
        ? mapDict(members, (old, name) => components.get(pointerTo(['components', section, name])) ?? old)
        : members;
    result = set(result, 'components', mapDict(asDict(document.components), withEdits));
  }
  return result === document ? document : rescueReferences(document, result);
}

/** The path item with each operation replaced by what `edit` returns; nothing if the last one is removed. */
export function editOperationsAt(
  endpoint: Endpoint,
  edit: (operation: Operation) => Dict | undefined,
): Dict | undefined {
  let { item } = endpoint;
  let isAnyLeft = false;
  for (const operation of operationsAt(endpoint)) {
    const edited = edit(operation);
    isAnyLeft ||= edited !== undefined;
    if (edited !== operation.node) item = setIn(item, operation.keys, edited);
  }
  if (item === endpoint.item) return item;
  if (!isAnyLeft) return undefined;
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
