import type { Value } from '../value/value.js';
import type { Effect } from './classify.js';
import type { Cursor } from './cursor.js';
import type { Deprecation } from './deprecation.js';
import type { Aspect } from './kinds.js';
import type { Successor } from './renames/guess.js';

/** What differs, where, and how. Its sentence, its group and its fingerprint each derive from this. */
export interface Difference {
  readonly aspect: Aspect;
  readonly effect: Effect;
  readonly at: Cursor;
  /** Which key it is about, where the aspect has several. */
  readonly keyword?: string;
  /** None for what is added. For a list of choices, only those that the other side lacks. */
  readonly before?: Value;
  /** None for what is removed. */
  readonly after?: Value;
  /** Whole schemas, which no sentence spells out. They tell one edit from the next, but may differ by format. */
  readonly schemas?: Value;
  /** For a change of type: the `format` of each side's strings, by which a phrase calls them. */
  readonly stringFormats?: readonly (string | undefined)[];
  /** For what was deprecated before it was removed, or is deprecated now. */
  readonly deprecation?: Deprecation;
  /** For what is removed, in a comparison that follows renames. */
  readonly successor?: Successor;
  /** For what is removed: where it would stand in the new document, if that may be at another path. */
  readonly gap?: Cursor;
}

/** The value of something of which only the existence counts. */
export const PRESENT = 'present';

export const necessity = (isRequired: boolean): string => (isRequired ? 'required' : 'optional');
