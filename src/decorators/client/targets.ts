// Which resource a relation leads to. The export does not say, so another variant or the name of the field must tell.

import { isFormatBase } from '../../api-platform/envelopes.js';
import { resourcesOf } from '../../api-platform/resources.js';
import { basePathOf, iriTemplateOf, itemOperationsOf, SAMPLE_IDS } from '../../api-platform/sample-iris.js';
import type { ClassName } from '../../api-platform/schema-names.js';
import { type Document, perDocument } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { type Operation, placedParameters } from '../../openapi/operations/operations.js';
import { resolve } from '../../openapi/references/resolve.js';
import { type Placed, placedAt, placedIn, schemaParts } from '../../openapi/schemas/parts.js';
import { capitalizedWordsOf } from '../../text/identifiers.js';
import { groupBy } from '../../value/group-by.js';
import { textOf } from '../../value/value.js';
import { isVariable } from '../rename-operations/names.js';
import { sortedByRanks } from './names.js';
import { segmentsOf } from './paths.js';
import { singular, stemOf } from './words.js';

/** Both are made of the route alone, so that they reveal nothing while the route is published. */
export interface Target {
  readonly noun: string;
  readonly iri: string;
}

const resourcesByStem = perDocument((document) => {
  const names = resourcesOf(document).classes.map(({ resource }) => resource);
  return new Map(names.map((name) => [stemOf(name), name]));
});

/** The places of a field in the variants of a class, and of the resource that it belongs to. */
function declarationsOf(document: Document, { name, resource }: ClassName, field: string): Placed[] {
  const resources = resourcesOf(document);
  const variants = [...new Set([name, resource])].flatMap((one) => resources.classNamed(one)?.variants ?? []);
  return resources
    .placesOf(variants, field)
    .map((path) => placedIn(document, path))
    .filter(({ value }) => value !== undefined);
}

function embeddedResources(document: Document, owner: ClassName, field: string): Set<string> {
  const named = declarationsOf(document, owner, field)
    .flatMap((property) => schemaParts(document, property))
    .flatMap((part) => (part.value.items ? schemaParts(document, placedAt(part, 'items')) : [part]))
    .filter(({ path, value }) => path.length === 3 && !isFormatBase(String(path[2])) && value.enum === undefined);
  return new Set(named.flatMap(({ path }) => resourcesOf(document).variantAt(path)?.owner.resource ?? []));
}

/** The surest evidence first. Nothing, if the document does not tell. */
export function relatedResourceOf(document: Document, owner: ClassName, field: string): string | undefined {
  const [embedded, ...others] = embeddedResources(document, owner, field);
  if (embedded !== undefined) return others.length === 0 ? embedded : undefined;
  // An order's `lines` are order lines, and a `billingAddress` is an address.
  const words = capitalizedWordsOf(field);
  const names = [owner.resource + field, ...words.map((_, index) => words.slice(index).join(''))];
  const named = names.map((name) => resourcesByStem(document).get(stemOf(name))).find(Boolean);
  const isTree = ['parent', 'children'].includes(field) && declarationsOf(document, owner, 'parent').length > 0;
  return named ?? (isTree ? owner.resource : undefined);
}

const nounSegmentOf = (operation: Operation): string =>
  segmentsOf(operation.path).findLast((segment) => !isVariable(segment) && !/^by[-_A-Z]/.test(segment)) ?? '';

/** For each resource, the operations that read one item of it, the likeliest to give its IRI first. */
const itemOperationsByResource = perDocument((document) => {
  const resourceOf = (operation: Operation): string => resourcesOf(document).classServedBy(operation)?.resource ?? '';
  const isList = (operation: Operation): boolean =>
    resourcesOf(document)
      .returnedBy(operation)
      .some(({ uses }) => uses.some((use) => use.operation === operation && use.role === 'member'));
  const items = itemOperationsOf(document).filter((operation) => nounSegmentOf(operation) !== '' && !isList(operation));
  const ranked = sortedByRanks(items, (operation) => [
    Number(stemOf(nounSegmentOf(operation)) !== stemOf(resourceOf(operation))),
    segmentsOf(operation.path).length,
  ]);
  return groupBy(ranked, resourceOf);
});

/** A path variable is exported as a string, so the field of its name says more about it. */
function sampleIdOf(document: Document, operation: Operation, resource: string, variable: string): string {
  const parameter = placedParameters(document, operation)
    .map(({ value }) => resolve(document, value))
    .find((one) => one?.in === 'path' && one.name === variable);
  const fields = declarationsOf(document, { name: resource, resource }, variable).map(({ value }) => value);
  const schemas = [...fields, parameter?.schema].map((schema) => resolve(document, schema) ?? {});
  const kinds = [
    ...schemas.map(({ format }) => textOf(format)),
    variable.toLowerCase(),
    ...(/(^i|I|_i)d$/.test(variable) ? ['integer'] : schemas.flatMap(({ type }) => textsIn(type))),
    'string',
  ];
  return kinds.map((kind) => SAMPLE_IDS.get(kind)).find(Boolean) as string;
}

/** Nothing for a resource that has no route of its own in this document. */
export function targetIn(document: Document, resource: string): Target | undefined {
  const [operation] = itemOperationsByResource(document).get(resource) ?? [];
  if (!operation) return undefined;
  const route = iriTemplateOf(operation).replace(/\{([^}]*)\}/g, (_, variable: string) =>
    sampleIdOf(document, operation, resource, variable),
  );
  return { noun: singular(nounSegmentOf(operation), [resource]), iri: basePathOf(document) + route };
}
