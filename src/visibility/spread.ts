// What a mark implies: the same field in the other variants of its class, that field's filters, and a filter's twin.

import { filterNameOf, filtersNaming, queryParametersOf } from '../api-platform/filters.js';
import { type ClassField, resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import type { MarkSource } from '../openapi/marks/marks.js';
import { type Mark, Marks, nameAt } from '../openapi/marks/marks.js';
import { schemaParts } from '../openapi/schemas/parts.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { child } from '../value/value.js';

function addTwins(document: Document, marks: Marks): void {
  for (const filters of queryParametersOf(document).values()) {
    for (const filter of filters) {
      for (const mark of schemaParts(document, filter).flatMap(({ path }) => marks.at(path))) {
        for (const { parameter, path } of filters) {
          const hasOwnMark = [parameter, parameter.schema].some((node) => child(node, mark.key) !== undefined);
          if (filterNameOf(parameter) === filterNameOf(filter.parameter) && !hasOwnMark) marks.add({ ...mark, path });
        }
      }
    }
  }
}

function sourceOf(document: Document, path: Path, field: ClassField | undefined): MarkSource {
  if (field) return { kind: 'field', name: [field.owner.name, ...field.fieldPath, field.name].join('.') };
  return typeAt(path) === 'Parameter'
    ? { kind: 'parameter', name: nameAt(document, path) }
    : { kind: 'part', name: pointerTo(path) };
}

/** The marks with all that they imply in a document. */
export function spread(document: Document, seeds: readonly Mark[]): Marks {
  const marks = new Marks();
  const fieldNames = new Set<string>();
  for (const seed of seeds) {
    if (marks.has(seed)) continue;
    const isOnProperty = isProperty(seed.path);
    const field = isOnProperty ? resourcesOf(document).fieldAt(seed.path) : undefined;
    const mark = seed.source === undefined ? { ...seed, source: sourceOf(document, seed.path, field) } : seed;
    marks.add(mark);
    if (isOnProperty) fieldNames.add(field?.name ?? String(seed.path.at(-1)));
    if (!field || seed.isLocal) continue;
    for (const path of resourcesOf(document).placesOf(field.owner.variants, field.name, field.fieldPath))
      marks.add({ ...mark, path });
  }
  for (const { parameter, fields } of filtersNaming(document, fieldNames))
    for (const mark of fields.flatMap((path) => marks.at(path))) marks.add({ ...mark, path: parameter });
  if (marks.all.some(({ path }) => typeAt(path) === 'Parameter')) addTwins(document, marks);
  return marks;
}
