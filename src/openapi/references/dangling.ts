import type { Path } from '../../value/pointer.js';
import { type Document, perDocument } from '../document.js';
import type { Reference } from '../grammar/reference-kinds.js';
import { referencesOf } from '../grammar/reference-kinds.js';
import { walkOperations } from '../grammar/walk.js';
import { eachReference } from './references.js';
import { isExternal, targetOf } from './resolve.js';

export interface UnresolvedReference extends Reference {
  /** The object that makes the reference. */
  readonly path: Path;
  readonly external: boolean;
}

const operationIdsOf = perDocument((document) => {
  const ids = new Set<unknown>();
  walkOperations(document.root, ({ operationId }) => ids.add(operationId));
  return ids;
});

/** The references that lead to nothing in the document. */
export const unresolvedReferences = perDocument((document): readonly UnresolvedReference[] => {
  const resolved = new Set<string>();
  const resolves = ({ kind, target }: Reference): boolean => {
    if (kind === 'operationId') return operationIdsOf(document).has(target);
    if (kind === 'tag' || kind === 'discriminator') return true;
    if (!resolved.has(target) && targetOf(document, target) !== undefined) resolved.add(target);
    return resolved.has(target);
  };
  let isSound = true;
  eachReference(document, (reference) => {
    isSound &&= resolves(reference);
  });
  if (isSound) return [];

  // Only a walk of its own can tell where they stand.
  const unresolved: UnresolvedReference[] = [];
  document.walk((node, type, path) => {
    for (const reference of referencesOf(node, type)) {
      if (resolves(reference)) continue;
      const external = reference.kind !== 'operationId' && isExternal(document, reference.target);
      unresolved.push({ ...reference, path: [...path], external });
    }
  });
  return unresolved;
});

/** The references that dangle in `after`, leaving out those that the document came with. */
export function brokenReferences(before: Document, after: Document): UnresolvedReference[] {
  const dangling = unresolvedReferences(after).filter(({ external }) => !external);
  if (dangling.length === 0) return dangling;
  const inherited = new Set(unresolvedReferences(before).map(({ target }) => target));
  return dangling.filter(({ target }) => !inherited.has(target));
}
