// Which resource a relation leads to. The export gives every IRI the same example, so the routes have to tell.

import pluralize from 'pluralize';
import { type Document, perDocument } from '../openapi/document.js';
import { type Operation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { variablesIn } from '../openapi/operations/path-templates.js';
import { placedAt, placedIn, schemaParts } from '../openapi/schemas/parts.js';
import { capitalizedWordsOf } from '../text/identifiers.js';
import { bareSpelling } from '../text/spelling.js';
import type { Path } from '../value/pointer.js';
import type { Dict, Value } from '../value/value.js';
import { IRI } from './relations.js';
import { type ApiClass, resourcesOf } from './resources.js';

/** Where the items of a resource are. */
export interface ItemRoute {
  readonly resource: string;
  /** The template of their IRIs. */
  readonly path: string;
  readonly operation: Operation;
}

export const isIri = ({ format }: Dict): boolean => format === IRI.format;

/** What API Platform writes where the project gave no example. The server refuses it as an IRI. */
export const isStockExample = (example: Value | undefined): boolean => example === 'https://example.com/';

export const withoutFormatSuffix = (path: string): string => path.replace(/\.\{_format\}$/, '');

const spellingOf = (name: string): string => bareSpelling(pluralize.singular(name));

/** An item's own GET gives its IRI. Where an audience has only the list, the items are below that. */
function routeOf(document: Document, operation: Operation): ItemRoute | undefined {
  const resources = resourcesOf(document);
  const path = withoutFormatSuffix(operation.path);
  const resource = resources.classServedBy(operation)?.resource ?? tagsOf(operation)[0];
  if (!resource || operation.section !== 'paths') return undefined;
  if (path.endsWith('}')) return { resource, path, operation };
  const isList = resources
    .returnedBy(operation)
    .some(({ uses }) => uses.some((use) => use.operation === operation && use.role === 'member'));
  return isList && !path.includes('{') ? { resource, path: `${path}/{id}`, operation } : undefined;
}

/** By the singular of the resource's name, and of the last word of its path. */
const routesByName = perDocument((document) => {
  const distance = ({ path, operation }: ItemRoute): number =>
    (operation.path.endsWith('}') ? 0 : 100) + variablesIn(path).length * 2 + Number(operation.method !== 'get');
  const routes = operationsOf(document)
    .flatMap((operation) => routeOf(document, operation) ?? [])
    .sort((a, b) => distance(a) - distance(b));
  const names = [
    ...routes.map((route) => [route.resource, route] as const),
    ...routes.map((route) => [route.path.split('/').at(-2) ?? '', route] as const),
  ];
  // Of two entries with one key, a map keeps the later.
  return new Map(names.reverse().map(([name, route]) => [spellingOf(name), route]));
});

/** The classes that some variant embeds in this field. */
function embeddedIn(document: Document, owner: ApiClass, field: string): string[] {
  const resources = resourcesOf(document);
  return resources
    .placesOf(owner.variants, field)
    .flatMap((path) => schemaParts(document, placedIn(document, path)))
    .flatMap((part) => [part, ...schemaParts(document, placedAt(part, 'items'))])
    .flatMap(({ path }) => (path.length === 3 ? (resources.classBehind(String(path[2]))?.resource ?? []) : []));
}

/** The route of the resource that the property at this place refers to, if the document tells. */
export function relatedRoute(document: Document, property: Path): ItemRoute | undefined {
  const owner = resourcesOf(document).variantAt(property)?.owner;
  const field = String(property.at(-1));
  const words = capitalizedWordsOf(field.replace(/(?<=.)_?(Iri|Id)s?$/, ''));
  const guesses = {
    embeddedElsewhere: owner ? embeddedIn(document, owner, field) : [],
    namedAfterIt: [words.join('')],
    namedAfterItsOwner: owner ? [owner.resource + words.join('')] : [],
    namedWithAQualifier: words.slice(1).map((_, index) => words.slice(index + 1).join('')),
    partOfATree: owner && /^(parent|children)$/.test(field) ? [owner.resource] : [],
  };
  return Object.values(guesses)
    .flat()
    .flatMap((name) => routesByName(document).get(spellingOf(name)) ?? [])[0];
}

const readersByPath = perDocument(
  (document) =>
    new Map(
      operationsOf(document)
        .filter(({ method }) => method === 'get')
        .map((operation) => [withoutFormatSuffix(operation.path), operation]),
    ),
);

/** The operation that reads the item which a variable names: `GET /orders/{id}` for `/orders/{id}/pay`. */
export const itemReaderOf = (document: Document, path: string, variable: string): Operation | undefined =>
  readersByPath(document).get(`${path.split(`{${variable}}`)[0]}{${variable}}`);

/** The schemas of the field that a variable of this operation's path stands for. */
export function identifierSchemas(document: Document, operation: Operation, variable: string): Path[] {
  const resources = resourcesOf(document);
  const [, other] = /^(.+?)(?:Id|_id)$/.exec(variable) ?? [];
  const route = other === undefined ? undefined : routesByName(document).get(spellingOf(other));
  const variants = resources.classServedBy(route?.operation ?? operation)?.variants ?? [];
  return resources.placesOf(variants, route ? 'id' : variable).filter((path) => document.at(path) !== undefined);
}
