// Removes parts of a document, with all that cannot stand without them.

import { OasError } from '../error.js';
import { type Document, perDocument } from '../openapi/document.js';
import { METHODS, type NodeType, typeAt } from '../openapi/grammar/node-types.js';
import { isUse, mappingTarget, referencesOf } from '../openapi/grammar/reference-kinds.js';
import { someReference } from '../openapi/references/references.js';
import { pathOf, referenceTo, resolve } from '../openapi/references/resolve.js';
import { isNullSchema } from '../openapi/schemas/nullability.js';
import { COMBINATORS } from '../openapi/schemas/parts.js';
import { set } from '../value/edit.js';
import { PathSet } from '../value/path-tree.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { asDict, type Dict, entriesOf, equal, isList, textOf, type Value } from '../value/value.js';

/** The keys without which an object says nothing. */
const ESSENTIAL_KEYS: { readonly [Type in NodeType]?: readonly string[] } = {
  Schema: ['items', 'prefixItems', 'additionalProperties', ...COMBINATORS],
  Parameter: ['schema', 'content'],
  Header: ['schema', 'content'],
  MediaType: ['schema', 'itemSchema'],
  RequestBody: ['content'],
  Example: ['value', 'dataValue'],
};

/** Whether a member is a reason for its container to stay. */
function isSubstantial(containerPath: Path, key: string, member: Value | undefined): boolean {
  const type = typeAt(containerPath);
  if (type === 'PathItem') return METHODS.includes(key) || key === 'additionalOperations' || key === '$ref';
  if (type === 'Responses' || type === 'Callback') return !key.startsWith('x-');
  return !COMBINATORS.includes(String(containerPath.at(-1))) || !isNullSchema(member);
}

/** Why the document cannot lose a part, if that is so. */
function reasonToKeep(document: Document, path: Path): string | undefined {
  const type = typeAt(path);
  const value = asDict(document.at(path));
  if (type === 'Responses') return 'the operation would have no response left. Hide the operation itself.';
  if (type === 'Info' || type === 'Document' || type === 'Paths') return 'that would leave no document.';
  if (path.at(-1) === 'security' && typeAt([...path, 0]) === 'SecurityRequirement')
    return 'what it protects would seem to need no credentials. Hide those operations too.';
  const parameter = type === 'Parameter' && path[0] === 'paths' ? resolve(document, value) : undefined;
  if (parameter?.in === 'path' && String(path[1]).includes(`{${parameter.name}}`))
    return `the path needs its parameter "${parameter.name}". Hide the operation itself.`;
  return undefined;
}

/** The container of a removed member, if it goes too. */
function containerLostWith(document: Document, path: Path, removed: PathSet): Path | undefined {
  const [containerPath, key] = [path.slice(0, -1), String(path.at(-1))];
  const container = document.at(containerPath) as Dict;
  const type = typeAt(containerPath);
  if (type && !isList(container) && !['PathItem', 'Responses', 'Callback', 'Components'].includes(type)) {
    const hasOtherContent = type === 'Schema' && container.properties !== undefined && key !== 'items';
    return ESSENTIAL_KEYS[type]?.includes(key) && !hasOtherContent ? containerPath : undefined;
  }
  // The items of a tuple mean something only in their places.
  if (containerPath.at(-1) === 'prefixItems' && typeAt(path) === 'Schema') return containerPath;
  const stays = (other: string): boolean =>
    isSubstantial(containerPath, other, container[other]) && !removed.covers([...containerPath, other]);
  const isEmptied = isSubstantial(containerPath, key, container[key]) && !Object.keys(container).some(stays);
  return isEmptied ? containerPath : undefined;
}

interface Dependency {
  /** What goes if the target does. */
  readonly from: Path;
  readonly to: readonly string[];
}

const dependenciesIn = perDocument((document): readonly Dependency[] => {
  const dependencies: Dependency[] = [];
  const add = (from: Path, target: string): void => {
    const to = pathOf(document, target);
    if (to) dependencies.push({ from, to });
  };
  document.walk((node, type, path) => {
    if (type === 'Discriminator') {
      for (const [key, text] of entriesOf(asDict(node.mapping)))
        add([...path, 'mapping', key], mappingTarget(textOf(text)));
      if (typeof node.defaultMapping === 'string') add([...path, 'defaultMapping'], mappingTarget(node.defaultMapping));
    } else {
      for (const reference of referencesOf(node, type)) if (isUse(reference)) add([...path], reference.target);
    }
  });
  return dependencies;
});

/** Asks the index, which is far cheaper than finding where each pointer stands. */
const someTarget = (document: Document, test: (target: readonly string[]) => boolean): boolean =>
  someReference(document, (reference) => {
    const target = isUse(reference) ? pathOf(document, reference.target) : undefined;
    return target !== undefined && test(target);
  });

/** A `$ref` into a list must follow its item when earlier items go. */
function withShiftedReferences(before: Document, after: Document, removed: PathSet): Document {
  return after.rewrite((node) => {
    const old = typeof node.$ref === 'string' && node.$ref.includes('#/') ? pathOf(before, node.$ref) : undefined;
    const moved = old && removed.shifted(before.root, old);
    return moved && !equal(old, moved) ? set(node, '$ref', referenceTo(moved)) : node;
  });
}

/** The parts, whatever refers to them, and whatever is empty or meaningless without them. */
export function withDependents(document: Document, parts: readonly Path[]): Path[] {
  if (parts.length === 0) return [];
  const removed = new PathSet();
  const paths: Path[] = [];
  const remove = (path: Path | undefined): void => {
    if (!path || removed.covers(path)) return;
    removed.add(path);
    paths.push(path);
    if (path.length > 0) remove(containerLostWith(document, path, removed));
  };
  parts.forEach(remove);

  const dependencies = someTarget(document, (to) => removed.covers(to)) ? dependenciesIn(document) : [];
  for (let known = -1; known < paths.length; ) {
    known = paths.length;
    for (const { from, to } of dependencies) if (removed.covers(to)) remove(from);
  }
  return paths;
}

/** Removes the parts with their dependents. Refuses where the rest would be wrong without them. */
export function removeParts(document: Document, parts: readonly Path[]): Document {
  const paths = withDependents(document, parts);
  if (paths.length === 0) return document;
  const removed = new PathSet(paths);
  for (const path of paths) {
    const parent = path.slice(0, typeAt(path) === 'Parameter' ? -2 : -1);
    const reason = path.length > 0 && removed.covers(parent) ? undefined : reasonToKeep(document, path);
    if (reason) throw new OasError(`${pointerTo(path)} cannot be taken out: ${reason}`);
  }
  const result = document.edit(removed, () => undefined);
  const isShifted = someTarget(document, (to) => to.length > 3 && !equal(to, removed.shifted(document.root, to)));
  return isShifted ? withShiftedReferences(document, result, removed) : result;
}
