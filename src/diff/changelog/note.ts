// What a changelog is made from. `report/changelog/` puts it into words.

import type { Level } from '../classify.js';
import type { Heading, KnownMeaning } from '../kinds.js';
import type { Side } from '../scope.js';
import type { Subject } from '../subject.js';
import type { Listed } from './catalogue.js';

interface Filed {
  readonly level: Level;
  readonly heading: Heading;
  /** None if it is about several. */
  readonly resource: string | undefined;
}

/** The operations in which a change shows, on one side. */
export interface Reach {
  /** None if it is about the operations as a whole. */
  readonly side: Side | undefined;
  readonly isWebhook: boolean;
  /** Whether it shows only in errors. */
  readonly isError: boolean;
  readonly operations: readonly Listed[];
  /** Whether it shows in every operation that could have it. */
  readonly isEverywhere: boolean;
}

/** One thing that has changed in some fields, parameters, messages or operations. */
export interface ChangeNote extends Filed {
  readonly kind: 'change';
  readonly meaning: KnownMeaning;
  /** A field is of the kind `class`, and has the whole way to it as its name. */
  readonly subjects: readonly Subject[];
  readonly reaches: readonly Reach[];
  /** Whether no message has its subjects without the change, on any side. */
  readonly isUniversal: boolean;
  /** The formats that changed, if others did not. */
  readonly formats: readonly string[];
  /** What a client can use in place of a status or a media type that is gone. */
  readonly alternatives: readonly string[];
  readonly wholeSchema: 'added' | 'removed' | undefined;
}

/** Operations of one resource that came or went. */
export interface PresenceNote extends Filed {
  readonly kind: 'presence';
  readonly operations: readonly Listed[];
  readonly isWholeResource: boolean;
}

/** An operation at another path or with another method, or all the operations below a prefix. */
export interface MoveNote extends Filed {
  readonly kind: 'move';
  readonly from: string;
  readonly to: string;
  readonly isPrefix: boolean;
}

export type Note = ChangeNote | PresenceNote | MoveNote;

/** Empty for a subject that is in no particular response. */
export const statusOf = ({ kind, name, within }: Subject): string =>
  kind === 'response' ? name : kind === 'header' ? within : '';

export function commonResourceOf(operations: readonly Listed[]): string | undefined {
  const [resource, other] = new Set(operations.map((operation) => operation.resource));
  return other === undefined ? resource : undefined;
}
