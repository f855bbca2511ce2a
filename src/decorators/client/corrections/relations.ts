// How a relation to another resource travels in each format.

import { mayBeGenerated } from '../../../api-platform/authorship.js';
import { isFormatBase, isJsonApi } from '../../../api-platform/envelopes.js';
import { formatOf } from '../../../api-platform/formats.js';
import { answersIn } from '../../../api-platform/negotiation.js';
import { asHalResource, asJsonApiBody, IRI, type Relation } from '../../../api-platform/relations.js';
import { inGroup } from '../../../api-platform/schema-names.js';
import type { Document } from '../../../openapi/document.js';
import { textsIn } from '../../../openapi/grammar/reference-kinds.js';
import { editOperationBodies } from '../../../openapi/operations/edit-bodies.js';
import { keysIn, referredName, sectionOf } from '../../../openapi/references/resolve.js';
import {
  COMBINATORS,
  editProperties,
  propertyNamesOf,
  SHAPE_KEYWORDS,
  schemaParts,
} from '../../../openapi/schemas/parts.js';
import { specialize } from '../../../openapi/schemas/specialize.js';
import { only, set, withItems, without } from '../../../value/edit.js';
import { cached } from '../../../value/memo.js';
import { asDict, asList, child, type Dict, isDict, isEmpty, itemsOf, type Value } from '../../../value/value.js';
import { originOfKey } from './directions.js';
import type { CorrectionSite, Server } from './server.js';

function isResource({ resources }: Server, schema: Value | undefined): boolean {
  const reference = child(schema, '$ref');
  return typeof reference === 'string' && resources.has(originOfKey(keysIn(reference).slice(2).join('/')).name);
}

const branchesOf = (schema: Value | undefined): readonly Value[] =>
  COMBINATORS.flatMap((key) => itemsOf(child(schema, key)));

function relationIn(server: Server, property: Value | undefined): Relation | undefined {
  const items = child(property, 'items');
  const schemas = [items ?? property, ...branchesOf(items ?? property)];
  const isEmbedded = schemas.some((schema) => isResource(server, schema));
  const isRelation = isEmbedded || schemas.some((schema) => child(schema, 'format') === IRI.format);
  return isRelation ? { isEmbedded, isMany: items !== undefined } : undefined;
}

function orIri(server: Server, schema: Value): Value {
  if (!isDict(schema)) return schema;
  if (schema.items !== undefined) return set(schema, 'items', orIri(server, schema.items));
  if (isResource(server, schema)) return set(without(schema, '$ref'), 'anyOf', [only(schema, ['$ref']), IRI]);
  const branches = branchesOf(schema);
  const takesText = branches.some((branch) => textsIn(child(branch, 'type')).includes('string'));
  if (takesText || !branches.some((branch) => isResource(server, branch))) return schema;
  // In OpenAPI 3.0 only a schema with a type can admit null.
  const iri = schema.nullable === true ? { ...IRI, nullable: true } : IRI;
  const key = COMBINATORS.find((combinator) => schema[combinator] !== undefined) as string;
  const rest = without(schema, 'type', 'nullable');
  if (key !== 'allOf') return set(rest, key, withItems(asList(schema[key]), [...branches, iri]));
  return branches.length === 1 ? set(without(rest, key), 'anyOf', [...branches, iri]) : schema;
}

export const withIris = (schema: Dict, { server, isGenerated }: CorrectionSite): Dict =>
  isGenerated ? editProperties(schema, (property) => orIri(server, property)) : schema;

export const withJsonApiEnvelopes = (document: Document, server: Server): Document =>
  editOperationBodies(document, (schema, { operation, place, mediaType }) => {
    if (place !== 'request' || operation.section !== 'paths' || formatOf(mediaType) !== 'jsonapi') return schema;
    if (!server.generated.has(referredName(document, schema) ?? '')) return schema;
    const parts = schemaParts(document, { value: schema, path: [] }, ['allOf']);
    const properties: Dict = Object.assign({}, ...parts.map(({ value }) => asDict(value.properties)));
    if (isEmpty(properties) || parts.some(isJsonApi)) return schema;
    const required = parts.flatMap(({ value }) => textsIn(value.required));
    return asJsonApiBody(properties, required, (property) => relationIn(server, property));
  });

export function withHalLinks(document: Document, server: Server): Document {
  if (!answersIn(document, 'jsonhal')) return document;
  // The envelope has IRIs and resources too, so only a class's own fields count.
  const fieldsOf = cached((owner: string) =>
    isFormatBase(owner) ? [] : propertyNamesOf(document, child(sectionOf(document, 'schemas'), owner)),
  );
  return specialize(document, {
    editUses: (edit) =>
      editOperationBodies(document, (schema, { operation, place, mediaType }) => {
        const name = referredName(document, schema);
        const isGenerated = name === undefined ? mayBeGenerated(operation) : server.generated.has(name);
        return place !== 'request' && formatOf(mediaType) === 'jsonhal' && isGenerated ? edit(schema) : schema;
      }),
    edit: (schema, owner) =>
      asHalResource(schema, (property, name) =>
        owner !== undefined && fieldsOf(owner).includes(name) ? relationIn(server, property) : undefined,
      ),
    keywords: SHAPE_KEYWORDS,
    nameOfCopy: (name) => inGroup(name, 'hal'),
    onSkipped: (name) =>
      server.advise(`${name} keeps its relations as fields, since a discriminator knows it by its name.`),
  });
}
