import type { Document } from '../openapi/document.js';
import { AUDIENCE_KEY, audiencesIn } from '../openapi/marks/audiences.js';
import { INTERNAL_KEY, isSet, marksWritten } from '../openapi/marks/marks.js';
import { audiencesOf, labelOf, operationsOf } from '../openapi/operations/operations.js';

/**
 * Whether a document has marks that a restriction would have acted on. `split` leaves its mark on every operation, and a
 * later step may add an unmarked one, so those count only if they are among the `named` operations.
 */
export function hasInternalMarks(document: Document, named: ReadonlySet<string>): boolean {
  if (marksWritten(document, INTERNAL_KEY).some(isSet)) return true;
  const audiences = operationsOf(document)
    .filter((operation) => audiencesOf(operation).length > 0 || named.has(labelOf(operation)))
    .map(audiencesOf);
  const onParts = marksWritten(document, AUDIENCE_KEY)
    .filter(isSet)
    .map(({ value }) => audiencesIn(value));
  const all = [...audiences, ...onParts];
  const isSharedByAll = (audience: string): boolean => all.every((names) => names.includes(audience));
  const used = [...new Set(all.flat())];
  return used.length > 0 && !used.some(isSharedByAll);
}
