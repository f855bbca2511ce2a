import { type Document, perDocument } from '../openapi/document.js';
import { audiencesOf, type Operation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { groupBy } from '../value/group-by.js';

/** A way to tell who an operation is for. */
interface Audiences {
  of(operation: Operation): string[];
  /** The operations of each audience, in the order of the names. */
  in(document: Document): ReadonlyMap<string, readonly Operation[]>;
}

function audiences(namesOf: Audiences['of']): Audiences {
  const grouped = (document: Document): Map<string, Operation[]> => {
    const uses = operationsOf(document).flatMap((operation) =>
      [...new Set(namesOf(operation))].map((name) => ({ name, operation })),
    );
    const groups = [...groupBy(uses, ({ name }) => name)].sort(([a], [b]) => (a < b ? -1 : 1));
    return new Map(groups.map(([name, group]) => [name, group.map(({ operation }) => operation)]));
  };
  return { of: namesOf, in: perDocument(grouped) };
}

export const AUDIENCES_BY = { marker: audiences(audiencesOf), tags: audiences(tagsOf) };
