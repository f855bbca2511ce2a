// Rule 4: the result is judged, not the way. The guards are asked once, at the end, and before a step takes marks away.
// The step to blame is looked for only after a failure.

import { OasError } from '../error.js';
import { isUsed } from '../openapi/references/usage.js';
import { cached } from '../value/memo.js';
import { PathSet } from '../value/path-tree.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { takesMarksAway } from '../visibility/mark-changes.js';
import type { Guard, Leak } from '../visibility/stage.js';
import { additionsIn, changeIn, isChange, placesAfter, restricts, type Stage, stagesTo } from '../visibility/stage.js';

/** A leak, as one stage has it. */
interface Found extends Leak {
  readonly stage: Stage;
}

/** Another restriction cannot bring back what a restriction took, and neither can a built-in step that only renames or removes. */
const mayBringBack = (stage: Stage): boolean =>
  isChange(stage) && (stage.author !== 'tool' || (!restricts(stage) && additionsIn(stage).length > 0));

/** Follows a leak back for as long as the stage before had it too. */
function blamed(found: Found, leaksIn: (stage: Stage) => readonly Leak[], later: readonly Stage[]): Found {
  const { previous } = found.stage;
  if (!previous || !later.includes(previous)) return found;
  const places = new PathSet(changeIn(found.stage).backward.of(found.path));
  const earlier = leaksIn(previous).find(({ path, problem }) => problem === found.problem && places.covers(path));
  return earlier ? blamed({ ...earlier, stage: previous }, leaksIn, later) : found;
}

/** What the steps after a guard have added against it, as far as the result still has it. */
function leaksAfter({ restriction, leaksIn: find }: Guard, later: readonly Stage[]): Found[] {
  const adding = restriction ? later.filter(mayBringBack) : later;
  const final = later.at(-1);
  if (!find || !final || adding.length === 0) return [];
  const leaksIn = cached(find);
  const judged = later.filter((_, index) => {
    const next = later[index + 1];
    return !next || (restriction !== undefined && takesMarksAway(next, restriction.rule.keys));
  });
  const isInResult = ({ stage, path, isFineIfUsed }: Found): boolean =>
    placesAfter(later.slice(later.indexOf(stage) + 1), path)?.some(
      (place) => !(isFineIfUsed && isUsed(final.document, place)),
    ) ?? true;
  const returned = adding.flatMap((stage) =>
    (restriction?.reintroducedBy(stage) ?? []).map((leak) => ({ ...leak, stage })),
  );
  const held = judged.flatMap((stage) => leaksIn(stage).map((leak) => ({ ...leak, stage })));
  return [...returned.filter(isInResult), ...held.filter(isInResult).map((found) => blamed(found, leaksIn, later))];
}

/** Throws an `OasError` if the result holds anything that a step keeps out. */
export function verdictOn(final: Stage): Pick<Stage, 'notes' | 'warnings'> {
  const guards = stagesTo(final).flatMap((stage, index, all) =>
    stage.guards.map((guard) => ({ guard, stage, later: all.slice(index + 1) })),
  );
  // A plugin may apply `forbid` and then go on, so such a guard also judges the result of its own step.
  const leaks = guards.flatMap(({ guard, stage, later }) =>
    leaksAfter(guard, guard.restriction ? later : [stage, ...later]),
  );
  const addition = ({ path, problem }: Found): string => `adds ${pointerTo(path)}, ${problem}`;
  const refused = leaks.filter(({ remedy }) => remedy !== 'warn');
  if (refused.length > 0)
    throw new OasError(
      'a step adds what an earlier step keeps out. Move it before that step, or take these parts out of it:',
      { details: [...new Set(refused.map((leak) => `${leak.stage.step} ${addition(leak)}`))] },
    );

  const remarks = guards.flatMap(({ guard: { operationWarnings = [], ifPublished }, stage, later }) => {
    const isPublished = (path: Path): boolean =>
      stage.document.at(path) === undefined || placesAfter(later, path)?.length !== 0;
    const published = ifPublished?.paths.filter(isPublished) ?? [];
    return [
      ...operationWarnings.filter(({ path }) => isPublished(path)).map(({ message }) => ({ message, isNote: false })),
      ...(ifPublished && published.length > 0
        ? [{ message: ifPublished.wordsFor(published), isNote: ifPublished.isNote }]
        : []),
    ].map(({ message, isNote }) => ({ text: `${stage.step}: ${message}`, isNote }));
  });
  const textsOf = (areNotes: boolean): string[] =>
    remarks.filter(({ isNote }) => isNote === areNotes).map(({ text }) => text);
  // Two restrictions may have the same to say.
  const notes = new Map(
    guards.flatMap(({ guard, stage }) => guard.notesOn?.(final).map((note) => [note, stage.step] as const) ?? []),
  );
  return {
    notes: [...Array.from(notes, ([note, step]) => `${step}: ${note}`), ...textsOf(true)],
    warnings: [...textsOf(false), ...leaks.map((leak) => `${leak.stage.step}: ${addition(leak)}`)],
  };
}
