// What the JSON and YAML readers have in common.
import type { Path } from './pointer.js';
import type { Value } from './value.js';

export const MAX_DEPTH = 256;
export const MAX_VALUES = 5_000_000;
export const MAX_BYTES = 100 * 1024 * 1024;

export interface Parsed {
  readonly value: Value;
  /** Where a member's key or an item starts; for a path that does not exist, its nearest ancestor. */
  offsetOf(path: Path): number;
  /** The text of an edited value, in which all that did not change is copied. */
  rewrite(value: Value): string;
}

/** A fault at an offset of the text. `readSource` adds the file's name, the line and the column. */
export class TextError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
