// A step may change or remove a written mark. That can lift it, and is a warning if more readers then see the part.

import type { Document } from '../openapi/document.js';
import { nodesWith } from '../openapi/grammar/part-index.js';
import { AUDIENCE_KEY, audiencesIn } from '../openapi/marks/audiences.js';
import { isSet, type Mark, Marks, marksWritten, STANDARD_KEYS, sourceIdOf } from '../openapi/marks/marks.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { equal } from '../value/value.js';
import { changeIn, isChange, restrictionsOf, type Stage, stagesTo } from './stage.js';

/** A written mark that a step has changed or removed, while its part is still there. */
interface MarkChange {
  readonly mark: Mark;
  readonly path: Path;
  readonly replacement: Mark | undefined;
  /** Otherwise the old mark goes on counting. */
  readonly isIntended: boolean;
}

type MarkReader = (document: Document) => readonly Mark[];

function markChangesIn(stage: Stage, read: MarkReader): MarkChange[] {
  const { document, previous, author } = stage;
  if (!previous || !isChange(stage) || (author === 'tool' && stage.markEdit !== 'added')) return [];
  const marks = read(previous.document).filter(isSet);
  if (marks.length === 0) return [];
  const written = new Marks(read(document));
  return marks.flatMap((mark) => {
    const places = changeIn(stage).forward.of(mark.path);
    const marksThere = places.flatMap((path) => written.at(path)).filter(({ key }) => key === mark.key);
    const [path] = places;
    if (!path || marksThere.some(({ value }) => equal(value, mark.value))) return [];
    const [replacement] = marksThere;
    // A fragment says what it means, while code may lose a key by accident. Stripping all marks is tidying.
    const isRemovedOnPurpose =
      author === 'fragment' && (mark.key !== AUDIENCE_KEY || nodesWith(document, AUDIENCE_KEY).length > 0);
    return [{ mark, path, replacement, isIntended: replacement !== undefined || isRemovedOnPurpose }];
  });
}

const markChangesOf = (stage: Stage, keys: readonly string[]): MarkChange[] =>
  keys.flatMap((key) => markChangesIn(stage, (document) => marksWritten(document, key)));

/** Whether a step strips the marks, or changes or removes a mark with one of these keys. */
export const takesMarksAway = (stage: Stage, keys: readonly string[]): boolean =>
  stage.markEdit === 'stripped' || markChangesOf(stage, keys).length > 0;

/** The marks of the previous stage that a step has not lifted. Lifting a mark lifts all that it implied. */
export function marksLeftBy(stage: Stage, marks: Marks, read: MarkReader): Mark[] {
  const changes = marks.all.length > 0 ? markChangesIn(stage, read) : [];
  const sourcesOf = (some: readonly Mark[]): Set<string> =>
    new Set(some.flatMap(({ path }) => marks.at(path).map(sourceIdOf)));
  const lifted = sourcesOf(changes.flatMap(({ mark, isIntended }) => (isIntended ? [mark] : [])));
  const lost = sourcesOf(stage.author === 'tool' ? [] : changes.map(({ mark }) => mark));
  // A field is still marked as long as one of its variants has kept the key.
  if (lost.size > 0) for (const source of sourcesOf(read(stage.document).filter(isSet))) lost.delete(source);
  const isStripped = (mark: Mark): boolean =>
    lost.has(sourceIdOf(mark)) || (stage.markEdit === 'stripped' && mark.key === AUDIENCE_KEY);
  return marks.all
    .filter((mark) => !lifted.has(sourceIdOf(mark)))
    .map((mark) => (isStripped(mark) ? { ...mark, isStripped: true } : mark));
}

/** Audiences are the project's own words. Only of `public` and `internal` is it known that they are the widest and the narrowest. */
function isWidening({ mark, replacement }: MarkChange): boolean {
  if (mark.key !== AUDIENCE_KEY) return !replacement || !isSet(replacement);
  const [old, current] = [audiencesIn(mark.value), audiencesIn(replacement?.value)];
  const isGaining = !old.includes('public') && current.some((name) => name !== 'internal' && !old.includes(name));
  const isLosing = !current.includes('internal') && old.some((name) => name !== 'public' && !current.includes(name));
  return isGaining || isLosing;
}

function warningFor({ mark, replacement, isIntended }: MarkChange, places: string): string {
  const [old, current] = [mark, replacement].map((one) => JSON.stringify(one?.value));
  if (replacement) return `changes ${mark.key} from ${old} to ${current} at ${places}. Check who may see that now.`;
  const effect = isIntended
    ? 'Check who may see that now.'
    : 'It still counts for the later steps of this run, but not in a pipe.';
  return `removes ${mark.key}: ${old} at ${places}. ${effect}`;
}

/** Once a restriction has judged a key, removing that key is only tidying. A built-in step's loss is made good by the runner. */
export function markChangeWarnings(stage: Stage): string[] {
  const judgedKeys = stagesTo(stage)
    .flatMap(restrictionsOf)
    .flatMap(({ rule }) => rule.keys);
  const isHarmless = ({ mark, replacement }: MarkChange): boolean =>
    !replacement && (stage.author === 'tool' || judgedKeys.includes(mark.key));
  const widenings = markChangesOf(stage, STANDARD_KEYS).filter((one) => isWidening(one) && !isHarmless(one));
  return [...groupBy(widenings, (one) => warningFor(one, '')).values()].map((alike) =>
    warningFor(
      alike[0] as MarkChange,
      someOf(
        alike.map(({ path }) => pointerTo(path)),
        3,
      ),
    ),
  );
}
