// Several outputs may share a fragment, so its step leaves out what a restriction removed from this one.

import type { Document } from '../openapi/document.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { componentsOf } from '../openapi/references/usage.js';
import { PathSet } from '../value/path-tree.js';
import { pathKey, pointerTo } from '../value/pointer.js';
import { removeParts } from '../visibility/remove-parts.js';
import type { Author, Leak } from '../visibility/stage.js';
import { nextStage, stagesTo } from '../visibility/stage.js';
import type { StepContext } from './context.js';

/** The outermost parts that a step has added to its input, and that the restrictions let it leave out. */
export function skippableLeaks(document: Document, context: StepContext, author: Author = 'fragment'): Leak[] {
  const stage = {
    ...nextStage(context.stage, document, author),
    detached: [...context.detached, ...context.next.detached],
  };
  const leaks = stagesTo(stage)
    .flatMap(({ guards }) => guards)
    .flatMap(({ restriction, leaksIn }) =>
      restriction ? [...restriction.reintroducedBy(stage), ...(leaksIn?.(stage) ?? [])] : [],
    )
    .filter(({ remedy }) => remedy === 'skip');
  const places = new PathSet(leaks.map(({ path }) => path));
  const outermost = leaks.filter(({ path }) => !places.covers(path.slice(0, -1)));
  return [...new Map(outermost.map((leak) => [pointerTo(leak.path), leak])).values()];
}

export const skipNote = ({ path, problem }: Leak): string => `skipped ${pointerTo(path)}, ${problem}`;

/** Only the end of the run tells whether a component is unused. Until a step refers to it, it waits outside the document. */
export function skipLeaks(document: Document, context: StepContext, author?: Author): Document {
  const leaks = skippableLeaks(document, context, author);
  if (leaks.length === 0) return document;
  const paths = leaks.map(({ path }) => path);
  const rest = pruneOrphans(document, removeParts(document, paths));
  const notes = new Map(leaks.map((leak) => [pathKey(leak.path), skipNote(leak)]));
  for (const { section, name } of componentsOf(document)) {
    const path = ['components', section, name];
    if (rest.at(path) !== undefined) continue;
    context.next.detached.push({ path, value: document.at(path), note: notes.get(pathKey(path)) });
    notes.delete(pathKey(path));
  }
  for (const note of notes.values()) context.note(note);
  return skipLeaks(rest, context, author);
}
