// Which schemas describe errors, as opposed to resources.

import { type Document, perDocument } from '../openapi/document.js';
import { editOperations } from '../openapi/operations/edit.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { usageOf } from '../openapi/references/usage.js';
import { fieldNamesIn, propertyNamesOf } from '../openapi/schemas/parts.js';
import { mapDict, set } from '../value/edit.js';
import { asDict, keysOf } from '../value/value.js';
import { resourcesOf } from './resources.js';
import { classOf, formatInName } from './schema-names.js';

/** The fields of a problem document (RFC 9457), with the types that API Platform gives them. */
export const PROBLEM_FIELDS: ReadonlyMap<string, string> = new Map([
  ['type', 'string'],
  ['title', 'string'],
  ['status', 'integer'],
  ['detail', 'string'],
  ['instance', 'string'],
]);

/** The names of the one schema for errors and of the one for violations. */
export interface ErrorSchemas {
  readonly error: string | undefined;
  readonly violations: string | undefined;
}

const ERROR_CLASS = /^(Api)?Error$/;
const VIOLATIONS_CLASS = /^ConstraintViolation(List)?$/;
const TELLING_FIELDS = ['detail', 'title', 'violations', 'errors', 'data'];

/** The plain variant admits what every format but JSON:API sends. */
export function errorSchemasIn(document: Document, format: string): ErrorSchemas {
  const schemas = sectionOf(document, 'schemas');
  const preferred = [...(format === 'jsonapi' ? [format] : []), 'json', 'jsonproblem', format];
  const variantOf = (className: RegExp): string | undefined => {
    const variants = keysOf(schemas)
      .filter(
        (name) =>
          className.test(classOf(name)) &&
          propertyNamesOf(document, schemas[name]).some((field) => TELLING_FIELDS.includes(field)),
      )
      .sort();
    return preferred.flatMap((wanted) => variants.filter((name) => formatInName(name) === wanted))[0];
  };
  return { error: variantOf(ERROR_CLASS), violations: variantOf(VIOLATIONS_CLASS) };
}

const usagesOf = perDocument((document) => {
  const withoutErrors = editOperations(document, ({ node }) => {
    const responses = asDict(node.responses);
    // Where `default` is the only response, it is the success too.
    const errors = keysOf(responses).length > 1 ? /^([45]|default$)/ : /^[45]/;
    return set(
      node,
      'responses',
      mapDict(responses, (response, status) => (errors.test(status) ? undefined : response)),
    );
  });
  return { inAll: usageOf(document), outsideErrors: usageOf(withoutErrors) };
});

/** An export lists its error schemas also where no operation documents an error. Then only the fields tell. */
function isProblemDocument(document: Document, name: string): boolean {
  const fields = fieldNamesIn(document, document.at(['components', 'schemas', name]));
  return fields.includes('violations') || ['title', 'status', 'detail'].every((field) => fields.includes(field));
}

/** Whether a named schema's class is there for error responses, and for nothing else. */
export function servesOnlyErrors(document: Document, schema: string): boolean {
  const variants = resourcesOf(document).variantAt(['components', 'schemas', schema])?.owner.variants ?? [];
  const components = variants.flatMap(({ name }) => (name === undefined ? [] : [{ section: 'schemas', name }]));
  const { inAll, outsideErrors } = usagesOf(document);
  if (components.some(outsideErrors.uses)) return false;
  return components.some(inAll.uses) || isProblemDocument(document, schema);
}
