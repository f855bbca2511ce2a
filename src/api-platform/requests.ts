// How a request has to be written for the server to read it, where the export leaves a choice or is wrong.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import type { Operation } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { schemaParts } from '../openapi/schemas/parts.js';
import { asDict, child, type Dict, dictOf, type Entry, isList, textOf, type Value } from '../value/value.js';
import { type Body, bodiesOf } from './bodies.js';
import { attributeKeyFor, isJsonApi } from './envelopes.js';
import { formatOf, isJson, MERGE_PATCH } from './formats.js';

export type Offer = Body['offers'][number];

export const isFile = (schema: Value | undefined): boolean =>
  child(schema, 'format') === 'binary' || child(schema, 'contentMediaType') !== undefined;

/** The media type to send a body in, with its schema. The server cannot read HAL. */
export function sentOfferOf(document: Document, operation: Operation): Offer | undefined {
  const takesFile = ({ schema }: Offer): boolean =>
    schemaParts(document, schema)
      .flatMap(({ value }) => Object.values(asDict(value.properties)))
      .some((property) => isFile(property) || isFile(child(property, 'items')));
  const preferences: ((format: string, offer: Offer) => boolean)[] = [
    (format, offer) => format === 'multipart' && takesFile(offer),
    (format) => format === MERGE_PATCH,
    (format, { mediaType }) => isJson(mediaType) && !['jsonhal', 'jsonapi'].includes(format),
    (format) => !['jsonhal', 'html'].includes(format),
    () => true,
  ];
  const offers = bodiesOf(document, operation)[0]?.offers ?? [];
  return preferences.flatMap((prefers) => offers.filter((offer) => prefers(formatOf(offer.mediaType), offer)))[0];
}

/** To PHP, only `x[]=a&x[]=b` is a list. */
export function sentNameOf(document: Document, parameter: Dict): string {
  const name = textOf(parameter.name);
  const isRepeated = parameter.in === 'query' && (parameter.style ?? 'form') === 'form' && parameter.explode !== false;
  const isArray = textsIn(resolve(document, parameter.schema)?.type).includes('array');
  return isRepeated && isArray && !name.endsWith('[]') ? `${name}[]` : name;
}

/** The export describes a JSON:API body by its fields alone. Sent so, a PATCH gets 200 and changes nothing. */
export const lacksEnvelope = (document: Document, { mediaType, schema }: Offer): boolean =>
  formatOf(mediaType) === 'jsonapi' && !schemaParts(document, schema).some(isJsonApi);

export const ENVELOPE_ADVICE =
  'In JSON:API, send the fields of a type under `data.attributes`, and its relations under `data.relationships`, as the samples do.';

/** What identifies a resource in JSON:API. A new one has no IRI yet. */
export interface Linkage {
  readonly resource: string;
  readonly iri?: string;
}

const linkageTo = ({ resource, iri }: Linkage): Dict => ({ type: resource, ...(iri !== undefined && { id: iri }) });

/** The JSON:API document that sends these values. `linkageOf` says which of them are IRIs. */
export function inJsonApiEnvelope(
  fields: readonly Entry[],
  own: Linkage,
  linkageOf: (value: Value) => Linkage | undefined,
): Dict {
  const [attributes, relationships]: [Entry[], Entry[]] = [[], []];
  for (const [name, value] of fields) {
    const related = (isList(value) ? value : [value]).flatMap((item) => linkageOf(item) ?? []).map(linkageTo);
    if (related[0]) relationships.push([name, { data: isList(value) ? related : related[0] }]);
    else attributes.push([attributeKeyFor(name), value]);
  }
  return {
    data: {
      ...linkageTo(own),
      attributes: dictOf(attributes),
      ...(relationships.length > 0 && { relationships: dictOf(relationships) }),
    },
  };
}

export const JSON_LD_ADVICE =
  'A JSON-LD object also has `@type`, and `@id`, which is its IRI. The outermost one has `@context` too. You need not send them.';
