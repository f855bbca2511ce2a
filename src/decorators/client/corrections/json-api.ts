// Some versions describe JSON:API with schemas that were made for something else.

import { attributesOf } from '../../../api-platform/envelopes.js';
import { answersIn } from '../../../api-platform/negotiation.js';
import { asAttributesName } from '../../../api-platform/schema-names.js';
import { asAttributesOf, asJsonApiList, withAttributes, withOptionalId } from '../../../api-platform/served-shapes.js';
import type { Document } from '../../../openapi/document.js';
import { referenceTo, referredName, resolve, sectionOf, withComponents } from '../../../openapi/references/resolve.js';
import { freeName } from '../../../text/wording.js';
import { set } from '../../../value/edit.js';
import { asDict, child, type Dict, equal, type Value } from '../../../value/value.js';
import type { CorrectionSite, Server } from './server.js';

/** Most documents have no JSON:API, and are spared the walk. */
const editSchemas = (document: Document, edit: (schema: Dict) => Dict): Document =>
  answersIn(document, 'jsonapi') ? document.rewrite((node, type) => (type === 'Schema' ? edit(node) : node)) : document;

const generatedTarget = (document: Document, { generated }: Server, schema: Value | undefined): Dict | undefined =>
  generated.has(referredName(document, schema) ?? '') ? resolve(document, schema) : undefined;

/** The attributes stay a named schema, so that a client keeps its type for them. */
export function withOwnAttributes(document: Document, server: Server): Document {
  const copies = new Map<string, Dict>();
  const edited = editSchemas(document, (data) => {
    const reference = attributesOf(data);
    const flat = generatedTarget(document, server, reference);
    const attributes = flat && asAttributesOf(data, flat);
    if (!flat || !attributes || attributes === flat) return data;
    const isTaken = (name: string): boolean =>
      !equal(copies.get(name) ?? child(sectionOf(document, 'schemas'), name) ?? attributes, attributes);
    const name = freeName(asAttributesName(referredName(document, reference) as string), '', isTaken);
    copies.set(name, attributes);
    return withAttributes(data, set(asDict(reference), '$ref', referenceTo(['components', 'schemas', name])), flat);
  });
  return withComponents(edited, 'schemas', [...copies]);
}

export const withUnwrappedMembers = (document: Document, server: Server): Document =>
  editSchemas(document, (schema) => asJsonApiList(schema, (member) => generatedTarget(document, server, member)));

export const withoutRequiredId = (schema: Dict, { isGenerated, fieldPath }: CorrectionSite): Dict =>
  isGenerated ? withOptionalId(schema, fieldPath) : schema;
