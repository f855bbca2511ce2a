// Rule 1: a mark spreads where it enters, in the input or at the step that writes it. From there on it follows its parts,
// also where a step drops the only marked copy or the key itself. So a rename creates no new implication.

import type { Document } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { isSet, type Mark, Marks, marksWritten, nameAt, sourceIdOf } from '../openapi/marks/marks.js';
import { type Placed, placedMembers } from '../openapi/schemas/parts.js';
import { set } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import { PathSet } from '../value/path-tree.js';
import type { Path } from '../value/pointer.js';
import { isWithin } from '../value/pointer.js';
import { asDict, fingerprint, isDict } from '../value/value.js';
import { marksLeftBy } from './mark-changes.js';
import type { VisibilityRule } from './rule.js';
import { spread } from './spread.js';
import type { Restriction } from './stage.js';
import { additionsIn, changeIn, detachedIn, isAddedBy, isChange, perStage, type Stage, stagesTo } from './stage.js';

const hasName = (path: Path): boolean => isProperty(path) || typeAt(path) === 'Parameter';

const pathsIn = (part: Placed): Path[] => [part.path, ...placedMembers(part).flatMap(pathsIn)];

/** The properties and parameters that a step has added, by name. */
const addedByName = perStage((stage: Stage) =>
  groupBy(
    additionsIn(stage)
      .flatMap(pathsIn)
      .filter((path) => hasName(path) && isAddedBy(stage, path)),
    (path) => nameAt(stage.document, path),
  ),
);

/**
 * Where a marked place of the previous stage is now. If its part cannot be found, a new one of the same name may be it:
 * one inside its schema, or any if the schema cannot be found either.
 */
function placesOf(stage: Stage, before: Document, path: Path): readonly Path[] {
  const { forward } = changeIn(stage);
  const places = forward.of(path);
  const parentSchemas = isProperty(path) ? forward.of(path.slice(0, -2)) : [];
  const isLost =
    places.length === 0 && hasName(path) && before.at(path) !== undefined && !detachedIn(stage).covers(path);
  const namesakes = (isLost && addedByName(stage).get(nameAt(before, path))) || [];
  const moved =
    parentSchemas.length > 0 && namesakes.length > 0
      ? namesakes.filter((other) => new PathSet(parentSchemas).covers(other))
      : namesakes;
  return [...places, ...parentSchemas.map((parent) => parent.concat(path.slice(-2))), ...moved];
}

/** What older marks imply in the parts that a step has added. Only a part that mentions a mark's name can be among them. */
function impliedInAdditions(stage: Stage, marks: readonly Mark[]): Mark[] {
  if (marks.length === 0 || additionsIn(stage).length === 0) return [];
  const added = JSON.stringify(additionsIn(stage).map(({ path, value }) => [path.at(-1), value]));
  const isMentioned = cached((name: string) => added.includes(JSON.stringify(name).replace(/^"_?|(\[\])?"$/g, '')));
  const mentioned = marks.filter(({ path }) => hasName(path) && isMentioned(nameAt(stage.document, path)));
  return spread(stage.document, mentioned).all.filter(({ path }) => isAddedBy(stage, path));
}

/** The same for a mark and all that it implies. */
const originOf = (mark: Mark): string => fingerprint([mark.key, mark.value, sourceIdOf(mark)]);

/** The written marks that are new, with what they imply. A copy of a marked field reaches no further than the original. */
function enteringMarks(document: Document, written: readonly Mark[], carried: Marks): Mark[] {
  const fresh = new Marks(written.filter((mark) => !carried.has(mark)));
  if (fresh.all.length === 0) return [];
  const origins = new Set(carried.all.map(originOf));
  return spread(document, fresh.all).all.filter((mark) => fresh.has(mark) || !origins.has(originOf(mark)));
}

/**
 * Gives the marks that count in a stage: those that `read` finds in it or found earlier, and all that they imply.
 * `outlasting` says which of the previous stage's marks go on counting.
 */
export function following(
  read: (stage: Stage) => readonly Mark[],
  outlasting = (_: Stage, marks: Marks): readonly Mark[] => marks.all,
): (stage: Stage) => Marks {
  const followed = perStage((stage: Stage): Marks => {
    const { document, previous } = stage;
    if (!previous) return spread(document, read(stage));
    if (!isChange(stage)) return followed(previous);
    const marks = new Marks();
    for (const mark of outlasting(stage, followed(previous)))
      for (const path of placesOf(stage, previous.document, mark.path)) marks.add({ ...mark, path });
    // A component that comes back has the marks that it had when it left, which another variant may have implied.
    for (const { path, orphanedIn } of previous.detached.filter((component) => !stage.detached.includes(component)))
      if (orphanedIn && document.at(path) !== undefined)
        for (const mark of followed(orphanedIn).all) if (isWithin(mark.path, path)) marks.add(mark);
    const implied = impliedInAdditions(stage, marks.all);
    for (const mark of [...enteringMarks(document, read(stage), marks), ...implied]) marks.add(mark);
    return marks;
  });
  return followed;
}

const isOnOperation = ({ path }: Mark): boolean => typeAt(path) === 'Operation';

/** The marks of a key that are written on operations, or on all other parts. */
function writtenMarks(key: string, areOnOperations: boolean) {
  const read = (document: Document): Mark[] =>
    marksWritten(document, key).filter((mark) => isOnOperation(mark) === areOnOperations);
  const setIn = ({ document }: Stage): Mark[] => read(document).filter(isSet);
  return { setIn, followedTo: following(setIn, (stage, marks) => marksLeftBy(stage, marks, read)) };
}

const onOperations = cached((key: string) => writtenMarks(key, true));
const onParts = cached((key: string) => writtenMarks(key, false));

/** A built-in step leaves an operation its own marks, unless it is asked to strip them. */
const mayHaveLostMarks = (stage: Stage): boolean =>
  isChange(stage) && (stage.author !== 'tool' || stage.markEdit === 'stripped');

/** The marks with this key that count in a stage. Those of operations imply nothing, so they rarely need following. */
export function marksIn(stage: Stage, key: string): Mark[] {
  const { setIn, followedTo } = onOperations(key);
  const ofOperations = stagesTo(stage).some(mayHaveLostMarks) ? followedTo(stage).all : setIn(stage);
  return [...ofOperations, ...onParts(key).followedTo(stage).all];
}

/** The marks that a rule rejects in each stage. `start` is the input of its step. After it, a name marks only what a step adds, and not what a step renames. */
export function rejectionsBy({ keys, namedIn, admits }: VisibilityRule, start: Stage): Restriction['rejectedIn'] {
  const named = following((stage) => {
    const marks = namedIn?.(stage.document) ?? [];
    const isLater = stagesTo(stage).length > stagesTo(start).length;
    return isLater ? marks.filter(({ path }) => isAddedBy(stage, path)) : marks;
  });
  return perStage((stage: Stage) =>
    [...keys.flatMap((key) => marksIn(stage, key)), ...named(stage).all].filter((mark) => !admits?.(mark)),
  );
}

/** The marks of a key whose parts are still there, but which the document alone no longer implies. */
function marksNoLongerImplied(stage: Stage, key: string): Mark[] {
  const { document } = stage;
  const { setIn, followedTo } = onParts(key);
  const written = new Marks(setIn(stage));
  const remaining = followedTo(stage).all.filter(
    ({ path, isStripped }) => !isStripped && written.at(path).length === 0 && isDict(document.at(path)),
  );
  if (remaining.length === 0) return [];
  const implied = spread(document, written.all);
  return remaining.filter((mark) => !implied.has(mark));
}

/** Writes those marks into the document, for the next command of a pipe. */
export function withMarksHandedOn(stage: Stage, keys: readonly string[]): Document {
  const marks = new Marks(stage.previous ? keys.flatMap((key) => marksNoLongerImplied(stage, key)) : []);
  return stage.document.edit(new PathSet(marks.all.map(({ path }) => path)), (node, path) =>
    marks.at(path).reduce((result, { key, value }) => set(result, key, value), asDict(node)),
  );
}
