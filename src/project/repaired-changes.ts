// An error in an export is no promise to a client, so to fix it breaks none.

import type { DocumentFile } from '../api-platform/read.js';
import { type Doubt, lossesIn } from '../decorators/repair/doubts.js';
import { withPathsLifted } from '../decorators/repair/paths.js';
import { REPAIR_KINDS, repaired } from '../decorators/repair/rules.js';
import { type DetailedChange, fingerprintOf } from '../diff/change.js';
import { idOf, rankOf } from '../diff/classify.js';
import { changesBetween } from '../diff/index.js';
import type { Document } from '../openapi/document.js';
import { sectionOf } from '../openapi/references/resolve.js';
import type { Item } from '../report/report.js';
import { mapDict } from '../value/edit.js';
import { asDict, child, equal } from '../value/value.js';
import { Judge, type JudgedChange } from './judge.js';

/** These change no value that a client sends or reads. */
const HARMLESS_KINDS = ['component-name', 'dangling-link'];

/** Without the paths and the text of the schemas that the other document has too. Repairing those would take long. */
function changedPart(document: Document, other: Document): Document {
  const paths = mapDict(asDict(document.root.paths), (item, path) =>
    equal(item, child(other.root.paths, path)) ? undefined : item,
  );
  const otherSchemas = sectionOf(other, 'schemas');
  const schemas = mapDict(sectionOf(document, 'schemas'), (schema, name) =>
    equal(schema, child(otherSchemas, name)) ? true : schema,
  );
  return document.set('paths', paths).setIn(['components', 'schemas'], schemas);
}

/** The kinds of error of which `next` has fewer. */
function fixedKinds(base: Document, next: Document): string[] {
  const before = repaired(changedPart(base, next), HARMLESS_KINDS).counts;
  if (before.size === 0) return [];
  const after = repaired(changedPart(next, base), HARMLESS_KINDS).counts;
  return [...before].filter(([kind, amount]) => amount > (after.get(kind) ?? 0)).map(([kind]) => kind);
}

function repairOf(kinds: readonly string[], doubts: readonly Doubt[]): DetailedChange {
  const id = idOf('detail', 'edited');
  return {
    id,
    level: 'info',
    operations: [],
    pointer: '#',
    message: [`document: errors fixed, as repair does (${kinds.join(', ')})`, ...lossesIn(doubts)].join('; '),
    path: [],
    fingerprint: fingerprintOf(id, ...kinds),
    resource: 'Document',
    milder: [],
  };
}

/** What changed from one document to the next. Where errors were fixed, it compares what the documents meant. */
export function changesSince(older: Document, newer: Document, compare = changesBetween): DetailedChange[] {
  // Under `paths.paths`, no operation would be compared.
  const [base, next] = [withPathsLifted(older), withPathsLifted(newer)];
  const written = compare(base, next);
  const kinds = written.some(({ level }) => level !== 'info') ? fixedKinds(base, next) : [];
  if (kinds.length === 0) return written;
  const skip = REPAIR_KINDS.filter((kind) => !kinds.includes(kind));
  const repair = repaired(base, skip);
  const meant = compare(repair.document, repaired(next, skip).document);

  // An error also goes when the part that had it is removed or replaced, and then it explains nothing.
  const verdictsOf = (changes: readonly DetailedChange[]): string[] =>
    changes.filter(({ level }) => level !== 'info').map(({ id, operations }) => `${id} ${operations.length}`);
  if (equal(verdictsOf(meant).sort(), verdictsOf(written).sort())) return written;
  // The files, and the entries with a former fingerprint, know a change as it is written.
  const asWritten = (change: DetailedChange): DetailedChange => {
    const { pointer, path, formerParts } =
      written.find(({ fingerprint }) => fingerprint === change.fingerprint) ??
      written.find((other) => other.id === change.id && other.pointer === change.pointer) ??
      change;
    return { ...change, pointer, path, formerParts };
  };
  return [...meant.map(asWritten), repairOf(kinds, repair.doubts)];
}

export const locatedIn = (file: DocumentFile, changes: readonly JudgedChange[]): Item[] =>
  changes
    .map((change) => ({ ...change, place: file.locate(change.path) }))
    .sort((a, b) => rankOf(a.level) - rankOf(b.level));

export const changeItems = (base: DocumentFile, next: DocumentFile, judge = new Judge(), output?: string): Item[] =>
  locatedIn(
    next,
    changesSince(base.document, next.document).map((change) => judge.judge(change, output)),
  );
