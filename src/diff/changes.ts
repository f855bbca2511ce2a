// From the differences that a comparison found to the changes that a report lists.

import { isFormatBase } from '../api-platform/envelopes.js';
import { resourceNamed } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { labelOf, operationsOf } from '../openapi/operations/operations.js';
import { usageOf } from '../openapi/references/usage.js';
import { cached, lazy } from '../value/memo.js';
import { pointerTo } from '../value/pointer.js';
import { type AttributedDifference, attributed } from './attribution.js';
import type { DetailedChange, Impact } from './change.js';
import { idOf, rankOf } from './classify.js';
import type { Cursor } from './cursor.js';
import { factsOfEdit } from './facts.js';
import { Formats, onlyFormats } from './formats.js';
import { FormerFingerprints } from './former-fingerprints.js';
import { editsIn, fingerprintOfEdit } from './grouping.js';
import { resourceOfOperation } from './identity.js';
import { directionOf, impactsOf, leaderOf } from './impact.js';
import { messageOf, predicateFor } from './message.js';
import { Causes, outlineOf } from './outline.js';
import { releaseNoteOf } from './release-note.js';
import type { ScopedDifference } from './scope.js';

const resourcesByOperation = (documents: readonly Document[]): Map<string, string> =>
  new Map(documents.flatMap(operationsOf).map((operation) => [labelOf(operation), resourceOfOperation(operation)]));

/** Breaking changes first. */
export function changesIn(differences: readonly ScopedDifference[], base: Document, next: Document): DetailedChange[] {
  const reported = differences.filter(({ scope }) => scope.direction !== 'probe');
  const offers = new Formats(base, next);
  const former = lazy(() => new FormerFingerprints(reported, offers, next));
  const resources = lazy(() => resourcesByOperation([base, next]));
  const tags = lazy(() => new Set(resources().values()));
  const edits = editsIn(reported.map(attributed));
  const causes = lazy(() => new Causes(edits));

  const resourceOf = ({ schemaName }: Cursor, { operations }: Impact): string => {
    // A format's base belongs to no resource, so its operations tell.
    if (schemaName !== undefined && !isFormatBase(schemaName)) return resourceNamed(schemaName, tags());
    const [owner = 'Document', other] = new Set(operations.map((label) => resources().get(label)));
    return other ? 'Several resources' : owner;
  };

  const usageIn = cached((document: Document) => usageOf(document));
  const isUnused = ({ aspect, effect, at: { path, subject } }: ScopedDifference): boolean => {
    if (aspect !== 'component' && aspect !== 'tag') return false;
    const { tags, uses } = usageIn(effect === 'removed' ? base : next);
    return aspect === 'tag' ? !tags.has(subject.name) : !uses({ section: String(path[1]), name: String(path[2]) });
  };

  const changeFor = (edit: readonly AttributedDifference[]): DetailedChange => {
    const leader = leaderOf(edit);
    const { aspect, effect, at, gap, deprecation } = leader;
    const [worst, ...milder] = impactsOf(edit) as [Impact, ...Impact[]];
    const id = idOf(aspect, effect);
    const formats = aspect === 'component' ? [] : onlyFormats(edit.map((member) => offers.at(member.at)));
    const described = { differences: edit, leader, formats };
    const message = messageOf(described);
    return {
      id,
      ...worst,
      pointer: pointerTo(at.path),
      message,
      path: (gap ?? at).path,
      fingerprint: fingerprintOfEdit(id, edit, formats),
      resource: resourceOf(at, worst),
      milder,
      releaseNote: releaseNoteOf(edit),
      cause: edit.every(isUnused) ? 'used by no operation' : undefined,
      deprecation: aspect === 'deprecation' ? undefined : deprecation,
      outline: lazy(() => ({
        ...outlineOf(edit, leader),
        message,
        meaning: { ...leader, direction: directionOf(edit) },
        formats,
        predicate: predicateFor(described, directionOf(edit)),
        causes: causes()
          .of(edit)
          .flatMap((cause) => changes.get(cause)?.fingerprint ?? []),
      })),
      facts: lazy(() => factsOfEdit(edit, formats)),
      formerParts: lazy(() => former().partsOf(edit.map(({ original }) => original))),
    };
  };
  const changes = new Map<readonly ScopedDifference[], DetailedChange>(edits.map((edit) => [edit, changeFor(edit)]));
  return [...changes.values()].sort((a, b) => rankOf(a.level) - rankOf(b.level));
}
