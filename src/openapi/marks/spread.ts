// What a mark implies: the same field in the other variants of its class, that field's filters, and a filter's twin.

import { type Path, pathKey } from '../../value/pointer.js';
import { child, type Dict, fingerprint } from '../../value/value.js';
import { filterNameOf, filtersNaming } from '../api-platform/filters.js';
import { resourcesOf } from '../api-platform/resources.js';
import { isProperty, typeAt } from '../grammar/node-types.js';
import { operationsOf, placedParameters } from '../operations/operations.js';
import { resolve } from '../references/resolve.js';
import { schemaParts } from '../schemas/parts.js';
import type { Mark } from './marks.js';

/** Marks by their place, each key and value once. */
export class Marks {
  private readonly byPlace = new Map<string, Mark[]>();

  constructor(marks: Iterable<Mark> = []) {
    for (const mark of marks) this.add(mark);
  }

  at(path: Path): readonly Mark[] {
    return this.byPlace.get(pathKey(path)) ?? [];
  }

  has({ path, key, value }: Mark): boolean {
    return this.at(path).some((other) => other.key === key && fingerprint(other.value) === fingerprint(value));
  }

  add(mark: Mark): void {
    if (!this.has(mark)) this.byPlace.set(pathKey(mark.path), [...this.at(mark.path), mark]);
  }

  get all(): Mark[] {
    return [...this.byPlace.values()].flat();
  }
}

function addTwins(document: Dict, marks: Marks): void {
  for (const operation of operationsOf(document)) {
    const filters = placedParameters(document, operation).map((written) => {
      const parameter = resolve(document, written.value);
      return { ...written, parameter, name: filterNameOf(parameter) };
    });
    for (const filter of filters.filter(({ name }) => name !== undefined)) {
      for (const mark of schemaParts(document, filter).flatMap(({ path }) => marks.at(path))) {
        for (const { name, parameter, path } of filters) {
          const hasOwnMark = [parameter, parameter?.schema].some((node) => child(node, mark.key) !== undefined);
          if (name === filter.name && !hasOwnMark) marks.add({ ...mark, path });
        }
      }
    }
  }
}

export function spread(document: Dict, seeds: readonly Mark[]): Marks {
  const marks = new Marks();
  const fieldNames = new Set<string>();
  for (const seed of seeds) {
    if (marks.has(seed)) continue;
    const field = isProperty(seed.path) ? resourcesOf(document).fieldAt(seed.path) : undefined;
    const isFirstSeen = field && seed.source.startsWith('#');
    const mark = isFirstSeen ? { ...seed, source: [field.owner.name, ...field.way, field.name].join('.') } : seed;
    marks.add(mark);
    if (isProperty(seed.path)) fieldNames.add(field?.name ?? String(seed.path.at(-1)));
    if (!field || seed.isLocal) continue;
    for (const path of resourcesOf(document).placesOf(field.owner.variants, field.name, field.way))
      marks.add({ ...mark, path });
  }
  for (const { parameter, fields } of filtersNaming(document, fieldNames))
    for (const mark of fields.flatMap((path) => marks.at(path))) marks.add({ ...mark, path: parameter });
  if (marks.all.some(({ path }) => typeAt(path) === 'Parameter')) addTwins(document, marks);
  return marks;
}
