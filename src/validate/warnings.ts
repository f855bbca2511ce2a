// What validators let pass, though it is hardly what the author meant.

import { minorVersionOf } from '../openapi/grammar/versions.js';
import { walk } from '../openapi/grammar/walk.js';
import { textsIn } from '../openapi/references/references.js';
import { type Dict, isDict, isList, isNumber, type Value } from '../value/value.js';
import type { Finding } from './finding.js';

const FITS = new Map<string, (value: Value) => boolean>([
  ['string', (value) => typeof value === 'string'],
  ['number', isNumber],
  ['integer', (value) => isNumber(value) && Number.isInteger(Number(value))],
  ['boolean', (value) => typeof value === 'boolean'],
  ['array', isList],
  ['object', isDict],
  ['null', (value) => value === null],
]);

/** A type that JSON Schema does not have is an error of its own. */
function defaultFits({ type, nullable, default: value }: Dict): boolean {
  const types = textsIn(type);
  if (value === undefined || types.length === 0 || (value === null && nullable === true)) return true;
  return types.some((name) => FITS.get(name)?.(value) ?? true);
}

export function warningsIn(document: Dict): Finding[] {
  const minor = minorVersionOf(document);
  const findings: Finding[] = [];
  walk(document, 'Document', (node, type, path) => {
    if (type !== 'Schema') return;
    if (minor > 0 && node.nullable !== undefined) {
      const message = `"nullable" means nothing in OpenAPI 3.${minor}, where "null" is a type`;
      findings.push({ id: 'ignored-nullable', path: [...path, 'nullable'], message });
    }
    if (!defaultFits(node)) {
      const message = `"default" is not of the type ${textsIn(node.type).join(' or ')}`;
      findings.push({ id: 'wrong-default', path: [...path, 'default'], message });
    }
  });
  return findings;
}
