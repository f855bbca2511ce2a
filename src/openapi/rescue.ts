import { set, withEntries } from '../source/edit.js';
import { type Path, pointerTo } from '../source/pointer.js';
import { type Dict, entriesOf, isDict } from '../source/value.js';
import { unresolvedReferences } from './dangling.js';
import { targetOf } from './resolve.js';
import { rewrite } from './walk.js';

/** The target's entries in the place of the `$ref`. Those beside the `$ref` win. */
export function inlined(holder: Dict, target: Dict): Dict {
  const inherited = entriesOf(target).filter(([key]) => key === '$ref' || !Object.hasOwn(holder, key));
  return withEntries(
    holder,
    entriesOf(holder).flatMap((entry) => (entry[0] === '$ref' ? inherited : [entry])),
  );
}

const referenceTo = (path: Path): string => encodeURI(pointerTo(path));

/**
 * A `$ref` may point into an operation that an edit removed. The first such reference takes a copy of its target, and
 * the others point to that copy, so that cycles end.
 */
export function rescueReferences(before: Dict, after: Dict): Dict {
  const copies = new Map<string, string>();
  let document = after;
  for (;;) {
    const current = document;
    const isLost = (target: string): boolean =>
      targetOf(current, target) === undefined && isDict(targetOf(before, target));
    if (!unresolvedReferences(current).some(({ kind, target }) => kind === '$ref' && isLost(target))) return current;
    document = rewrite(current, 'Document', (node, _type, path) => {
      if (typeof node.$ref !== 'string' || !isLost(node.$ref)) return node;
      const copy = copies.get(node.$ref);
      if (copy !== undefined) return set(node, '$ref', copy);
      copies.set(node.$ref, referenceTo(path));
      return inlined(node, targetOf(before, node.$ref) as Dict);
    });
    if (document === current) return current;
  }
}
