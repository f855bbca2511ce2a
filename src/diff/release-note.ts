// What an edit means to the API's consumers.

import type { ReleaseNote } from './change.js';
import { headingOf } from './kinds.js';
import { operationsReaching, type ScopedDifference } from './scope.js';

/** Wording, examples and extensions are not on the wire, and neither is what no operation uses. */
const isVisible = ({ aspect, effect, scope }: ScopedDifference): boolean =>
  scope.direction !== 'none' && (effect !== 'edited' || aspect === 'deprecation');

/** None for an edit that no client can see. */
export function releaseNoteOf(edit: readonly ScopedDifference[]): ReleaseNote | undefined {
  const visible = edit.filter(isVisible);
  const [first] = visible;
  return first && { heading: headingOf(first), operations: operationsReaching(visible) };
}
