// An edit never removes a component that a later step uses.

import type { Document } from '../openapi/document.js';
import { STANDARD_KEYS } from '../openapi/marks/marks.js';
import { type Kept, pruneEdit } from '../openapi/references/prune.js';
import { componentsOf } from '../openapi/references/usage.js';
import { isDict } from '../value/value.js';
import { type Context, pipelineOf } from './decorator.js';
import { historyOf } from './history.js';

/** Drops what an edit has left unused. A component then waits outside the document, in case a later step refers to it. */
export function detachOrphans(
  before: Document,
  edited: Document,
  context: Context,
  declared: readonly Kept[] = [],
): Document {
  const pruned = pruneEdit(before, edited, declared);
  const orphans = componentsOf(edited)
    .map(({ section, name }) => ['components', section, name])
    .filter((path) => pruned.at(path) === undefined);
  if (orphans.length === 0) return pruned;
  // A mark that another variant implied would be lost while the component is away, so it is written down.
  const marked = STANDARD_KEYS.flatMap((key) => historyOf(context, before).marks(key))
    .filter(
      ({ path, key, isStripped }) => !isStripped && isDict(edited.at(path)) && edited.at([...path, key]) === undefined,
    )
    .filter(({ path }) => pruned.at(path.slice(0, 3)) === undefined)
    .reduce((result, { path, key, value }) => result.setIn([...path, key], value), edited);
  const { addSpare } = pipelineOf(context, before);
  for (const path of orphans) addSpare({ path, value: marked.at(path), note: undefined, isOrphan: true });
  return pruned;
}
