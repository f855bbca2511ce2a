import { mapDict, mapMembers, set, setIn, unlessEmptied } from '../../value/edit.js';
import { groupBy } from '../../value/group-by.js';
import { pointerTo } from '../../value/pointer.js';
import { asDict, type Dict, isContainer, isDict, isEmpty } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { inlineLostTargets } from '../references/inline.js';
import { eachReference } from '../references/references.js';
import { pathOf, referenceChain } from '../references/resolve.js';
import { type Endpoint, endpointsOf, type Operation, SECTIONS } from './operations.js';

/** The `$ref`s that point at or into each component. */
const usersByComponent = perDocument((document) => {
  const targets: string[] = [];
  eachReference(document, ({ kind, target }) => kind === '$ref' && targets.push(target));
  return groupBy(targets, (target) => pointerTo(pathOf(document, target)?.slice(0, 3) ?? []));
});

/** Replaces components, given by their pointers, all in one pass. */
function withReplacedComponents(document: Document, replacements: ReadonlyMap<string, Dict>): Document {
  if (replacements.size === 0) return document;
  const components = mapDict(asDict(document.root.components), (members, section) =>
    isContainer(members)
      ? mapMembers(members, (old, name) => replacements.get(pointerTo(['components', section, name])) ?? old)
      : members,
  );
  return document.set('components', components);
}

/** The component behind a path item that is nothing but a `$ref`, if nothing else points at it or into it. */
function ownComponent(document: Document, written: Dict): readonly string[] | undefined {
  if (typeof written.$ref !== 'string' || Object.keys(written).length > 1) return undefined;
  const path = pathOf(document, written.$ref);
  if (path?.length !== 3 || path[0] !== 'components' || !isDict(document.root.components)) return undefined;
  return usersByComponent(document).get(pointerTo(path))?.length === 1 ? path : undefined;
}

/**
 * Replaces each path item by what `edit` returns; `undefined` removes it. An item shared through a `$ref` is copied
 * before it changes, so that its other users stay as they are.
 */
export function editEndpoints(document: Document, edit: (endpoint: Endpoint) => Dict | undefined): Document {
  const edits = endpointsOf(document).map((endpoint) => ({ endpoint, edited: edit(endpoint) }));
  const changes = edits.filter(({ endpoint, edited }) => edited !== endpoint.item);
  if (changes.length === 0) return document;
  const changed = new Set(changes.map(({ endpoint }) => endpoint.item));
  const isAliasOfEdited = (written: Dict): boolean =>
    written.$ref !== undefined && referenceChain(document, written).some((item) => changed.has(item));
  const components = new Map<string, Dict>();
  let result = document;
  for (const section of SECTIONS) {
    const items = document.root[section];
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
    result = result.set(section, section === 'paths' ? kept : unlessEmptied(items, kept));
  }
  return inlineLostTargets(document, withReplacedComponents(result, components));
}

/** The path item with each operation replaced by what `edit` returns; nothing if the last one is removed. */
export function editOperationsAt(
  endpoint: Endpoint,
  edit: (operation: Operation) => Dict | undefined,
): Dict | undefined {
  let { item } = endpoint;
  let isAnyLeft = false;
  for (const operation of endpoint.operations) {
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

export const editOperations = (document: Document, edit: (operation: Operation) => Dict | undefined): Document =>
  editEndpoints(document, (endpoint) => editOperationsAt(endpoint, edit));
