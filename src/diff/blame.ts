// When a `$ref` leads to another schema than before, the two schemas differ, but neither has changed: the reference has.

import { classOf } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { referredName, sectionOf } from '../openapi/references/resolve.js';
import { inlineParts, schemaParts } from '../openapi/schemas/parts.js';
import { child, equal } from '../value/value.js';
import type { Cursor } from './cursor.js';
import { below, type Subject } from './subject.js';

export interface Blame {
  /** The place of the reference that changed. */
  readonly site: Cursor;
  /** For each schema behind it, by name, what the reader knows that schema as from there. */
  readonly subjects: ReadonlyMap<string, Subject>;
}

/** The same place as it is seen from the reference, if it lies in a schema behind that. */
export function blamed(place: Cursor, blame: Blame | undefined): Cursor {
  const subject = blame?.subjects.get(place.schemaName ?? '');
  return blame && subject ? blame.site.named(below(subject, ...place.subject.fieldPath)) : place;
}

/** The names of the schemas that these refer to themselves. */
const namesIn = (schemas: readonly Cursor[]): string[] =>
  schemas.flatMap((schema) => inlineParts(schema).flatMap(({ value }) => referredName(schema.document, value) ?? []));

/** The names of all the schemas that these are made of. */
const partNamesIn = (schemas: readonly Cursor[]): string[] =>
  schemas
    .flatMap((schema) => schemaParts(schema.document, schema))
    .flatMap(({ path }) => (path[1] === 'schemas' && path.length === 3 ? [String(path[2])] : []));

const inOneOnly = (these: readonly string[], those: readonly string[]): string[] =>
  [...these, ...those].filter((name) => these.includes(name) !== those.includes(name));

/** The schemas that a changed reference has swapped. None if its target was only renamed. */
function swappedSchemas(base: readonly Cursor[], next: readonly Cursor[], documents: readonly Document[]): string[] {
  const [olds, news] = [namesIn(base), namesIn(next)];
  const isInBoth = (name: string): boolean =>
    documents.every((document) => child(sectionOf(document, 'schemas'), name) !== undefined);
  // A body that shows other serialization groups of its class reads best under the name of that class.
  const isField = next[0]?.subject.kind === 'class';
  const isOtherClass = olds.length > 0 && news.length > 0 && !equal(olds.map(classOf), news.map(classOf));
  const isSwapped = (isField || isOtherClass) && inOneOnly(olds, news).some(isInBoth);
  return isSwapped ? inOneOnly(partNamesIn(base), partNamesIn(next)) : [];
}

/** What to blame for the differences of two schemas. `outer` is the blame of the schemas that hold them. */
export function blameFor(
  base: readonly Cursor[],
  next: readonly Cursor[],
  outer: Blame | undefined,
  documents: readonly Document[],
): Blame | undefined {
  const isInside = [...base, ...next].some(({ schemaName = '' }) => outer?.subjects.has(schemaName));
  const inherited = isInside ? outer : undefined;
  const swapped = swappedSchemas(base, next, documents);
  if (swapped.length === 0) return inherited;
  const site = blamed(next[0] as Cursor, inherited);
  const subjects = new Map(inherited?.subjects);
  for (const name of swapped) subjects.set(name, site.subject);
  return { site, subjects };
}
