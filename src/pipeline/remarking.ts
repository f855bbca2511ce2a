// Warns when a step lets more readers see what was marked for fewer.

import { audiencesIn, MARKER } from '../openapi/api-platform/markers.js';
import { type Remarking, type Revision, remarkingsIn } from '../openapi/marks/history.js';
import { isSet, marksWritten, STANDARD_KEYS } from '../openapi/marks/marks.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { pointerTo } from '../value/pointer.js';
import type { Guard } from './decorator.js';

/** Audiences are the project's own words. Only of `public` and `internal` is it known that they are the widest and the narrowest. */
function isWidening({ mark, replacement }: Remarking): boolean {
  if (mark.key !== MARKER) return !replacement || !isSet(replacement);
  const [old, current] = [audiencesIn(mark.value), audiencesIn(replacement?.value)];
  const isGaining = !old.includes('public') && current.some((name) => name !== 'internal' && !old.includes(name));
  const isLosing = !current.includes('internal') && old.some((name) => name !== 'public' && !current.includes(name));
  return isGaining || isLosing;
}

function warningFor({ mark, replacement, isIntended }: Remarking, places: string): string {
  const [old, current] = [mark, replacement].map((one) => JSON.stringify(one?.value));
  if (replacement) return `changes ${mark.key} from ${old} to ${current} at ${places}. Check who may see that now.`;
  const effect = isIntended
    ? 'Check who may see that now.'
    : 'It still counts for the later steps of this run, but not in a pipe.';
  return `removes ${mark.key}: ${old} at ${places}. ${effect}`;
}

/** Once a filter has judged a key, removing that key is only tidying. A built-in step's loss is made good by the runner. */
export function remarkingWarnings(revision: Revision, guards: readonly Guard[]): string[] {
  const isHarmless = ({ mark, replacement }: Remarking): boolean =>
    !replacement && (revision.author === 'tool' || guards.some(({ keys }) => keys?.includes(mark.key)));
  const widenings = STANDARD_KEYS.flatMap((key) =>
    remarkingsIn(revision, (document) => marksWritten(document, key)),
  ).filter((one) => isWidening(one) && !isHarmless(one));
  return [...groupBy(widenings, (one) => warningFor(one, '')).values()].map((alike) =>
    warningFor(
      alike[0] as Remarking,
      someOf(
        alike.map(({ path }) => pointerTo(path)),
        3,
      ),
    ),
  );
}
