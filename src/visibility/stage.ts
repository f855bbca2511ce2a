// A document with the steps that led to it, and what each step did to its parts.

import { Counterparts } from '../api-platform/counterparts.js';
import type { Document } from '../openapi/document.js';
import type { Placed } from '../openapi/schemas/parts.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';

/** Who wrote what a step puts into the document. An overlay counts as a fragment. */
export type Author = 'tool' | 'fragment' | 'plugin';

export type MarkerEdit = 'added' | 'stripped';

export interface Revision {
  readonly document: Document;
  /** Nothing for the pipeline's input. */
  readonly previous?: Revision;
  readonly step?: string;
  readonly author?: Author;
  /** What a built-in step was asked to do to the marks. All others leave the marks alone. */
  readonly markers?: MarkerEdit;
}

/** The revisions from the input to this one. */
export const chainOf = (revision: Revision): Revision[] =>
  revision.previous ? [...chainOf(revision.previous), revision] : [revision];

export const inputOf = ({ document, previous }: Revision): Document => (previous ? inputOf(previous) : document);

export const isFilter = (step: string | undefined): boolean => step === 'split' || step === 'hide';

/** The revision before the first filter, or this one if no filter led to it. */
export const unfilteredOf = (revision: Revision): Revision =>
  chainOf(revision).find(({ step }) => isFilter(step))?.previous ?? revision;

/** Computes once for each revision. */
export const perRevision =
  <Result extends object>(compute: (revision: Revision) => Result) =>
  (revision: Revision): Result =>
    revision.document.memos.answer(compute, revision, () => compute(revision));

/** Pairs the parts of a revision with those of the one before. */
export const changeIn = perRevision(
  ({ document, previous, author }: Revision) =>
    new Counterparts(previous?.document ?? document, document, author === 'tool' ? 'copies' : 'renames'),
);

/** The outermost parts that a step has added. */
export const additionsIn = perRevision((revision: Revision): Placed[] => changeIn(revision).backward.unmatched());

const placesAddedIn = perRevision((revision: Revision) => new PathSet(additionsIn(revision).map(({ path }) => path)));

/** A part that a step has moved into a new one is not new itself. */
export const isAddedBy = (revision: Revision, path: Path): boolean =>
  placesAddedIn(revision).covers(path) && !changeIn(revision).backward.has(path);

/**
 * Where a part stands after some later steps. It has no place left if one of them removed it. The answer is `undefined`
 * if the step that lost it also added something, which may be the same part in disguise.
 */
export function placesAfter(later: readonly Revision[], path: Path): Path[] | undefined {
  let places = [path];
  for (const revision of later) {
    places = places.flatMap((place) => changeIn(revision).forward.of(place));
    if (places.length === 0) return additionsIn(revision).length > 0 ? undefined : [];
  }
  return places;
}
