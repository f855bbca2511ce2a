// A mark that says internal is never stripped and published in silence.

import type { Document } from '../../openapi/document.js';
import { AUDIENCE_KEY, audiencesIn } from '../../openapi/marks/audiences.js';
import { marksWritten } from '../../openapi/marks/marks.js';
import { partAt } from '../../openapi/part-names.js';
import type { StepContext } from '../../pipeline/context.js';
import { bareSpelling } from '../../text/spelling.js';
import { someOf } from '../../text/wording.js';
import type { Path } from '../../value/pointer.js';
import type { Audience } from './audience.js';

/**
 * Tells of the parts in `result` that are marked internal, though the split was not asked for that audience. A split by tags
 * does not read the marks at all, so there it is a warning to strip one that says nothing else.
 */
export function reportUnreadMarks(
  result: Document,
  { by, tag }: Audience,
  isStripping: boolean,
  context: StepContext,
): void {
  if (by === 'marker' && (tag.length > 0 || !isStripping)) return;
  const marks = marksWritten(result, AUDIENCE_KEY)
    .map(({ path, value }) => ({ path, audiences: audiencesIn(value).map(bareSpelling) }))
    .filter(({ audiences }) => audiences.includes('internal') && !audiences.includes('public'));
  const wordsFor = (paths: readonly Path[]): string =>
    `publishes what is marked internal${isStripping ? ', and strips that mark' : ''}: ${someOf([...new Set(paths.map((path) => partAt(result, path)))], 3)}. ` +
    'To leave that out, put `split: { excludeTag: internal }` first.';
  const isWrong = by === 'tags' && isStripping && marks.some(({ audiences }) => audiences.length === 1);
  context.next.guards.push({ ifPublished: { paths: marks.map(({ path }) => path), wordsFor, isNote: !isWrong } });
}
