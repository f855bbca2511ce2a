// The one record of a run. Each step adds a stage, which holds its result, what it said, and the guards that it left.

import { Counterparts } from '../api-platform/counterparts.js';
import type { Document } from '../openapi/document.js';
import type { Mark } from '../openapi/marks/marks.js';
import type { Placed } from '../openapi/schemas/parts.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import type { Value } from '../value/value.js';
import type { Review } from './approvals/review.js';
import type { OperationWarning } from './operation-warnings.js';
import type { VisibilityRule } from './rule.js';

/** Who wrote what a step puts into the document. An overlay counts as a fragment. */
export type Author = 'tool' | 'fragment' | 'plugin';

export interface Stage {
  readonly document: Document;
  /** The input of the run has none, and no step. */
  readonly previous?: Stage;
  readonly step?: string;
  readonly author?: Author;
  /** What a built-in step was asked to do to the audience marks. All others leave them alone. */
  readonly markEdit?: 'added' | 'stripped';
  /** The step is there to keep parts from the readers, though it is no restriction and leaves no guard against them. */
  readonly withholds?: boolean;
  readonly guards: readonly Guard[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The fragments and overlays that the step has read. The file of one in the config is `.`. */
  readonly fragments: readonly { readonly file: string; readonly value: Value }[];
  /** All that are outside the document after this step. */
  readonly detached: readonly DetachedComponent[];
}

/** A component that a step has left out, and that a later step may still refer to. */
export interface DetachedComponent extends Placed {
  /** What to say if none does. */
  readonly note?: string;
  /** Where an edit left it unused. Such a component does not outlast a restriction, which could not have judged it. */
  readonly orphanedIn?: Stage;
}

/** What a step leaves behind to judge the result of the later ones. */
export interface Guard {
  /** The parts that a stage must not have. */
  leaksIn?(stage: Stage): Leak[];
  /** Only `split` and `hide` leave one. */
  readonly restriction?: Restriction;
  /** Each counts only if its operation is published. */
  readonly operationWarnings?: readonly OperationWarning[];
  /** One message about all those of some parts that are published in the end. */
  readonly ifPublished?: {
    readonly paths: readonly Path[];
    readonly isNote: boolean;
    wordsFor(published: readonly Path[]): string;
  };
  notesOn?(result: Stage): string[];
}

export interface Restriction {
  readonly rule: VisibilityRule;
  /** For a `hide` with an approvals file. */
  readonly review?: Review;
  /** The marks in a stage that keep their parts from the readers. */
  rejectedIn(stage: Stage): readonly Mark[];
  /** The removed parts that one step has added again. */
  reintroducedBy(stage: Stage): Leak[];
}

export interface Leak {
  readonly path: Path;
  /** What is wrong with the place, to follow its pointer in a sentence. */
  readonly problem: string;
  /** A fragment's step leaves out what it may `skip`. From any other step, that is refused too. */
  readonly remedy: 'skip' | 'refuse' | 'warn';
  /** A component or a tag that is a leak only if the result does not use it. */
  readonly isFineIfUsed?: boolean;
}

export const firstStage = (document: Document): Stage => ({
  document,
  guards: [],
  notes: [],
  warnings: [],
  fragments: [],
  detached: [],
});

/** A stage for a document that a step is still working on, so that the marks can be followed into it. */
export const nextStage = (previous: Stage, document: Document, author: Author): Stage => ({
  ...firstStage(document),
  previous,
  author,
  detached: previous.detached,
});

/** The stages from the input to this one. */
export const stagesTo = (stage: Stage): Stage[] => (stage.previous ? [...stagesTo(stage.previous), stage] : [stage]);

export const stagesAfter = (start: Stage, end: Stage): Stage[] => stagesTo(end).slice(stagesTo(start).length);

export const inputOf = ({ document, previous }: Stage): Document => (previous ? inputOf(previous) : document);

export const documentBefore = ({ document, previous }: Stage): Document => previous?.document ?? document;

export const isChange = (stage: Stage): boolean => stage.document !== documentBefore(stage);

export const restrictionsOf = ({ guards }: Stage): Restriction[] =>
  guards.flatMap(({ restriction }) => restriction ?? []);

export const reviewsOf = (stage: Stage): Review[] => restrictionsOf(stage).flatMap(({ review }) => review ?? []);

export const restricts = (stage: Stage): boolean => restrictionsOf(stage).length > 0;

/** The stage before the first restriction that took something out, or this one if there was none. */
export const unrestrictedOf = (stage: Stage): Stage =>
  stagesTo(stage).find((one) => restricts(one) && isChange(one))?.previous ?? stage;

/** Computes once for each stage. */
export const perStage =
  <Result extends object>(compute: (stage: Stage) => Result) =>
  (stage: Stage): Result =>
    stage.document.memos.answer(compute, stage, () => compute(stage));

export const detachedIn = perStage(({ detached }) => new PathSet(detached.map(({ path }) => path)));

/** Pairs the parts of a stage with those of the one before. */
export const changeIn = perStage(
  (stage) =>
    new Counterparts(
      documentBefore(stage),
      stage.document,
      stage.author === 'tool' ? 'copies' : 'renames',
      detachedIn(stage),
    ),
);

/** The outermost parts that a step has added. */
export const additionsIn = perStage((stage): Placed[] => changeIn(stage).backward.unmatched());

const placesAddedIn = perStage((stage) => new PathSet(additionsIn(stage).map(({ path }) => path)));

/** A part that a step has moved into a new one is not new itself. */
export const isAddedBy = (stage: Stage, path: Path): boolean =>
  placesAddedIn(stage).covers(path) && !changeIn(stage).backward.has(path);

/**
 * Where a part stands after some later steps. It has no place left if one of them removed it. The answer is `undefined`
 * if the step that lost it also added something, which may be the same part in disguise.
 */
export function placesAfter(later: readonly Stage[], path: Path): Path[] | undefined {
  let places = [path];
  for (const stage of later) {
    places = places.flatMap((place) => changeIn(stage).forward.of(place));
    if (places.length === 0) return additionsIn(stage).length > 0 ? undefined : [];
  }
  return places;
}
