// What an edit means to the API's consumers.

import type { ReleaseNote } from './change.js';
import type { Aspect } from './classify.js';
import type { Difference } from './difference.js';
import { operationsReaching, type ScopedDifference } from './scope.js';

/** The parts of an API, which come and go. Any other aspect changes one of them. */
const PARTS: readonly Aspect[] = [
  'operation',
  'parameter',
  'requestBody',
  'header',
  'mediaType',
  'status',
  'server',
  'property',
];

/** Wording, examples and extensions are not on the wire, and neither is what no operation uses. */
const isVisible = ({ aspect, effect, scope }: ScopedDifference): boolean =>
  scope.direction !== 'none' && (effect !== 'edited' || aspect === 'deprecation');

export function headingOf({ aspect, keyword, before, after }: Difference): ReleaseNote['heading'] {
  if (aspect === 'deprecation' && after === true) return 'Deprecated';
  if (!PARTS.includes(aspect) || keyword !== undefined) return 'Changed';
  if (before === undefined) return 'Added';
  return after === undefined ? 'Removed' : 'Changed';
}

/** None for an edit that no client can see. */
export function releaseNoteOf(
  edit: readonly ScopedDifference[],
  words: Pick<ReleaseNote, 'subject' | 'detail'>,
): ReleaseNote | undefined {
  const visible = edit.filter(isVisible);
  const [first] = visible;
  return first && { heading: headingOf(first), ...words, operations: operationsReaching(visible) };
}
