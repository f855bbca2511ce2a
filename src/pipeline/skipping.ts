// Several outputs may share a fragment, so its step leaves out what a filter removed from this one.

import type { Document } from '../openapi/document.js';
import { brokenReferences } from '../openapi/references/dangling.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { pathOf } from '../openapi/references/resolve.js';
import { componentsOf } from '../openapi/references/usage.js';
import { PathSet } from '../value/path-tree.js';
import { pathKey, pointerTo } from '../value/pointer.js';
import { removeParts } from '../visibility/remove-parts.js';
import type { Author, Revision } from '../visibility/stage.js';
import { type Context, type DetachedComponent, type Leak, pipelineOf } from './decorator.js';

/** The outermost parts that a step has added to `before`, and that the filters let it leave out. */
export function skippableLeaks(
  before: Document,
  document: Document,
  context: Context,
  author: Author = 'fragment',
): Leak[] {
  const { revision: previous, guards } = pipelineOf(context, before);
  const revision: Revision = { document, previous, author };
  const leaks = guards
    .flatMap(({ filter, leaksIn }) =>
      filter ? [...filter.broughtBackBy(revision), ...(leaksIn?.(revision) ?? [])] : [],
    )
    .filter(({ remedy }) => remedy === 'skip');
  const places = new PathSet(leaks.map(({ path }) => path));
  const outermost = leaks.filter(({ path }) => !places.covers(path.slice(0, -1)));
  return [...new Map(outermost.map((leak) => [pointerTo(leak.path), leak])).values()];
}

export const skipNote = ({ path, problem }: Leak): string => `skipped ${pointerTo(path)}, ${problem}`;

/** Only the end of the run tells whether a component is unused. Until a step refers to it, it waits outside the document. */
export function skipLeaks(before: Document, document: Document, context: Context, author?: Author): Document {
  const leaks = skippableLeaks(before, document, context, author);
  if (leaks.length === 0) return document;
  const paths = leaks.map(({ path }) => path);
  const rest = pruneOrphans(document, removeParts(document, paths));
  const notes = new Map(leaks.map((leak) => [pathKey(leak.path), skipNote(leak)]));
  for (const { section, name } of componentsOf(document)) {
    const path = ['components', section, name];
    if (rest.at(path) !== undefined) continue;
    pipelineOf(context, before).addSpare({ path, value: document.at(path), note: notes.get(pathKey(path)) });
    notes.delete(pathKey(path));
  }
  for (const note of notes.values()) context.note(note);
  return skipLeaks(before, rest, context, author);
}

/** Adds to a step's result the waiting components that it refers to, and gives those that still wait. */
export function withReattached(
  before: Document,
  document: Document,
  spares: readonly DetachedComponent[],
): [Document, readonly DetachedComponent[]] {
  const missing = spares.length > 0 ? brokenReferences(before, document) : [];
  const wanted = new Set(missing.map(({ target }) => pathKey(pathOf(document, target)?.slice(0, 3) ?? [])));
  const needed = spares.filter(({ path }) => wanted.has(pathKey(path)) && document.at(path) === undefined);
  if (needed.length === 0) return [document, spares];
  const completed = needed.reduce((result, { path, value }) => result.setIn(path, value), document);
  return withReattached(
    before,
    completed,
    spares.filter((spare) => !needed.includes(spare)),
  );
}
