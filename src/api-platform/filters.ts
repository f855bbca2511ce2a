// Which fields a query parameter filters or sorts by. Only its name tells.

import { type Document, perDocument } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { type Operation, operationsOf, placedParameters } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { type Placed, placedAt, placedIn, schemaParts } from '../openapi/schemas/parts.js';
import { bareSpelling } from '../text/spelling.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import type { Path } from '../value/pointer.js';
import { pathKey } from '../value/pointer.js';
import { asDict, child, type Dict, equal, textOf } from '../value/value.js';
import { fieldNamed } from './envelopes.js';
import { type ApiClass, resourcesOf, type Variant } from './resources.js';

/** What the range and date filters put in brackets after a field. */
const OPERATOR = /^(gte?|lte?|ne|between|(strictly_)?(before|after))$/;
/** What stands before a field in brackets. */
const PREFIX = /^(order|sort|exists|filter|properties|fields)$/;
const PAGINATION = /^(page|itemsPerPage|pagination|partial)$|^page\[/;

export const isPagingParameter = (name: string): boolean => PAGINATION.test(name);

/** The same for all variants of a filter: `x`, `x[]` and `x[gt]` give `x`. */
export const withoutOperator = (name: string): string =>
  name.replace(/\[(\w*)\]$/, (suffix, inside: string) => (inside === '' || OPERATOR.test(inside) ? '' : suffix));

/** Many operations have the same parameters, so each name is taken apart once. */
const readingsOf = cached((name: string) => {
  const [head = '', ...rest] = name.split(/[[\],]+/);
  const bracketed = rest.filter((part) => part !== '' && !OPERATOR.test(part)).map((part) => part.split('.'));
  return {
    isPaging: PAGINATION.test(name),
    isPrefix: PREFIX.test(head),
    bracketed,
    all: [head.split('.'), ...bracketed],
  };
});

/** The fields that a parameter may be named after: `a.b`, `a.b[gte]` and `order[a.b]` all give `a`, `b`. */
export function fieldPathsIn(document: Document, parameter: Dict): readonly (readonly string[])[] {
  const { isPaging, isPrefix, bracketed, all } = readingsOf(textOf(parameter.name));
  if (isPaging) return [];
  const isSorting = (): boolean =>
    textsIn(resolve(document, parameter.schema)?.enum).some((value) => /^desc$/i.test(value));
  return bracketed.length > 0 && (isPrefix || isSorting()) ? bracketed : all;
}

const lastSegmentOf = ({ path }: Operation): string => path.replace(/\/?\.?\{[^}]*\}/g, '').replace(/.*\//, '');

/** The classes by their names, and by those of their routes, such as `people` for `Person`. */
const classesByName = perDocument((document) => {
  const resources = resourcesOf(document);
  const names = [
    ...resources.classes.map((owner) => ({ name: owner.name, owner })),
    ...operationsOf(document).map((operation) => ({
      name: lastSegmentOf(operation),
      owner: resources.classServedBy(operation),
    })),
  ];
  return groupBy(names, ({ name }) => bareSpelling(name));
});

/** A relation is mostly an IRI, and a list may have no schema. Then only a name, maybe in the plural, tells the resource. */
export function classesCalled(document: Document, word: string): ApiClass[] {
  const name = bareSpelling(word);
  const spellings = [name, name.replace(/s$/, ''), name.replace(/ies$/, 'y')];
  const found = spellings.flatMap((spelling) => classesByName(document).get(spelling) ?? []);
  return [...new Set(found.flatMap(({ owner }) => owner ?? []))];
}

const variantsOf = (classes: readonly ApiClass[]): Variant[] => classes.flatMap(({ variants }) => variants);

/** The variants that these schemas are, extend or list, and the parts that are written in place. */
function schemasBehind(document: Document, schemas: readonly Placed[]): { variants: Variant[]; inline: Placed[] } {
  const parts = schemas
    .flatMap((schema) => schemaParts(document, schema))
    .flatMap((part) => [part, ...schemaParts(document, placedAt(part, 'items'))]);
  const variantOf = ({ path }: Placed): Variant | undefined => {
    const variant = resourcesOf(document).variantAt(path);
    return variant?.path.length === path.length ? variant : undefined;
  };
  return {
    variants: [...new Set(parts.flatMap((part) => variantOf(part) ?? []))],
    inline: parts.filter((part) => !variantOf(part)),
  };
}

/** Where a field stands in these schemas and in those that they extend, or would stand. */
function placesIn(document: Document, schemas: readonly Placed[], field: string): Path[] {
  const { variants, inline } = schemasBehind(document, schemas);
  return [
    ...resourcesOf(document).placesOf(variants, field),
    ...inline.map(({ path }) => [...path, 'properties', field]),
  ];
}

const classesOf = (document: Document, schemas: readonly Placed[]): ApiClass[] => [
  ...new Set(schemasBehind(document, schemas).variants.map(({ owner }) => owner)),
];

/** What a relation of these schemas leads to. Any variant of their classes may be the one that embeds it. */
function relatedAs(document: Document, schemas: readonly Placed[], field: string): Placed[] {
  const declared = placesIn(document, [...schemas, ...variantsOf(classesOf(document, schemas))], field);
  return [...declared.map((path) => placedIn(document, path)), ...variantsOf(classesCalled(document, field))];
}

/** The places of each field along a field path. */
function placesAlong(document: Document, schemas: readonly Placed[], [field, ...deeper]: readonly string[]): Path[] {
  if (field === undefined) return [];
  const related = deeper.length > 0 ? relatedAs(document, schemas, field) : [];
  return [...placesIn(document, schemas, field), ...placesAlong(document, related, deeper)];
}

/** The resources behind what an operation returns. */
function resourcesBehind(document: Document, operation: Operation): ApiClass[] {
  const resources = resourcesOf(document);
  const returned = resources.returnedBy(operation);
  if (returned.length > 0)
    return [...new Set(returned.flatMap(({ owner }) => resources.classNamed(owner.resource) ?? []))];
  const owner = resources.classServedBy(operation);
  return owner ? [owner] : classesCalled(document, lastSegmentOf(operation));
}

/** What an operation's filters are about: what it returns, or else the resource behind that. */
function filteredVariants(document: Document, operation: Operation, field: string): readonly Variant[] {
  const resources = resourcesOf(document);
  const returned = resources.returnedBy(operation);
  if (resources.placesOf(returned, field).some((path) => document.at(path) !== undefined)) return returned;
  const others = resourcesBehind(document, operation).filter(
    (owner) => !returned.some((variant) => variant.owner === owner),
  );
  return [...returned, ...variantsOf(others)];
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

/** The parameters that name one of these fields. Laravel keys a filter by the column, so `cost_price` may name `costPrice`. */
export function filtersNaming(document: Document, names: ReadonlySet<string>): Filter[] {
  if (names.size === 0) return [];
  const bySpelling = new Map(Array.from(names, (name) => [bareSpelling(name), name]));
  const fieldFor = cached((word: string) => (names.has(word) ? word : (bySpelling.get(bareSpelling(word)) ?? word)));
  return [...queryParametersOf(document)].flatMap(([operation, parameters]) => {
    const placesOf = (fieldPath: readonly string[]): Path[] =>
      placesAlong(document, filteredVariants(document, operation, fieldPath[0] ?? ''), fieldPath);
    return parameters.flatMap(({ parameter, path }) =>
      fieldPathsIn(document, parameter)
        .filter((written) => written.some((word) => names.has(fieldFor(word))))
        .map((written) => {
          const places = placesOf(written);
          const isOtherField = (word: string): boolean =>
            places.some((place) => place.at(-1) === word && document.at(place) !== undefined);
          const meant = written.map((word) => (fieldFor(word) === word || isOtherField(word) ? word : fieldFor(word)));
          return { parameter: path, fields: equal(meant, written) ? places : placesOf(meant) };
        }),
    );
  });
}

/** The parameters that are about one of these properties. */
export function filtersOf(document: Document, properties: readonly Path[]): Path[] {
  const places = new Set(properties.map(pathKey));
  return filtersNaming(document, new Set(properties.map((path) => String(path.at(-1)))))
    .filter(({ fields }) => fields.some((path) => places.has(pathKey(path))))
    .map(({ parameter }) => parameter);
}

/** What API Platform itself reads, whatever the fields are. */
const BUILT_IN = /^(id|properties|fields|groups|include|order|sort|filter)$/;

/** A query parameter with a name that is no field of the classes that it is about. */
export interface StrayFilter {
  readonly parameter: Path;
  readonly name: string;
  readonly classes: readonly ApiClass[];
}

/** A Doctrine filter has the name of the PHP property, which differs from the field's after a `#[SerializedName]`. */
export function strayFilters(document: Document): StrayFilter[] {
  const resources = resourcesOf(document);
  const fieldsOf = cached(
    (owner: ApiClass) =>
      new Set(
        schemasBehind(document, owner.variants)
          .variants.flatMap(resources.parentSchemasOf)
          .flatMap((parentSchema) =>
            Object.keys(asDict(parentSchema.value.properties)).map((key) =>
              bareSpelling(fieldNamed(parentSchema, key)),
            ),
          ),
      ),
  );
  /** The classes that lack a field on the way, if any do. */
  const missAlong = (
    classes: readonly ApiClass[],
    [field, ...deeper]: readonly string[],
  ): readonly ApiClass[] | undefined => {
    if (field === undefined || BUILT_IN.test(field)) return undefined;
    if (!classes.some((owner) => fieldsOf(owner).has(bareSpelling(field)))) return classes;
    return deeper.length > 0
      ? missAlong(classesOf(document, relatedAs(document, variantsOf(classes), field)), deeper)
      : undefined;
  };
  return [...queryParametersOf(document)].flatMap(([operation, parameters]) => {
    const classes = [
      ...new Set([
        ...resources.returnedBy(operation).map(({ owner }) => owner),
        ...resourcesBehind(document, operation),
      ]),
    ];
    return parameters.flatMap(({ parameter, path }) => {
      const misses = fieldPathsIn(document, parameter).map((fieldPath) => missAlong(classes, fieldPath));
      const miss = misses.every(Boolean) ? misses.at(-1) : undefined;
      return miss ? [{ classes: miss, parameter: path, name: textOf(parameter.name) }] : [];
    });
  });
}

/** API Platform lists one filter as both `x` and `x[]`. This is the same for both. */
export const filterNameOf = (parameter: Dict | undefined): string | undefined =>
  child(parameter, 'in') === 'query' ? textOf(parameter?.name).replace(/\[\]$/, '') : undefined;
