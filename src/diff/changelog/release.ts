// The two documents of a changelog, and the changes between them that a customer can see.

import { isJsonLdKeyword, JSON_LD_CONTEXT } from '../../api-platform/envelopes.js';
import type { Document } from '../../openapi/document.js';
import { asList } from '../../value/value.js';
import type { DetailedChange, Outline } from '../change.js';
import type { Subject } from '../subject.js';
import { Catalogue, type Listed } from './catalogue.js';

/** A change that is on the wire, at its level to a client. */
export type VisibleChange = DetailedChange & Required<Pick<DetailedChange, 'outline' | 'releaseNote'>>;

const BODILESS_STATUSES = ['204', '304'];

const fieldsIn = ({ fieldPath }: Subject): string[] => fieldPath.join('').split(/[.[ ]/);

/** What a document may say in other words while the server does the same. */
const UNSEEN: readonly ((subject: Subject, meaning: Outline['meaning']) => boolean)[] = [
  (subject) => fieldsIn(subject).includes(JSON_LD_CONTEXT),
  // The server has always written these.
  (subject, { aspect, effect, direction }) =>
    aspect === 'required' &&
    effect === 'narrowed' &&
    direction === 'response' &&
    isJsonLdKeyword(fieldsIn(subject).at(-1) ?? ''),
  ({ kind, name }, { aspect }) => kind === 'response' && BODILESS_STATUSES.includes(name) && aspect !== 'status',
  // A key that has slipped into `content` is no media type.
  (_, { aspect, before, after }) =>
    aspect === 'mediaType' &&
    !asList(before ?? after)
      .join()
      .includes('/'),
];

export function isVisible(change: DetailedChange): change is VisibleChange {
  const outline = change.releaseNote && change.outline?.();
  return outline?.subjects.some((subject) => !UNSEEN.some((rule) => rule(subject, outline.meaning))) ?? false;
}

export class Release {
  readonly base: Catalogue;
  readonly next: Catalogue;
  /** The operations that both documents have, as they are now. */
  readonly kept: readonly Listed[];
  /** The old label for each new one. */
  private readonly origins: ReadonlyMap<string, string>;

  constructor(base: Document, next: Document, changes: readonly VisibleChange[]) {
    [this.base, this.next] = [new Catalogue(base), new Catalogue(next)];
    const added = new Set(changes.filter(({ id }) => id === 'operation-added').flatMap(({ operations }) => operations));
    this.kept = [...this.next.operations.values()].filter(({ label }) => !added.has(label));
    this.origins = new Map(
      changes.flatMap(({ outline }) => {
        const { aspect, at, successor } = outline().meaning;
        return aspect === 'operation' && successor ? [[successor.name, at.subject.name]] : [];
      }),
    );
  }

  /** As they are now, or else as they were. */
  operationsLabelled(labels: readonly string[]): Listed[] {
    const wanted = new Set(labels);
    const gone = [...this.base.operations.values()].filter(({ label }) => !this.next.operations.has(label));
    return [...this.next.operations.values(), ...gone].filter(({ label }) => wanted.has(label));
  }

  formerOf({ label }: Listed): Listed | undefined {
    return this.base.operations.get(this.origins.get(label) ?? label);
  }
}
