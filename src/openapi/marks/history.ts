// Marks follow their parts from step to step, also where a step drops the only marked copy or the key itself.

import { set } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import type { Path } from '../../value/pointer.js';
import { asDict, equal, isDict } from '../../value/value.js';
import { MARKER } from '../api-platform/markers.js';
import type { Document } from '../document.js';
import { isProperty, typeAt } from '../grammar/node-types.js';
import { nodesWith } from '../grammar/part-index.js';
import { Counterparts } from './counterparts.js';
import { isSet, type Mark, marksWritten, nameAt, STANDARD_KEYS } from './marks.js';
import { Marks, spread } from './spread.js';

/** Who wrote what a step puts into the document. An overlay counts as a fragment. */
export type Author = 'tool' | 'fragment' | 'plugin';

export type MarkerEdit = 'added' | 'stripped';

/** A document, and how it came about. */
export interface Revision {
  readonly document: Document;
  /** Nothing for the pipeline's input. */
  readonly previous?: Revision;
  readonly step?: string;
  readonly author?: Author;
  /** What a built-in step was asked to do to the markers. All others leave the marks alone. */
  readonly markers?: MarkerEdit;
}

export const inputOf = ({ document, previous }: Revision): Document => (previous ? inputOf(previous) : document);

const perRevision =
  <Result extends object>(compute: (revision: Revision) => Result) =>
  (revision: Revision): Result =>
    revision.document.memos.answer(compute, revision, () => compute(revision));

/** Pairs the parts of a revision with those of the one before. */
export const changeIn = perRevision(
  ({ document, previous }: Revision) => new Counterparts(previous?.document ?? document, document, true),
);

/** The new properties and parameters of a revision, by name. */
const newcomersIn = perRevision((revision: Revision) => {
  const found: { name: string; path: Path }[] = [];
  const { backward } = changeIn(revision);
  if (backward.unmatched().length === 0) return found;
  revision.document.walk((_, type, path) => {
    if ((type === 'Parameter' || isProperty(path)) && !backward.has(path))
      found.push({ name: nameAt(revision.document, path), path: [...path] });
  });
  return found;
});

/** Where a marked place of the previous revision is now. If it cannot be found, any new part of its name may be it. */
function placesAfter(revision: Revision, before: Document, path: Path): Path[] {
  const { forward } = changeIn(revision);
  const holders = isProperty(path) ? forward.of(path.slice(0, -2)) : [];
  const places = forward.of(path).concat(holders.map((holder) => holder.concat(path.slice(-2))));
  if (places.length > 0) return places;
  const isNamed = isProperty(path) || typeAt(path) === 'Parameter';
  if (!isNamed || before.at(path) === undefined) return [];
  return newcomersIn(revision).flatMap((newcomer) => (newcomer.name === nameAt(before, path) ? [newcomer.path] : []));
}

/** A written mark that a step has changed or removed, while its part is still there. */
export interface Remarking {
  readonly mark: Mark;
  readonly path: Path;
  readonly replacement: Mark | undefined;
  /** Otherwise the old mark goes on counting. */
  readonly isIntended: boolean;
}

type MarkReader = (document: Document) => readonly Mark[];

export function remarkingsIn(revision: Revision, read: MarkReader): Remarking[] {
  const { document, previous, author } = revision;
  if (!previous || (author === 'tool' && revision.markers !== 'added')) return [];
  const marks = read(previous.document).filter(isSet);
  if (marks.length === 0) return [];
  const written = new Marks(read(document));
  return marks.flatMap((mark) => {
    const places = changeIn(revision).forward.of(mark.path);
    const marksThere = places.flatMap((path) => written.at(path)).filter(({ key }) => key === mark.key);
    const [path] = places;
    if (!path || marksThere.some(({ value }) => equal(value, mark.value))) return [];
    const [replacement] = marksThere;
    // A fragment says what it means, while code may lose a key by accident. Stripping all markers is tidying.
    const isRemovedOnPurpose = author === 'fragment' && (mark.key !== MARKER || nodesWith(document, MARKER).length > 0);
    return [{ mark, path, replacement, isIntended: replacement !== undefined || isRemovedOnPurpose }];
  });
}

const isOnOperation = ({ path }: Mark): boolean => typeAt(path) === 'Operation';

/**
 * Gives the marks that count in a revision: those that `read` finds in it or found earlier, and all that they imply.
 * A step can lift only a mark that is `written` in the document, not one that is `derived` from it.
 */
export function tracking(kind: 'written' | 'derived', read: MarkReader): (revision: Revision) => Marks {
  function carriedInto(revision: Revision, previous: Revision): Mark[] {
    const marks = tracked(previous);
    if (marks.all.length === 0) return [];
    const remarkings = kind === 'written' ? remarkingsIn(revision, read) : [];
    const sourceOf = ({ key, source }: Mark): string => key + source;
    const sourcesOf = (some: readonly Remarking[]): Set<string> =>
      new Set(some.flatMap(({ mark }) => marks.at(mark.path).map(sourceOf)));
    const revoked = sourcesOf(remarkings.filter(({ isIntended }) => isIntended));
    const stripped = sourcesOf(revision.author === 'tool' ? [] : remarkings);
    return marks.all.flatMap((mark) => {
      if (revoked.has(sourceOf(mark))) return [];
      const isStripped =
        mark.isStripped || stripped.has(sourceOf(mark)) || (revision.markers === 'stripped' && mark.key === MARKER);
      return placesAfter(revision, previous.document, mark.path).map((path) => ({
        ...mark,
        path,
        isCarried: true,
        isStripped,
      }));
    });
  }
  const tracked = perRevision((revision: Revision): Marks => {
    const carried = revision.previous ? carriedInto(revision, revision.previous) : [];
    return spread(revision.document, read(revision.document).filter(isSet), carried);
  });
  return tracked;
}

const trackersFor = cached((key: string) => ({
  onOperations: tracking('written', (document) => marksWritten(document, key).filter(isOnOperation)),
  onParts: tracking('written', (document) => marksWritten(document, key).filter((mark) => !isOnOperation(mark))),
}));

/** A built-in step leaves an operation its own marks, unless it is asked to strip them. */
const mayHaveLostMarks = ({ previous, author, markers }: Revision): boolean =>
  previous !== undefined && (author !== 'tool' || markers === 'stripped' || mayHaveLostMarks(previous));

/** The marks with this key that count in a revision. Those of operations imply nothing, so they rarely need following. */
export function marksIn(revision: Revision, key: string): Mark[] {
  const { onOperations, onParts } = trackersFor(key);
  const ofOperations = mayHaveLostMarks(revision)
    ? onOperations(revision).all
    : marksWritten(revision.document, key).filter((mark) => isOnOperation(mark) && isSet(mark));
  return [...ofOperations, ...onParts(revision).all];
}

/** Writes the marks that the document alone no longer implies, for the next command of a pipe. */
export function withMarksHandedOn(revision: Revision): Document {
  const { document } = revision;
  if (!revision.previous) return document;
  const lost = new Marks(
    STANDARD_KEYS.flatMap((key) => {
      const carried = trackersFor(key)
        .onParts(revision)
        .all.filter(({ isCarried, isStripped }) => isCarried && !isStripped);
      const written = new Marks(carried.length > 0 ? marksWritten(document, key).filter(isSet) : []);
      return carried.filter(({ path }) => written.at(path).length === 0 && isDict(document.at(path)));
    }),
  );
  return document.edit(new PathSet(lost.all.map(({ path }) => path)), (node, path) =>
    lost.at(path).reduce((result, { key, value }) => set(result, key, value), asDict(node)),
  );
}
