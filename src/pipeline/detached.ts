// An edit never removes a component that a later step uses.

import type { Document } from '../openapi/document.js';
import { brokenReferences } from '../openapi/references/dangling.js';
import { type Kept, pruneEdit } from '../openapi/references/prune.js';
import { pathOf } from '../openapi/references/resolve.js';
import { componentsOf } from '../openapi/references/usage.js';
import { pathKey } from '../value/pointer.js';
import type { DetachedComponent } from '../visibility/stage.js';
import { nextStage } from '../visibility/stage.js';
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
  const orphanedIn = nextStage(context.stage, edited, 'plugin');
  for (const path of orphans) context.next.detached.push({ path, value: edited.at(path), orphanedIn });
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
