// What a mark implies: the same field in the other variants of its class, that field's filters, and a filter's twin.

import { PathMap } from '../../value/path-tree.js';
import { type Path, pointerTo } from '../../value/pointer.js';
import { child, equal } from '../../value/value.js';
import { filterNameOf, filtersNaming, queryParametersOf } from '../api-platform/filters.js';
import { type ClassField, resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../document.js';
import { isProperty, typeAt } from '../grammar/node-types.js';
import { schemaParts } from '../schemas/parts.js';
import { type Mark, nameAt } from './marks.js';

/** Marks by their place, each key and value once. */
export class Marks {
  readonly all: Mark[] = [];
  private readonly byPlace = new PathMap<Mark>();

  constructor(marks: Iterable<Mark> = []) {
    for (const mark of marks) this.add(mark);
  }

  at(path: Path): readonly Mark[] {
    return this.byPlace.at(path);
  }

  has({ path, key, value }: Mark): boolean {
    return this.at(path).some((other) => other.key === key && equal(other.value, value));
  }

  add(mark: Mark): void {
    if (this.has(mark)) return;
    this.byPlace.add(mark.path, mark);
    this.all.push(mark);
  }
}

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

function sourceOf(document: Document, path: Path, field: ClassField | undefined): string {
  if (field) return [field.owner.name, ...field.way, field.name].join('.');
  return typeAt(path) === 'Parameter' ? `the parameter ${nameAt(document, path)}` : pointerTo(path);
}

function addImplied(document: Document, marks: Marks, seeds: readonly Mark[]): void {
  const fieldNames = new Set<string>();
  const size = marks.all.length;
  for (const seed of seeds) {
    if (marks.has(seed)) continue;
    const isOnProperty = isProperty(seed.path);
    const field = isOnProperty ? resourcesOf(document).fieldAt(seed.path) : undefined;
    const mark = seed.source === undefined ? { ...seed, source: sourceOf(document, seed.path, field) } : seed;
    marks.add(mark);
    if (isOnProperty) fieldNames.add(field?.name ?? String(seed.path.at(-1)));
    if (!field || seed.isLocal) continue;
    for (const path of resourcesOf(document).placesOf(field.owner.variants, field.name, field.way))
      marks.add({ ...mark, path });
  }
  for (const { parameter, fields } of filtersNaming(document, fieldNames))
    for (const mark of fields.flatMap((path) => marks.at(path))) marks.add({ ...mark, path: parameter });
  if (marks.all.length > size && marks.all.some(({ path }) => typeAt(path) === 'Parameter')) addTwins(document, marks);
}

/** The written marks go first, so a mark stays `isCarried` only where the document itself does not imply it. */
export function spread(document: Document, written: readonly Mark[], carried: readonly Mark[]): Marks {
  const marks = new Marks();
  addImplied(document, marks, written);
  addImplied(document, marks, carried);
  return marks;
}
