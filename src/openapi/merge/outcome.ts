// What one pass of a merge gives: the result, and the parts of the fragment that it could not apply.

import type { Path } from '../../value/pointer.js';
import type { Dict, Value } from '../../value/value.js';

export interface Miss {
  /**
   * `missing`: it edits what is not there. `created`: it was not there, and is added. `conflict`: it contradicts what is
   * there. `advice`: it may have meant more than it did.
   */
  readonly kind: 'missing' | 'created' | 'conflict' | 'advice';
  /** Counted from the object that was merged into. A parameter or a tag stands under its name. */
  readonly place: Path;
  /** To follow the place in a sentence. */
  readonly problem: string;
  /** What the fragment has at a missing place. */
  readonly part?: Value;
  /** With `only`, a part may be missing, unless its name looks like a slip for one that is there. */
  readonly isOptional?: boolean;
}

export interface Merged {
  readonly value: Dict;
  /** Where the object stands in the document. */
  readonly path: Path;
  readonly misses: readonly Miss[];
  /** The `pathKey` of each place that both the fragments and the object have. */
  readonly found: ReadonlySet<string>;
  /** Whether any value of the fragments has reached its place, changed there or not. */
  readonly hasMatched: boolean;
}
