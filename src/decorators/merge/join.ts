// A fragment that is a whole document, such as that of the plain Symfony routes.

import { OasError } from '../../error.js';
import { isComplete } from '../../fragments/merge/completeness.js';
import type { Document } from '../../openapi/document.js';
import { COMPONENT_TYPES } from '../../openapi/grammar/node-types.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { labelOf, operationsOf } from '../../openapi/operations/operations.js';
import { sectionOf } from '../../openapi/references/resolve.js';
import { componentsOf } from '../../openapi/references/usage.js';
import type { Context } from '../../pipeline/context.js';
import { someOf } from '../../text/wording.js';
import { pointerTo } from '../../value/pointer.js';
import { child, equal, itemsOf, textOf } from '../../value/value.js';
import { converted } from '../convert/index.js';

export const isWholeDocument = ({ root }: Document): boolean =>
  root.openapi !== undefined && ['info', 'paths', 'webhooks', 'components'].some((key) => root[key] !== undefined);

async function inVersionOf(document: Document, fragment: Document, name: string, context: Context): Promise<Document> {
  const [wanted, own] = [minorVersionOf(document), minorVersionOf(fragment)];
  if (wanted === own) return fragment;
  if (!/^3\.[012](\.|$)/.test(textOf(fragment.root.openapi)))
    throw new OasError(
      `${name} is OpenAPI "${textOf(fragment.root.openapi)}", which cannot be joined. Convert it to 3.0 or 3.1.`,
    );
  context.note(`${name} is OpenAPI 3.${own}, and is read as 3.${wanted}.`);
  // 3.2 only adds to 3.1. The fragment may lean on the document, so errors that it came with are not reported.
  const version = wanted === 0 ? '3.0' : '3.1';
  const { document: result } = await converted(fragment, version, (message) => context.warn(`${name}: ${message}`));
  return result.set('openapi', undefined);
}

/** The operations and components that both documents write in full under one name, but differently. */
function clashesBetween(document: Document, fragment: Document): string[] {
  const known = new Map(operationsOf(document).map((operation) => [labelOf(operation), operation.node]));
  const labelsById = new Map([...known].map(([label, { operationId }]) => [operationId, label]));
  const operations = operationsOf(fragment).flatMap((operation) => {
    const [label, { node }] = [labelOf(operation), operation];
    if (node.operationId !== undefined && (labelsById.get(node.operationId) ?? label) !== label)
      return [`the operationId ${textOf(node.operationId)}`];
    return known.has(label) && isComplete('Operation', node) && !equal(known.get(label), node) ? [label] : [];
  });
  const components = componentsOf(fragment).filter(({ section, name }) => {
    const [old, added = null] = [document, fragment].map((side) => child(sectionOf(side, section), name));
    return old !== undefined && isComplete(COMPONENT_TYPES.get(section) ?? 'Extension', added) && !equal(old, added);
  });
  return [...operations, ...components.map(({ section, name }) => pointerTo(['components', section, name]))];
}

/** The fragment in the document's version, after a word on all that the two do not agree on. */
export async function readyToJoin(
  document: Document,
  whole: Document,
  name: string,
  context: Context,
): Promise<Document> {
  const fragment = await inVersionOf(document, whole, name, context);
  const clashes = clashesBetween(document, fragment);
  if (clashes.length > 0)
    context.warn(
      `${name} and the document differ in ${someOf(clashes)}, and the two are merged into one. Rename one of them. If ${name} is meant as an edit, take its "openapi" key out.`,
    );
  const differs = (key: string): boolean =>
    fragment.root[key] !== undefined && !equal(document.root[key], fragment.root[key]);
  const replaced = ['info', 'servers', 'security'].filter(differs);
  if (replaced.length > 0) context.note(`${name} sets ${replaced.join(', ')} for the whole document.`);
  const isEquallyOpen = [document, fragment].every(({ root }) => itemsOf(root.security).length === 0);
  if (differs('security') && !isEquallyOpen && operationsOf(fragment).length > 0)
    context.warn(
      `the security of ${name} replaces the document's, for all operations. Set it on its own operations instead.`,
    );
  return fragment;
}
