import { type Document, perDocument, perPart } from '../openapi/document.js';
import type { NodeType } from '../openapi/grammar/node-types.js';
import { isBelowBodies, SKIP, walk } from '../openapi/grammar/walk.js';
import { audiencesOf, endpointsOf, operationsOf } from '../openapi/operations/operations.js';
import { parametersOf } from '../openapi/operations/parameters.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { unusedComponents } from '../openapi/references/usage.js';
import { cached } from '../value/memo.js';
import { asDict, child, isDict, keysOf, textOf, type Value } from '../value/value.js';
import { AUDIENCES_BY } from './audiences.js';
import { bodiesOf } from './bodies.js';
import { essenceOf, FORMATS } from './formats.js';
import { resourceOperationsOf } from './negotiation.js';

export interface Counts {
  readonly paths: number;
  /** Those of webhooks included. */
  readonly operations: number;
  readonly webhooks: number;
  readonly schemas: number;
}

export interface Overview {
  readonly openapi: string;
  readonly title: string;
  readonly version: string;
  readonly counts: Counts;
  readonly formats: string[];
  readonly mediaTypes: string[];
  readonly tags: { readonly name: string; readonly operations: number }[];
  readonly untagged: number;
  readonly unusedSchemas: string[];
}

export const countsOf = perDocument((document): Counts => {
  const endpoints = endpointsOf(document);
  const paths = endpoints.filter(({ section }) => section === 'paths').length;
  return {
    paths,
    operations: operationsOf(document).length,
    webhooks: endpoints.length - paths,
    schemas: keysOf(sectionOf(document, 'schemas')).length,
  };
});

/** The properties of a part's schemas, at any depth. */
const fieldCounterFor = cached((rootType: NodeType) =>
  perPart((part: Value) => {
    const counted = { fields: 0 };
    walk(part, rootType, ({ properties }, type) => {
      if (type === 'Schema' && isDict(properties)) counted.fields += keysOf(properties).length;
    });
    return counted;
  }),
);

/** A field counts once for each schema that has it, and a parameter once for each operation. */
export const sizeOf = perDocument((document) => {
  const operations = operationsOf(document);
  const fieldsIn = (type: NodeType, parts: readonly Value[]): number =>
    parts.reduce<number>((sum, part) => sum + fieldCounterFor(type)(document, part).fields, 0);
  return {
    ...countsOf(document),
    fields:
      fieldsIn('Schema', Object.values(sectionOf(document, 'schemas'))) +
      fieldsIn(
        'Operation',
        operations.map(({ node }) => node),
      ),
    parameters: operations.reduce(
      (sum, { item, node }) => sum + parametersOf(item).length + parametersOf(node).length,
      0,
    ),
  };
});

/** The media types of all requests and responses. */
export function mediaTypesOf(document: Document): string[] {
  const mediaTypes = new Set<string>();
  document.walk((node, type) => {
    if (type !== 'RequestBody' && type !== 'Response') return isBelowBodies(type) && SKIP;
    for (const mediaType of keysOf(asDict(node.content))) mediaTypes.add(mediaType);
    return SKIP;
  });
  return [...new Set([...mediaTypes].map(essenceOf))].sort();
}

export function overviewOf(document: Document): Overview {
  const mediaTypes = mediaTypesOf(document);
  return {
    openapi: textOf(document.root.openapi),
    title: textOf(child(document.root.info, 'title')),
    version: textOf(child(document.root.info, 'version')),
    counts: countsOf(document),
    formats: [...FORMATS].filter(([, mediaType]) => mediaTypes.includes(mediaType)).map(([format]) => format),
    mediaTypes,
    tags: [...AUDIENCES_BY.marker.in(document)].map(([name, { length }]) => ({ name, operations: length })),
    untagged: operationsOf(document).filter((operation) => audiencesOf(operation).length === 0).length,
    unusedSchemas: unusedComponents(document)
      .filter(({ section }) => section === 'schemas')
      .map(({ name }) => name),
  };
}

/** The media types in which resources are sent or returned. Errors and the login come in JSON whatever the API's formats are. */
export function resourceMediaTypesOf(document: Document): Set<string> {
  const offers = resourceOperationsOf(document)
    .flatMap((operation) => bodiesOf(document, operation))
    .flatMap((body) => body.offers);
  return new Set(offers.map(({ mediaType }) => essenceOf(mediaType)));
}
