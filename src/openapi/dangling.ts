import type { Path } from '../source/pointer.js';
import type { Dict } from '../source/value.js';
import { type Reference, referencesOf } from './references.js';
import { isExternal, targetOf } from './resolve.js';
import { walk } from './walk.js';

export interface UnresolvedReference extends Reference {
  /** The object that makes the reference. */
  readonly path: Path;
  readonly external: boolean;
}

const unresolvedByDocument = new WeakMap<Dict, readonly UnresolvedReference[]>();

/** The references that lead to nothing in the document. */
export function unresolvedReferences(document: Dict): readonly UnresolvedReference[] {
  const known = unresolvedByDocument.get(document);
  if (known) return known;
  const operationIds = new Set<unknown>();
  const suspects: UnresolvedReference[] = [];
  walk(document, 'Document', (node, type, path) => {
    if (type === 'Operation') operationIds.add(node.operationId);
    for (const { kind, target } of referencesOf(node, type)) {
      if (kind === 'operationId') suspects.push({ kind, target, path: [...path], external: false });
      else if (kind !== 'tag' && targetOf(document, target) === undefined) {
        suspects.push({ kind, target, path: [...path], external: isExternal(document, target) });
      }
    }
  });
  const unresolved = suspects.filter(({ kind, target }) => kind !== 'operationId' || !operationIds.has(target));
  unresolvedByDocument.set(document, unresolved);
  return unresolved;
}

/** The references that dangle in `after`, leaving out those that the document came with. */
export function brokenReferences(before: Dict, after: Dict): UnresolvedReference[] {
  const dangling = unresolvedReferences(after).filter(({ external }) => !external);
  if (dangling.length === 0) return dangling;
  const inherited = new Set(unresolvedReferences(before).map(({ target }) => target));
  return dangling.filter(({ target }) => !inherited.has(target));
}
