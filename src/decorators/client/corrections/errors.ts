// The export leaves out 401, 406 and more, and documents the same error under several schemas.

import { type ErrorSchemas, PROBLEM_FIELDS } from '../../../api-platform/errors.js';
import { FORMATS, isJson } from '../../../api-platform/formats.js';
import { bundleOperationName } from '../../../api-platform/login.js';
import { classOf, formatInName } from '../../../api-platform/schema-names.js';
import type { Document } from '../../../openapi/document.js';
import { minorVersionOf } from '../../../openapi/grammar/versions.js';
import { withMarksOf } from '../../../openapi/marks/marks.js';
import { editOperations } from '../../../openapi/operations/edit.js';
import type { Operation } from '../../../openapi/operations/operations.js';
import { inlinedCopy } from '../../../openapi/references/inline.js';
import { referenceTo, referredName, withComponents } from '../../../openapi/references/resolve.js';
import { withNullAsFlag } from '../../../openapi/schemas/nullability.js';
import { propertyNamesOf } from '../../../openapi/schemas/parts.js';
import { editBodySchemas } from '../../../openapi/schemas/specialize.js';
import { compareTexts } from '../../../text/identifiers.js';
import { mapDict, renameKey, set, withEntries } from '../../../value/edit.js';
import {
  asDict,
  child,
  type Dict,
  dictOf,
  type Entry,
  entriesOf,
  equal,
  isDict,
  isEmpty,
  keysOf,
  textOf,
  type Value,
} from '../../../value/value.js';
import { BUNDLE_RESPONSES, type BundleResponse, withBundleBody } from '../../jwt/responses.js';
import { SchemaRegistry } from '../../jwt/schemas.js';
import { isErrorStatus } from './formats.js';
import type { Server } from './server.js';

/** The names of an error schema and of its fields. */
export type LentError = { readonly name: string; readonly fields: readonly string[] };

export const lentErrorOf = (document: Document, { error }: ErrorSchemas): LentError | undefined =>
  error === undefined ? undefined : { name: error, fields: propertyNamesOf(document, referenceFor(error)) };

/** An audience whose operations document no error has lost the schema. It gets one with the standard fields among these. */
export function withStandardError(document: Document, { name, fields }: LentError): Document {
  const properties = fields.flatMap((field): Entry[] => {
    const type = PROBLEM_FIELDS.get(field);
    if (type === undefined) return [];
    const schema = { type: field === 'type' ? type : [type, 'null'] };
    return [[field, minorVersionOf(document) === 0 ? withNullAsFlag(document, schema) : schema]];
  });
  return document.setIn(['components', 'schemas', name], { type: 'object', properties: dictOf(properties) });
}

const referenceFor = (name: string): Dict => ({ $ref: referenceTo(['components', 'schemas', name]) });

/** A `4XX` response is more than some generators can read, and `default` says the same. */
function withoutRanges(responses: Dict): Dict {
  const ranges = keysOf(responses).filter((status) => /^[45]XX$/i.test(status));
  return ranges.reduce((result, range) => {
    if (result.default === undefined) return renameKey(result, range, 'default');
    return equal(child(result[range], 'content'), child(result.default, 'content'))
      ? set(result, range, undefined)
      : result;
  }, responses);
}

/** Generators read the responses in the order of the text, or in that of a JavaScript object. Sorted, both are the same. */
export const inStatusOrder = (responses: Dict): Dict =>
  withEntries(
    responses,
    entriesOf(responses).sort(([a], [b]) => compareTexts(a, b)),
  );

/** Where `default` is the only response, it is the success too. */
export const tellsErrorsApart = ({ section, node }: Operation): boolean =>
  section === 'paths' && keysOf(asDict(node.responses)).some((status) => status !== 'default');

const UNAUTHORIZED: BundleResponse = ['Missing, invalid or expired token', 'message'];

/** A response that the project has described itself stays, since it may have a listener of its own. */
export function withJwtErrors(document: Document, { hasJwtBundle }: Server): Document {
  if (!hasJwtBundle) return document;
  const schemas = new SchemaRegistry(document, () => {});
  const edited = editOperations(document, (operation) => {
    const { node } = operation;
    if (!tellsErrorsApart(operation)) return node;
    const route = bundleOperationName(textOf(node.operationId));
    const answers = { 401: UNAUTHORIZED, ...(route && BUNDLE_RESPONSES[route]) };
    const responses = Object.entries(answers).reduce((result, [status, [description, body]]) => {
      if (!body) return result;
      const written = child(node.responses, status) ?? { description };
      return set(result, status, withBundleBody(document, written, body, schemas));
    }, asDict(node.responses));
    return set(node, 'responses', inStatusOrder(responses));
  });
  return withComponents(edited, 'schemas', [...schemas.added]);
}

export function withTypedErrors(document: Document, { errors: { error, violations } }: Server): Document {
  const known = [error, violations].flatMap((name) =>
    name === undefined ? [] : [{ name, fields: propertyNamesOf(document, referenceFor(name)) }],
  );

  /** Another variant of an error, or an inline one that has nothing more, is that error. */
  const unified = (schema: Value, mediaType: string): Value => {
    if (!isJson(mediaType) || !isDict(schema)) return schema;
    const name = referredName(document, schema);
    const fields = name === undefined ? propertyNamesOf(document, schema) : [];
    const same = known.find((one) =>
      name === undefined
        ? schema.properties !== undefined && fields.length > 0 && fields.every((field) => one.fields.includes(field))
        : classOf(name) === classOf(one.name),
    );
    return same && same.name !== name ? withMarksOf(referenceFor(same.name), schema) : schema;
  };

  const typed = (response: Value, status: string): Value => {
    if (!isErrorStatus(status)) return response;
    const own = inlinedCopy(document, response);
    const name = (status === '422' && violations) || error;
    if (name === undefined || own.$ref !== undefined) return editBodySchemas(document, response, unified);
    const format = formatInName(name) === 'jsonapi' ? 'jsonapi' : 'jsonproblem';
    const listed = isEmpty(asDict(own.content)) ? { [FORMATS.get(format) as string]: {} } : asDict(own.content);
    const content = mapDict(listed, (body, mediaType) =>
      isJson(mediaType) && child(inlinedCopy(document, body), 'schema') === undefined
        ? set(asDict(body), 'schema', referenceFor(name))
        : body,
    );
    return editBodySchemas(document, content === own.content ? response : set(own, 'content', content), unified);
  };

  return editOperations(document, (operation) => {
    const { node } = operation;
    const responses = asDict(node.responses);
    if (!tellsErrorsApart(operation)) return node;
    const listed = withoutRanges(mapDict(responses, typed));
    const fallback = listed.default ?? (error && typed({ description: 'Any other error' }, 'default'));
    return set(node, 'responses', set(listed, 'default', fallback));
  });
}
