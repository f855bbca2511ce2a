// The built-in steps are tested to keep a document valid. What the user wrote can only be checked in the run.

import type { Revision } from '../openapi/marks/history.js';
import { count } from '../text/wording.js';
import { validate } from '../validate/index.js';
import { memoized } from '../value/memo.js';
import { pointerTo } from '../value/pointer.js';

const errorsIn = memoized(validate);

/** A warning for the step of the user's that made the document invalid, unless a later one has fixed that. */
export async function invalidityWarnings(final: Revision): Promise<string[]> {
  for (let revision: Revision = final; revision.previous; revision = revision.previous) {
    if (revision.author === 'tool') continue;
    if ((await errorsIn(final.document)).length === 0) return [];
    const errors = await errorsIn(revision.document);
    const [first] = errors;
    if (!first || (await errorsIn(revision.previous.document)).length > 0) continue;
    const more = errors.length > 1 ? ` (and ${count(errors.length - 1, 'more error')})` : '';
    return [`${revision.step}: makes the document invalid at ${pointerTo(first.path)}: ${first.message}${more}`];
  }
  return [];
}
