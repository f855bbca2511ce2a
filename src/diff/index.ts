import type { Document } from '../openapi/document.js';
import { asDict } from '../value/value.js';
import type { DetailedChange } from './change.js';
import { changesIn } from './changes.js';
import { Cursor } from './cursor.js';
import { OperationComparison } from './operations.js';
import { compareRemainder } from './remainder.js';
import { SchemaComparison } from './schemas/comparison.js';
import { Scope, type ScopedDifference } from './scope.js';
import { Unchanged } from './unchanged.js';

function compare(baseDocument: Document, nextDocument: Document, followsRenames: boolean): DetailedChange[] {
  const base = Cursor.rootOf(baseDocument);
  const next = Cursor.rootOf(nextDocument);
  const differences: ScopedDifference[] = [];
  const unchanged = new Unchanged(baseDocument, nextDocument);
  const schemas = new SchemaComparison(unchanged, [baseDocument, nextDocument]);
  const operations = new OperationComparison(schemas.add, unchanged);
  operations.compareAll(
    base.at('paths'),
    next.at('paths'),
    (label) => new Scope(differences, 'request', label, { followsRenames }),
  );
  // The API sends a webhook's request, and its client answers.
  operations.compareAll(
    webhooksOf(base),
    webhooksOf(next),
    (label) => new Scope(differences, 'response', label, { followsRenames }),
  );
  schemas.run(differences);
  compareRemainder(base, next, schemas, new Scope(differences, 'none'));
  schemas.run(differences);
  return changesIn(differences, baseDocument, nextDocument);
}

/** What changed from one document to the next, breaking changes first. */
export const changesBetween = (base: Document, next: Document): DetailedChange[] => compare(base, next, false);

/** For a changelog: what was renamed or moved is one change, and what changed inside it is found too. */
export const changesWithRenames = (base: Document, next: Document): DetailedChange[] => compare(base, next, true);

/** It is the same to a client whether they stand under `webhooks` or `x-webhooks`. */
function webhooksOf(root: Cursor): Cursor {
  const [standard, extension] = [root.at('webhooks'), root.at('x-webhooks')];
  return new Cursor(
    root.document,
    { ...asDict(extension.value), ...asDict(standard.value) },
    (standard.exists ? standard : extension).path,
    root.subject,
  );
}
