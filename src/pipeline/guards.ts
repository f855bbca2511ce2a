// What was taken out stays out: a step leaves a guard behind, and the pipeline asks it about all that later steps do.

import { OasError } from '../error.js';
import { removeParts } from '../openapi/filter/remove-parts.js';
import { originsIn } from '../openapi/grammar/walk.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { originOf } from '../value/edit.js';
import { lazy } from '../value/memo.js';
import { PathSet } from '../value/path-set.js';
import { type Path, pointerTo, valueAt } from '../value/pointer.js';
import { type Dict, isDict, type Value } from '../value/value.js';
import type { Context } from './decorator.js';

export interface Leak {
  readonly path: Path;
  /** What is wrong with the place, to follow its pointer in a sentence. */
  readonly problem: string;
  /** Whether `merge` may leave it out instead of failing. */
  readonly isSkippable: boolean;
}

export interface Guard {
  leaksIn(document: Dict): Leak[];
  /** Notes on the final document. */
  advice?(document: Dict): string[];
}

/** What the pipeline shares with its built-in steps. */
export interface Guarding {
  /** The document before the first step. */
  readonly input: Dict;
  readonly guards: readonly Guard[];
  add(guard: Guard): void;
}

/** A symbol keeps it out of the plugins' interface, and survives a wrapper that copies the context. */
const GUARDING = Symbol('guarding');

export const withGuarding = (context: Context, guarding: Guarding): Context =>
  Object.assign(context, { [GUARDING]: guarding });

/** A program that applies a step by itself runs no pipeline, and so has no guards. */
export const guardingOf = (context: Context, document: Dict): Guarding =>
  (context as { [GUARDING]?: Guarding })[GUARDING] ?? { input: document, guards: [], add() {} };

/** A leak, and the step after which it was first seen. */
export interface Sighting extends Leak {
  readonly step: string;
  readonly origin: Value | undefined;
}

export function sightingsIn(
  document: Dict,
  guards: readonly Guard[],
  step: string,
  earlier: readonly Sighting[],
): Sighting[] {
  const idOf = ({ origin, path }: Omit<Sighting, 'step'>): unknown => origin ?? pointerTo(path);
  const known = new Map(earlier.map((sighting) => [idOf(sighting), sighting]));
  const current = guards
    .flatMap((guard) => guard.leaksIn(document))
    .map((leak) => {
      const value = valueAt(document, leak.path);
      const sighting = { ...leak, step, origin: isDict(value) ? originOf(value) : undefined };
      return known.get(idOf(sighting)) ?? sighting;
    });
  // Renaming a leak, or stripping its marker, hides it from the guard. Only removing it ends it.
  const present = lazy(() => originsIn(document));
  const disguised = earlier.filter(({ origin }) => origin !== undefined && present().has(origin));
  return [...new Set([...disguised, ...current])];
}

export function refuseLeaks(sightings: readonly Sighting[]): void {
  if (sightings.length === 0) return;
  throw new OasError(
    'a step adds what an earlier step keeps out. Move it before that step, or take these parts out of it:',
    {
      details: [...new Set(sightings.map(({ step, path, problem }) => `${step} adds ${pointerTo(path)}, ${problem}`))],
    },
  );
}

/** Leaves out of a step's result what the guards would refuse, for steps whose input several outputs share. */
export function skipLeaks(document: Dict, context: Context): Dict {
  const leaks = guardingOf(context, document)
    .guards.flatMap((guard) => guard.leaksIn(document))
    .filter(({ isSkippable }) => isSkippable);
  if (leaks.length === 0) return document;
  const skipped = new PathSet(leaks.map(({ path }) => path));
  const outermost = leaks.filter(({ path }) => !skipped.covers(path.slice(0, -1)));
  for (const [pointer, { problem }] of new Map(outermost.map((leak) => [pointerTo(leak.path), leak])))
    context.note(`skipped ${pointer}, ${problem}`);
  const { document: rest } = removeParts(
    document,
    outermost.map(({ path }) => path),
  );
  return skipLeaks(pruneOrphans(document, rest), context);
}
