// From the changes between two documents to what their changelog says.

import type { Document } from '../../openapi/document.js';
import { groupBy } from '../../value/group-by.js';
import { textOf } from '../../value/value.js';
import type { DetailedChange } from '../change.js';
import type { Level } from '../classify.js';
import { changeNotes } from './change-notes.js';
import type { Note } from './note.js';
import { operationNotes } from './operation-notes.js';
import { isVisible, Release, type VisibleChange } from './release.js';

export interface Changelog {
  readonly title: string;
  readonly version: string;
  readonly formerVersion: string;
  readonly notes: readonly Note[];
  /** Only a generated client has these. */
  readonly operationIds: readonly { readonly level: Level; readonly before: string; readonly after: string }[];
  /** What no HTTP client sees. */
  readonly leftOut: readonly DetailedChange[];
}

/** An operation of a callback is a part of the operation that has the callback. */
function topicOf({ outline, path }: VisibleChange): 'operationId' | 'operation' | 'part' {
  const { aspect } = outline().meaning;
  return aspect === 'operationId' || (aspect === 'operation' && !path.includes('callbacks')) ? aspect : 'part';
}

/** `changes` come from `changesWithRenames`, each at its level to a client. */
export function changelogOf(changes: readonly DetailedChange[], base: Document, next: Document): Changelog {
  const byTopic = groupBy(changes.filter(isVisible), topicOf);
  const operations = byTopic.get('operation') ?? [];
  const release = new Release(base, next, operations);
  return {
    title: textOf(next.at(['info', 'title'])),
    version: textOf(next.at(['info', 'version'])),
    formerVersion: textOf(base.at(['info', 'version'])),
    notes: [...operationNotes(operations, release), ...changeNotes(byTopic.get('part') ?? [], release)],
    operationIds: (byTopic.get('operationId') ?? []).map(({ level, outline }) => {
      const { before, after } = outline().meaning;
      return { level, before: textOf(before), after: textOf(after) };
    }),
    leftOut: changes.filter((change) => !isVisible(change)),
  };
}
