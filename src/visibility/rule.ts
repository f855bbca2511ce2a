import type { Document } from '../openapi/document.js';
import type { NodeType } from '../openapi/grammar/node-types.js';
import type { Mark } from '../openapi/marks/marks.js';
import { isNearMiss, namesListedIn } from '../text/spelling.js';
import { cached } from '../value/memo.js';
import type { Dict } from '../value/value.js';

/** How a `split` or a `hide` tells what is not for the readers of its result. */
export interface VisibilityRule {
  /** The keys that carry its marks. */
  readonly keys: readonly string[];
  /** The marks that the user gives by name. */
  namedIn?(document: Document): readonly Mark[];
  /** Whether the readers may see a part that has this mark. Without it, they may see none. */
  admits?(mark: Mark): boolean;
  /** Whether an operation says outright that it is for these readers. */
  isMeantForReaders(operation: Dict): boolean;
  /** Whether an object with this key may hold a near miss. */
  mayHoldNearMiss(key: string): boolean;
  /** Why an object that passes may have been meant to fail, in a sentence with both spellings. */
  nearMissIn(node: Dict, type: NodeType): string | undefined;
}

/** A key that is probably a misspelling of `key`, with or without its `x-`. */
export function misspellingsOf(key: string): (other: string) => boolean {
  const stem = (text: string): string => text.replace(/^x[-_]/i, '');
  const isClose = (a: string, b: string): boolean =>
    stem(a) === stem(b) || isNearMiss(stem(a), stem(b)) || isNearMiss(a, b);
  return cached((other) => other !== key && namesListedIn(key).some((name) => isClose(other, name)));
}
