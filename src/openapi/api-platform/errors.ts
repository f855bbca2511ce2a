// Which schemas describe errors, as opposed to resources. The responses that use them tell.

import { mapDict, set } from '../../value/edit.js';
import { asDict, keysOf } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { editOperations } from '../operations/edit.js';
import { usageOf } from '../references/usage.js';
import { fieldNamesIn } from '../schemas/parts.js';
import { resourcesOf } from './resources.js';

/** The fields of a problem document (RFC 9457), with the types that API Platform gives them. */
export const PROBLEM_FIELDS: ReadonlyMap<string, string> = new Map([
  ['type', 'string'],
  ['title', 'string'],
  ['status', 'integer'],
  ['detail', 'string'],
  ['instance', 'string'],
]);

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
