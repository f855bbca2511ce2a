// A reference that has a target may still have one of the wrong kind.

import type { Document } from '../openapi/document.js';
import { COMPONENT_TYPES, fieldAt, type NodeType } from '../openapi/grammar/node-types.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { isBelowBodies, SKIP } from '../openapi/grammar/walk.js';
import { someReference } from '../openapi/references/references.js';
import { pathOf, sectionOf, targetOf } from '../openapi/references/resolve.js';
import { kebab } from '../text/wording.js';
import { cached } from '../value/memo.js';
import { keysOf } from '../value/value.js';
import type { Finding } from './finding.js';

const REFERABLE: ReadonlySet<NodeType> = new Set(COMPONENT_TYPES.values());

/** `a request body`. */
function nounFor(type: NodeType): string {
  const words = kebab(type.replace('OAuth', 'Oauth')).slice(1).replaceAll('-', ' ');
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}

/** What a reference leads to. Empty where nothing is known of it, as under an extension. */
function nounAt(document: Document, reference: string): string {
  const path = pathOf(document, reference);
  // Under an `$id`, `#` is that schema and not the document.
  if (!path?.length || targetOf(document, reference) === undefined) return '';
  const field = fieldAt(path);
  if (field.shape === 'data' || field.type === 'Extension') return '';
  return field.shape === 'one' ? nounFor(field.type) : `a whole ${field.shape}`;
}

export function misdirectedFindings(document: Document): Finding[] {
  const findings: Finding[] = [];
  const [targetNoun, noun] = [cached((reference: string) => nounAt(document, reference)), cached(nounFor)];
  const schemes = sectionOf(document, 'securitySchemes');
  const fits = (reference: string, expected: NodeType): boolean =>
    targetNoun(reference) === '' || targetNoun(reference) === noun(expected);
  const hasWrongReference = someReference(
    document,
    ({ kind, target, type }) => kind === '$ref' && REFERABLE.has(type) && !fits(target, type),
  );
  document.walk((node, type, path) => {
    // Only a security requirement is left to look for.
    if (!hasWrongReference && (isBelowBodies(type) || type === 'Responses')) return SKIP;
    const expect = (key: string, reference: string, expected: NodeType): void => {
      if (fits(reference, expected)) return;
      const message = `"${reference}" is ${targetNoun(reference)}, but ${noun(expected)} belongs here`;
      findings.push({ id: 'wrong-reference', path: [...path, key], message });
    };
    if (typeof node.$ref === 'string' && REFERABLE.has(type)) expect('$ref', node.$ref, type);
    if (type !== 'SecurityRequirement') return undefined;
    // One that leads nowhere is reported as a dangling reference.
    const pointers = keysOf(node).filter(
      (name) => name.includes('#') && !Object.hasOwn(schemes, name) && targetOf(document, name) !== undefined,
    );
    for (const pointer of pointers) {
      const message = `security "${pointer}" names no scheme: a pointer is allowed only from OpenAPI 3.2 on`;
      if (minorVersionOf(document) >= 2) expect(pointer, pointer, 'SecurityScheme');
      else findings.push({ id: 'wrong-reference', path: [...path, pointer], message });
    }
    return undefined;
  });
  return findings;
}
