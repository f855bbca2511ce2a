// Which fields a query parameter filters or sorts by. Only its name tells.

import { bareSpelling } from '../../text/spelling.js';
import { groupBy } from '../../value/group-by.js';
import type { Path } from '../../value/pointer.js';
import { child, type Dict, textOf } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { type Operation, operationsOf, placedParameters } from '../operations/operations.js';
import { textsIn } from '../references/references.js';
import { resolve } from '../references/resolve.js';
import { type Placed, placedAt, placedIn, schemaParts } from '../schemas/parts.js';
import { resourcesOf, type Variant } from './resources.js';

/** What the range and date filters put in brackets after a field. */
const OPERATOR = /^(gte?|lte?|between|(strictly_)?(before|after))$/;
/** What stands before a field in brackets. */
const PREFIX = /^(order|sort|exists|filter|properties|fields)$/;
const PAGINATION = /^(page|itemsPerPage|pagination|partial)$|^page\[/;

/** The fields that a parameter may be named after: `a.b`, `a.b[gte]` and `order[a.b]` all give `a`, `b`. */
function waysIn(document: Document, parameter: Dict): string[][] {
  const name = textOf(parameter.name);
  if (PAGINATION.test(name)) return [];
  const [head = '', ...rest] = name.split(/[[\],]+/);
  const bracketed = rest.filter((part) => part !== '' && !OPERATOR.test(part));
  const isSorting = textsIn(resolve(document, parameter.schema)?.enum).some((value) => /^desc$/i.test(value));
  const isPrefix = bracketed.length > 0 && (PREFIX.test(head) || isSorting);
  return (isPrefix ? bracketed : [head, ...bracketed]).map((part) => part.split('.'));
}

/** The classes by their names, and by those of their routes, such as `people` for `Person`. */
const classesByName = perDocument((document) => {
  const resources = resourcesOf(document);
  const lastSegmentOf = ({ path }: Operation): string => path.replace(/\/?\.?\{[^}]*\}/g, '').replace(/.*\//, '');
  const names = [
    ...resources.classes.map((owner) => ({ name: owner.name, owner })),
    ...operationsOf(document).map((operation) => ({
      name: lastSegmentOf(operation),
      owner: resources.classOf(operation),
    })),
  ];
  return groupBy(names, ({ name }) => bareSpelling(name));
});

/** A relation is mostly an IRI, so only its name tells its resource. */
function variantsRelatedAs(document: Document, field: string): Variant[] {
  const name = bareSpelling(field);
  const spellings = [name, name.replace(/s$/, ''), name.replace(/ies$/, 'y')];
  const owners = spellings.flatMap((spelling) => classesByName(document).get(spelling) ?? []).map(({ owner }) => owner);
  return [...new Set(owners)].flatMap((owner) => owner?.variants ?? []);
}

/** The places of each field along a way, in these variants and in the schemas that they extend. */
function placesAlong(document: Document, start: readonly Placed[], [field, ...deeper]: readonly string[]): Path[] {
  if (field === undefined) return [];
  const resources = resourcesOf(document);
  const parts = start
    .flatMap((schema) => schemaParts(document, schema))
    .flatMap((part) => [part, ...schemaParts(document, placedAt(part, 'items'))]);
  const places = parts.flatMap(({ path }) => {
    const variant = resources.variantAt(path);
    return variant?.path.length === path.length
      ? resources.placesOf([variant], field)
      : [[...path, 'properties', field]];
  });
  const related = deeper.length > 0 ? variantsRelatedAs(document, field) : [];
  const declared = places.map((path) => placedIn(document, path));
  return [...places, ...placesAlong(document, [...declared, ...related], deeper)];
}

/** What an operation's filters are about: what it returns, or else the resource behind that. */
function filteredVariants(document: Document, operation: Operation, field: string): readonly Variant[] {
  const resources = resourcesOf(document);
  const returned = resources.returnedBy(operation);
  if (resources.placesOf(returned, field).some((path) => document.at(path) !== undefined)) return returned;
  const behind =
    returned.length > 0
      ? returned.map(({ owner }) => resources.classNamed(owner.resource))
      : [resources.classOf(operation)];
  const others = behind.filter((owner) => !returned.some((variant) => variant.owner === owner));
  return [...returned, ...others.flatMap((owner) => owner?.variants ?? [])];
}

export interface Filter {
  readonly parameter: Path;
  /** Where the fields that it names stand, or would stand. */
  readonly fields: readonly Path[];
}

interface QueryParameter extends Placed {
  /** Its `$ref` followed. */
  readonly parameter: Dict;
}

/** The operations that have query parameters, each with those. */
export const queryParametersOf = perDocument((document) => {
  const found = new Map<Operation, QueryParameter[]>();
  for (const operation of operationsOf(document)) {
    const parameters = placedParameters(document, operation).flatMap(({ value, path }) => {
      const parameter = resolve(document, value);
      return parameter?.in === 'query' ? [{ value, path, parameter }] : [];
    });
    if (parameters.length > 0) found.set(operation, parameters);
  }
  return found;
});

/** The parameters that name one of these fields. */
export function filtersNaming(document: Document, names: ReadonlySet<string>): Filter[] {
  if (names.size === 0) return [];
  return [...queryParametersOf(document)].flatMap(([operation, parameters]) =>
    parameters.flatMap(({ parameter, path }) =>
      waysIn(document, parameter)
        .filter((way) => way.some((field) => names.has(field)))
        .map((way) => ({
          parameter: path,
          fields: placesAlong(document, filteredVariants(document, operation, way[0] ?? ''), way),
        })),
    ),
  );
}

/** API Platform lists one filter as both `x` and `x[]`. This is the same for both. */
export const filterNameOf = (parameter: Dict | undefined): string | undefined =>
  child(parameter, 'in') === 'query' ? textOf(parameter?.name).replace(/\[\]$/, '') : undefined;
