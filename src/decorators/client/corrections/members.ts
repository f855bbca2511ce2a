// The members of lists. These edits work before and after the types are named, so they go by media types and not by names.

import { mayBeGenerated } from '../../../api-platform/authorship.js';
import { hydraMemberOf } from '../../../api-platform/envelopes.js';
import { formatOf } from '../../../api-platform/formats.js';
import { asHalList, lacksJsonLdBase, withJsonLdBase } from '../../../api-platform/served-shapes.js';
import type { Document } from '../../../openapi/document.js';
import { type BodySite, editOperationBodies } from '../../../openapi/operations/edit-bodies.js';
import { referredName, sectionOf, withComponents } from '../../../openapi/references/resolve.js';
import { usageOf } from '../../../openapi/references/usage.js';
import { unwrapped } from '../../../openapi/schemas/flatten.js';
import { lazy } from '../../../value/memo.js';
import { asDict, child, type Dict, type Entry, isDict } from '../../../value/value.js';

const schemaNamed = (document: Document, name: string): Dict => asDict(child(sectionOf(document, 'schemas'), name));

const isGeneratedList = ({ operation, place, mediaType }: BodySite, format: string): boolean =>
  operation.method === 'get' && place.startsWith('2') && formatOf(mediaType) === format && mayBeGenerated(operation);

/** Edits what may be a list in this format, where it is written: inline, or as a named schema. */
function editLists(document: Document, format: string, edit: (schema: Dict) => Dict): Document {
  const named: Entry[] = [];
  const edited = editOperationBodies(document, (schema, site) => {
    if (!isDict(schema) || !isGeneratedList(site, format)) return schema;
    const name = referredName(document, schema);
    if (name === undefined) return edit(schema);
    const list = edit(schemaNamed(document, name));
    if (list !== schemaNamed(document, name)) named.push([name, list]);
    return schema;
  });
  return withComponents(edited, 'schemas', named);
}

export const withUnwrappedReferences = (document: Document): Document =>
  document.rewrite((node, type) => (type === 'Schema' ? unwrapped(document, node) : node));

export const withHalLists = (document: Document): Document => editLists(document, 'jsonhal', asHalList);

/** A schema that a request or another format uses too gets the keywords as optional ones. */
export function withMemberIris(document: Document): Document {
  const elsewhere = lazy(() =>
    usageOf(
      editOperationBodies(document, (schema, { place, mediaType }) =>
        place !== 'request' && formatOf(mediaType) === 'jsonld' ? {} : schema,
      ),
    ),
  );
  const members: Entry[] = [];
  editLists(document, 'jsonld', (list) => {
    const name = referredName(document, hydraMemberOf(list));
    if (name === undefined || !lacksJsonLdBase(schemaNamed(document, name))) return list;
    const isShared = elsewhere().uses({ section: 'schemas', name });
    members.push([name, withJsonLdBase(schemaNamed(document, name), !isShared)]);
    return list;
  });
  return withComponents(document, 'schemas', members);
}
