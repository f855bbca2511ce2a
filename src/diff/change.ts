import { createHash } from 'node:crypto';
import type { Path } from '../value/pointer.js';
import type { Level } from './classify.js';
import type { Deprecation } from './deprecation.js';
import type { Heading, KnownMeaning } from './kinds.js';
import type { Side } from './scope.js';
import type { Subject } from './subject.js';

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
  /** All those that it touches, at any level. */
  readonly operations: readonly string[];
}

/** The operations that meet a change at one level, on one side. */
export interface ChangeUse extends Impact {
  /** None if it is about the operation as a whole. */
  readonly side: Side | undefined;
}

/** What reports for people need to fold a change with others. */
export interface Outline {
  /** As the diff words it, before a config has judged it. */
  readonly message: string;
  readonly subjects: readonly Subject[];
  /** What is said of them, in plainer words than the message's. */
  readonly predicate: string;
  readonly meaning: KnownMeaning;
  /** The formats that changed, if others did not. */
  readonly formats: readonly string[];
  /** The worst first, at the levels that they have without a config. */
  readonly uses: readonly ChangeUse[];
  /** Set if one side has no schema at all. */
  readonly wholeSchema: 'added' | 'removed' | undefined;
  /** The fingerprints of the larger changes that it follows from. */
  readonly causes: readonly string[];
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
  /** What the reports for people add to the message. */
  readonly cause?: string;
  /** For the removal of something that was deprecated. */
  readonly deprecation?: Deprecation;
  readonly outline?: () => Outline;
  /** Hashes of its old and new values. There are none where only the fingerprint can stand for it. */
  readonly facts?: () => readonly string[];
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
