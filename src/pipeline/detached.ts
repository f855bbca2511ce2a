// An edit never removes a component that a later step uses.

import type { Document } from '../openapi/document.js';
import { STANDARD_KEYS } from '../openapi/marks/marks.js';
import { brokenReferences } from '../openapi/references/dangling.js';
import { type Kept, pruneEdit } from '../openapi/references/prune.js';
import { pathOf } from '../openapi/references/resolve.js';
import { componentsOf } from '../openapi/references/usage.js';
import { pathKey } from '../value/pointer.js';
import { isDict } from '../value/value.js';
import type { DetachedComponent } from '../visibility/stage.js';
import type { StepContext } from './context.js';

/** Drops what an edit has left unused. A component then waits outside the document, in case a later step refers to it. */
export function detachOrphans(
  before: Document,
  edited: Document,
  context: StepContext,
  declared: readonly Kept[] = [],
): Document {
  const pruned = pruneEdit(before, edited, declared);
  const orphans = componentsOf(edited)
    .map(({ section, name }) => ['components', section, name])
    .filter((path) => pruned.at(path) === undefined);
  if (orphans.length === 0) return pruned;
  // A mark that another variant implied would be lost while the component is away, so it is written down.
  const marked = STANDARD_KEYS.flatMap((key) => context.history.marks(key))
    .filter(
      ({ path, key, isStripped }) => !isStripped && isDict(edited.at(path)) && edited.at([...path, key]) === undefined,
    )
    .filter(({ path }) => pruned.at(path.slice(0, 3)) === undefined)
    .reduce((result, { path, key, value }) => result.setIn([...path, key], value), edited);
  for (const path of orphans) context.next.detached.push({ path, value: marked.at(path), isOrphan: true });
  return pruned;
}

/** Adds to a step's result the waiting components that it refers to, and gives those that still wait. */
export function withReattached(
  before: Document,
  document: Document,
  detached: readonly DetachedComponent[],
): [Document, readonly DetachedComponent[]] {
  const missing = detached.length > 0 && document !== before ? brokenReferences(before, document) : [];
  const wanted = new Set(missing.map(({ target }) => pathKey(pathOf(document, target)?.slice(0, 3) ?? [])));
  const needed = detached.filter(({ path }) => wanted.has(pathKey(path)) && document.at(path) === undefined);
  if (needed.length === 0) return [document, detached];
  const completed = needed.reduce((result, { path, value }) => result.setIn(path, value), document);
  return withReattached(
    before,
    completed,
    detached.filter((component) => !needed.includes(component)),
  );
}
