// What validators let pass, though it is hardly what the author meant.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { fitsTypeOf } from '../openapi/schemas/value-types.js';
import { type Dict, equal, isList } from '../value/value.js';
import type { Finding } from './finding.js';

/** API Platform leaves null out of a nullable property's `enum`, so a default of null says nothing wrong. */
const isOutsideEnum = ({ default: value = null, enum: values }: Dict): boolean =>
  value !== null && isList(values) && !values.some((other) => equal(other, value));

export function warningsIn(document: Document): Finding[] {
  const minor = minorVersionOf(document);
  const findings: Finding[] = [];
  document.walk((node, type, path) => {
    if (type !== 'Schema') return;
    if (minor > 0 && node.nullable !== undefined) {
      const message = `"nullable" means nothing in OpenAPI 3.${minor}, where "null" is a type`;
      findings.push({ id: 'ignored-nullable', path: [...path, 'nullable'], message });
    }
    if (node.default !== undefined && !fitsTypeOf(node, node.default)) {
      const message = `"default" is not of the type ${textsIn(node.type).join(' or ')}`;
      findings.push({ id: 'wrong-default', path: [...path, 'default'], message });
    } else if (isOutsideEnum(node)) {
      const message = '"default" is none of the values in "enum"';
      findings.push({ id: 'wrong-default', path: [...path, 'default'], message });
    }
  });
  return findings;
}
