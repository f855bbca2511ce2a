// The built-in steps are tested to keep a document valid. What the user wrote can only be checked in the run.

import { perDocument } from '../openapi/document.js';
import { count } from '../text/wording.js';
import type { Finding } from '../validate/finding.js';
import { validate } from '../validate/index.js';
import { pointerTo } from '../value/pointer.js';
import type { Stage } from '../visibility/stage.js';
import { isChange } from '../visibility/stage.js';

const errorsIn = perDocument(validate);

const textOf = ({ path, message }: Finding): string => `${pointerTo(path)}: ${message}`;

/** The stages that the user's steps made since the document was last valid, the oldest first. None if it never was. */
async function suspectsIn(final: Stage): Promise<Stage[]> {
  const suspects: Stage[] = [];
  for (let stage = final; stage.previous; stage = stage.previous) {
    if (stage.author === 'tool' || !isChange(stage)) continue;
    if ((await errorsIn(final.document)).length === 0 || (await errorsIn(stage.document)).length === 0) return [];
    suspects.unshift(stage);
    if ((await errorsIn(stage.previous.document)).length === 0) return suspects;
  }
  return [];
}

function warningFor({ step }: Stage, errors: readonly Finding[]): string[] {
  const more = errors.length > 1 ? ` (and ${count(errors.length - 1, 'more error')})` : '';
  return errors.slice(0, 1).map((first) => `${step}: makes the document invalid at ${textOf(first)}${more}`);
}

/** A warning for each step of the user's that made the document invalid, unless a later one has fixed that. */
export async function invalidityWarnings(final: Stage): Promise<string[]> {
  const suspects = await suspectsIn(final);
  const [earliest] = suspects;
  if (!earliest) return [];
  const unexplained = new Set((await errorsIn(final.document)).map(textOf));
  const warnings: string[] = [];
  for (const suspect of suspects) {
    const lasting = (await errorsIn(suspect.document)).filter((error) => unexplained.has(textOf(error)));
    for (const error of lasting) unexplained.delete(textOf(error));
    warnings.push(...warningFor(suspect, lasting));
  }
  // A later step may have moved every error, by a rename for instance.
  return warnings.length > 0 ? warnings : warningFor(earliest, await errorsIn(earliest.document));
}
