// What was taken out stays out: a step leaves a guard behind, and the pipeline asks it about all that later steps do.

import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { removeParts } from '../openapi/filter/remove-parts.js';
import { changeIn, type Revision } from '../openapi/marks/revision.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { PathSet } from '../value/path-tree.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { type Context, type Guard, type Leak, pipelineOf } from './decorator.js';

/** A leak that no step has removed yet. It has no path once a step may have moved it out of sight. */
export interface OpenLeak {
  readonly path: Path | undefined;
  readonly description: string;
}

const hasAdditions = (revision: Revision): boolean => changeIn(revision).backward.unmatched().length > 0;

/** A built-in step that only renames or removes cannot bring anything back. */
export const leaksAddedBy = (revision: Revision, guards: readonly Guard[]): Leak[] =>
  guards.length > 0 && (revision.author !== 'tool' || hasAdditions(revision))
    ? guards.flatMap((guard) => guard.leaksIn?.(revision) ?? [])
    : [];

/** Renaming a leak, or stripping its marker, does not end it. Only a step that does nothing but remove can. */
export function openLeaksAfter(revision: Revision, earlier: readonly OpenLeak[], added: readonly Leak[]): OpenLeak[] {
  const open = earlier.flatMap((leak) => {
    const [path] = leak.path ? changeIn(revision).forward.of(leak.path) : [];
    const isRemoved = leak.path !== undefined && path === undefined && !hasAdditions(revision);
    return isRemoved ? [] : [{ ...leak, path }];
  });
  const known = new PathSet(open.flatMap(({ path }) => (path ? [path] : [])));
  const fresh = added
    .filter(({ path, remedy }) => remedy !== 'warn' && !known.covers(path))
    .map(({ path, problem }) => ({ path, description: `${revision.step} adds ${pointerTo(path)}, ${problem}` }));
  return [...open, ...fresh];
}

export function refuseLeaks(leaks: readonly Pick<OpenLeak, 'description'>[]): void {
  if (leaks.length === 0) return;
  throw new OasError(
    'a step adds what an earlier step keeps out. Move it before that step, or take these parts out of it:',
    { details: [...new Set(leaks.map(({ description }) => description))] },
  );
}

/** The outermost parts that a fragment has added to `before`, and that the guards let it leave out. */
export function skippableLeaks(before: Document, document: Document, context: Context): Leak[] {
  const { revision: previous, guards } = pipelineOf(context, before);
  const leaks = leaksAddedBy({ document, previous, author: 'fragment' }, guards).filter(
    ({ remedy }) => remedy === 'skip',
  );
  const places = new PathSet(leaks.map(({ path }) => path));
  const outermost = leaks.filter(({ path }) => !places.covers(path.slice(0, -1)));
  return [...new Map(outermost.map((leak) => [pointerTo(leak.path), leak])).values()];
}

export function noteSkipped(leaks: readonly Leak[], context: Context): void {
  for (const { path, problem } of leaks) context.note(`skipped ${pointerTo(path)}, ${problem}`);
}

/** Leaves out of a fragment's result what the guards would refuse, since several outputs may share the fragment. */
export function skipLeaks(before: Document, document: Document, context: Context): Document {
  const leaks = skippableLeaks(before, document, context);
  if (leaks.length === 0) return document;
  noteSkipped(leaks, context);
  const rest = removeParts(
    document,
    leaks.map(({ path }) => path),
  );
  return skipLeaks(before, pruneOrphans(document, rest), context);
}
