// A mark that says internal is never published in silence by a step that does not go by it.

import type { Document } from '../openapi/document.js';
import { AUDIENCE_KEY, audiencesIn } from '../openapi/marks/audiences.js';
import { marksWritten } from '../openapi/marks/marks.js';
import { partAt } from '../openapi/part-names.js';
import { bareSpelling } from '../text/spelling.js';
import { someOf } from '../text/wording.js';
import type { Path } from '../value/pointer.js';
import type { StepContext } from './context.js';

/** Tells of the published parts that are marked internal. Where `isWrong`, one that is marked for nobody else is a warning. */
export function reportUnreadMarks(
  result: Document,
  context: StepContext,
  { isStripping = false, isWrong = false } = {},
): void {
  const marks = marksWritten(result, AUDIENCE_KEY)
    .map(({ path, value }) => ({ path, audiences: audiencesIn(value).map(bareSpelling) }))
    .filter(({ audiences }) => audiences.includes('internal') && !audiences.includes('public'));
  const wordsFor = (paths: readonly Path[]): string =>
    `publishes what is marked internal${isStripping ? ', and strips that mark' : ''}: ${someOf([...new Set(paths.map((path) => partAt(result, path)))], 3)}. ` +
    'To leave that out, put `split: { excludeTag: internal }` first.';
  const isNote = !isWrong || marks.every(({ audiences }) => audiences.length > 1);
  context.next.guards.push({ ifPublished: { paths: marks.map(({ path }) => path), wordsFor, isNote } });
}
