// Rule 1: a mark spreads where it enters, in the input or at the step that writes it. From there on it follows its parts,
// also where a step drops the only marked copy or the key itself. So a rename creates no new implication.

import type { Document } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { isSet, type Mark, Marks, marksWritten, nameAt } from '../openapi/marks/marks.js';
import { type Placed, placedMembers } from '../openapi/schemas/parts.js';
import { set } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { asDict, fingerprint, isDict } from '../value/value.js';
import { marksLeftBy } from './mark-changes.js';
import { spread } from './spread.js';
import { additionsIn, chainOf, changeIn, isAddedBy, perRevision, type Revision } from './stage.js';

const hasName = (path: Path): boolean => isProperty(path) || typeAt(path) === 'Parameter';

const pathsIn = (part: Placed): Path[] => [part.path, ...placedMembers(part).flatMap(pathsIn)];

/** The properties and parameters that a step has added, by name. */
const addedByName = perRevision((revision: Revision) =>
  groupBy(
    additionsIn(revision)
      .flatMap(pathsIn)
      .filter((path) => hasName(path) && isAddedBy(revision, path)),
    (path) => nameAt(revision.document, path),
  ),
);

/**
 * Where a marked place of the previous revision is now. If its part cannot be found, a new one of the same name may be it:
 * one inside its schema, or any if the schema cannot be found either.
 */
function placesOf(revision: Revision, before: Document, path: Path): readonly Path[] {
  const { forward } = changeIn(revision);
  const places = forward.of(path);
  const parentSchemas = isProperty(path) ? forward.of(path.slice(0, -2)) : [];
  const isLost = places.length === 0 && hasName(path) && before.at(path) !== undefined;
  const namesakes = (isLost && addedByName(revision).get(nameAt(before, path))) || [];
  const moved =
    parentSchemas.length > 0 && namesakes.length > 0
      ? namesakes.filter((other) => new PathSet(parentSchemas).covers(other))
      : namesakes;
  return [...places, ...parentSchemas.map((parent) => parent.concat(path.slice(-2))), ...moved];
}

/** What older marks imply in the parts that a step has added. Only a part that mentions a mark's name can be among them. */
function impliedInAdditions(revision: Revision, marks: readonly Mark[]): Mark[] {
  if (marks.length === 0 || additionsIn(revision).length === 0) return [];
  const added = JSON.stringify(additionsIn(revision).map(({ path, value }) => [path.at(-1), value]));
  const isMentioned = cached((name: string) => added.includes(JSON.stringify(name).replace(/^"_?|(\[\])?"$/g, '')));
  const mentioned = marks.filter(({ path }) => hasName(path) && isMentioned(nameAt(revision.document, path)));
  return spread(revision.document, mentioned).all.filter(({ path }) => isAddedBy(revision, path));
}

/** The same for a mark and all that it implies. */
const originOf = ({ key, value, source }: Mark): string => fingerprint([key, value, source ?? '']);

/** The written marks that are new, with what they imply. A copy of a marked field reaches no further than the original. */
function enteringMarks(document: Document, written: readonly Mark[], carried: Marks): Mark[] {
  const fresh = new Marks(written.filter((mark) => !carried.has(mark)));
  if (fresh.all.length === 0) return [];
  const origins = new Set(carried.all.map(originOf));
  return spread(document, fresh.all).all.filter((mark) => fresh.has(mark) || !origins.has(originOf(mark)));
}

/**
 * Gives the marks that count in a revision: those that `read` finds in it or found earlier, and all that they imply.
 * `outlasting` says which of the previous revision's marks go on counting.
 */
export function following(
  read: (revision: Revision) => readonly Mark[],
  outlasting = (_: Revision, marks: Marks): readonly Mark[] => marks.all,
): (revision: Revision) => Marks {
  const followed = perRevision((revision: Revision): Marks => {
    const { document, previous } = revision;
    if (!previous) return spread(document, read(revision));
    const marks = new Marks();
    for (const mark of outlasting(revision, followed(previous)))
      for (const path of placesOf(revision, previous.document, mark.path)) marks.add({ ...mark, path });
    const implied = impliedInAdditions(revision, marks.all);
    for (const mark of [...enteringMarks(document, read(revision), marks), ...implied]) marks.add(mark);
    return marks;
  });
  return followed;
}

const isOnOperation = ({ path }: Mark): boolean => typeAt(path) === 'Operation';

/** The marks of a key that are written on operations, or on all other parts. */
function writtenMarks(key: string, areOnOperations: boolean) {
  const read = (document: Document): Mark[] =>
    marksWritten(document, key).filter((mark) => isOnOperation(mark) === areOnOperations);
  const setIn = ({ document }: Revision): Mark[] => read(document).filter(isSet);
  return { setIn, followedTo: following(setIn, (revision, marks) => marksLeftBy(revision, marks, read)) };
}

const onOperations = cached((key: string) => writtenMarks(key, true));
const onParts = cached((key: string) => writtenMarks(key, false));

/** A built-in step leaves an operation its own marks, unless it is asked to strip them. */
const mayHaveLostMarks = ({ previous, author, markers }: Revision): boolean =>
  previous !== undefined && (author !== 'tool' || markers === 'stripped');

/** The marks with this key that count in a revision. Those of operations imply nothing, so they rarely need following. */
export function marksIn(revision: Revision, key: string): Mark[] {
  const { setIn, followedTo } = onOperations(key);
  const ofOperations = chainOf(revision).some(mayHaveLostMarks) ? followedTo(revision).all : setIn(revision);
  return [...ofOperations, ...onParts(key).followedTo(revision).all];
}

/** The marks of a key whose parts are still there, but which the document alone no longer implies. */
function marksNoLongerImplied(revision: Revision, key: string): Mark[] {
  const { document } = revision;
  const { setIn, followedTo } = onParts(key);
  const written = new Marks(setIn(revision));
  const remaining = followedTo(revision).all.filter(
    ({ path, isStripped }) => !isStripped && written.at(path).length === 0 && isDict(document.at(path)),
  );
  if (remaining.length === 0) return [];
  const implied = spread(document, written.all);
  return remaining.filter((mark) => !implied.has(mark));
}

/** Writes those marks into the document, for the next command of a pipe. */
export function withMarksHandedOn(revision: Revision, keys: readonly string[]): Document {
  const marks = new Marks(revision.previous ? keys.flatMap((key) => marksNoLongerImplied(revision, key)) : []);
  return revision.document.edit(new PathSet(marks.all.map(({ path }) => path)), (node, path) =>
    marks.at(path).reduce((result, { key, value }) => set(result, key, value), asDict(node)),
  );
}
