// Rule 4: the result is judged, not the way. The guards are asked once, at the end, and before a step takes marks away.
// The step to blame is looked for only after a failure.

import { OasError } from '../error.js';
import { isUsed } from '../openapi/references/usage.js';
import { cached } from '../value/memo.js';
import { PathSet } from '../value/path-tree.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { takesMarksAway } from '../visibility/mark-changes.js';
import { additionsIn, chainOf, changeIn, isFilter, placesAfter, type Revision } from '../visibility/stage.js';
import type { Guard, Leak } from './decorator.js';

/** A guard, and the step that left it. `steps` is the length of the chain of revisions after that step. */
export interface Post {
  readonly guard: Guard;
  readonly step: string;
  readonly steps: number;
}

/** A leak, as one revision has it. */
interface Found extends Leak {
  readonly revision: Revision;
}

/** Another filter cannot bring back what a filter took, and neither can a built-in step that only renames or removes. */
const mayBringBack = (revision: Revision): boolean =>
  revision.author !== 'tool' || (!isFilter(revision.step) && additionsIn(revision).length > 0);

/** Follows a leak back for as long as the revision before had it too. */
function blamed(found: Found, leaksIn: (revision: Revision) => readonly Leak[], later: readonly Revision[]): Found {
  const { previous } = found.revision;
  if (!previous || !later.includes(previous)) return found;
  const places = new PathSet(changeIn(found.revision).backward.of(found.path));
  const earlier = leaksIn(previous).find(({ path, problem }) => problem === found.problem && places.covers(path));
  return earlier ? blamed({ ...earlier, revision: previous }, leaksIn, later) : found;
}

/** What the steps after a guard have added against it, as far as the result still has it. */
function leaksAfter({ filter, leaksIn: find }: Guard, later: readonly Revision[]): Found[] {
  const adding = filter ? later.filter(mayBringBack) : later;
  const final = later.at(-1);
  if (!find || !final || adding.length === 0) return [];
  const leaksIn = cached(find);
  const judged = later.filter((_, index) => {
    const next = later[index + 1];
    return !next || (filter !== undefined && takesMarksAway(next, filter.rule.keys));
  });
  const isInResult = ({ revision, path, isFineIfUsed }: Found): boolean =>
    placesAfter(later.slice(later.indexOf(revision) + 1), path)?.some(
      (place) => !(isFineIfUsed && isUsed(final.document, place)),
    ) ?? true;
  const returned = adding.flatMap((revision) =>
    (filter?.broughtBackBy(revision) ?? []).map((leak) => ({ ...leak, revision })),
  );
  const held = judged.flatMap((revision) => leaksIn(revision).map((leak) => ({ ...leak, revision })));
  return [...returned.filter(isInResult), ...held.filter(isInResult).map((found) => blamed(found, leaksIn, later))];
}

export interface Verdict {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Throws an `OasError` if the result holds anything that a step keeps out. */
export function verdictOn(final: Revision, posts: readonly Post[]): Verdict {
  const chain = chainOf(final);
  // A plugin may apply `forbid` and then go on, so such a guard also judges the result of its own step.
  const leaks = posts.flatMap(({ guard, steps }) => leaksAfter(guard, chain.slice(guard.filter ? steps : steps - 1)));
  const addition = ({ path, problem }: Found): string => `adds ${pointerTo(path)}, ${problem}`;
  const refused = leaks.filter(({ remedy }) => remedy !== 'warn');
  if (refused.length > 0)
    throw new OasError(
      'a step adds what an earlier step keeps out. Move it before that step, or take these parts out of it:',
      { details: [...new Set(refused.map((leak) => `${leak.revision.step} ${addition(leak)}`))] },
    );

  const caveats = posts.flatMap(({ guard, step, steps }) => {
    const isPublished = (path: Path): boolean =>
      chain[steps - 1]?.document.at(path) === undefined || placesAfter(chain.slice(steps), path)?.length !== 0;
    return (guard.caveats ?? []).filter(({ path }) => isPublished(path)).map(({ message }) => `${step}: ${message}`);
  });
  // Two filters may have the same to say.
  const notes = new Map(
    posts.flatMap(({ guard, step }) => guard.notesOn?.(final.document).map((note) => [note, step] as const) ?? []),
  );
  return {
    notes: Array.from(notes, ([note, step]) => `${step}: ${note}`),
    warnings: [...caveats, ...leaks.map((leak) => `${leak.revision.step}: ${addition(leak)}`)],
  };
}
