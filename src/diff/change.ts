import { createHash } from 'node:crypto';
import type { Path } from '../value/pointer.js';
import type { Level } from './classify.js';
import type { Deprecation } from './difference.js';
import type { Heading } from './kinds.js';

export interface Change {
  /** What changed and how, such as `max-length-narrowed`. */
  readonly id: string;
  readonly level: Level;
  /** Those for which the change has that level, each as `GET /books/{id}`. */
  readonly operations: readonly string[];
  /** Into the new document, or into the old one for what was removed. */
  readonly pointer: string;
  readonly message: string;
}

export interface Impact {
  readonly level: Level;
  readonly operations: readonly string[];
}

/** A change as a changelog lists it. */
export interface ReleaseNote {
  readonly heading: Heading;
  /** None if it is about the operations themselves. */
  readonly subject: string | undefined;
  /** The words after the subject. They do not repeat the heading. */
  readonly detail: string;
  /** All those that it touches, at any level. */
  readonly operations: readonly string[];
}

/** A part of a change, as an entry knows it whose fingerprint is the hash of a sentence. */
export interface FormerPart {
  /** None if that sentence could stand for several changes. */
  readonly fingerprint: string | undefined;
  readonly operations: readonly string[];
}

/** A change with what reports and the config's `ignore` need besides. */
export interface DetailedChange extends Change {
  /** Where to look for its line in the new document. */
  readonly path: Path;
  /** The same for the same change, wherever it stands in the file and whatever else has changed. */
  readonly fingerprint: string;
  /** What a reviewer files it under. */
  readonly resource: string;
  /** The operations for which it has a lower level, worst first. */
  readonly milder: readonly Impact[];
  /** None if no client can see it. */
  readonly releaseNote?: ReleaseNote;
  /** For the removal of something that was deprecated. */
  readonly deprecation?: Deprecation;
  readonly formerParts?: () => readonly FormerPart[];
}

export const publicChange = ({ id, level, operations, pointer, message }: Change): Change => ({
  id,
  level,
  operations,
  pointer,
  message,
});

export const fingerprintOf = (...parts: readonly string[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12);
