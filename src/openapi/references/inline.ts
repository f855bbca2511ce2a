import { mapDict, set, withEntries } from '../../value/edit.js';
import { asDict, type Dict, entriesOf, isDict, type Value } from '../../value/value.js';
import { type Document, perPart } from '../document.js';
import { indexesOf } from '../grammar/part-index.js';
import type { Reference } from '../grammar/reference-kinds.js';
import { someReference } from './references.js';
import { namesOwnFile, referenceChain, referenceTo, targetOf } from './resolve.js';

/** The target's entries in the place of the `$ref`. Those beside the `$ref` win. */
function inlined(referrer: Dict, target: Dict): Dict {
  const inherited = entriesOf(target).filter(([key]) => key === '$ref' || !Object.hasOwn(referrer, key));
  return withEntries(
    referrer,
    entriesOf(referrer).flatMap((entry) => (entry[0] === '$ref' ? inherited : [entry])),
  );
}

/** A private copy of what a `$ref` leads to, for an edit that its other users must not see. */
export const inlinedCopy = (document: Document, written: Value | undefined): Dict =>
  asDict(written).$ref === undefined ? asDict(written) : referenceChain(document, written).reduce(inlined);

const WHOLE_COMPONENT = /^#\/components\/[^/%]+\/[^/%]+$/;

const innerTargetsIn = perPart((references: readonly Reference[]): string[] =>
  references.filter(({ kind, target }) => kind === '$ref' && !WHOLE_COMPONENT.test(target)).map(({ target }) => target),
);

/** Tests the `$ref`s that an edit of operations can break. */
const someInnerTarget = (document: Document, test: (target: string) => boolean): boolean =>
  indexesOf(document).some(({ references }) => innerTargetsIn(document, references).some(test));

/**
 * A `$ref` may point into an operation that an edit removed. The first such reference takes a copy of its target, and
 * the others point to that copy, so that cycles end.
 */
export function inlineLostTargets(before: Document, after: Document): Document {
  const copies = new Map<string, string>();
  let document = after;
  for (;;) {
    const current = document;
    const isLost = (target: string): boolean =>
      targetOf(current, target) === undefined && isDict(targetOf(before, target));
    if (!someInnerTarget(current, isLost)) return current;
    document = current.rewrite((node, _type, path) => {
      if (typeof node.$ref !== 'string' || !isLost(node.$ref)) return node;
      const copy = copies.get(node.$ref);
      if (copy !== undefined) return set(node, '$ref', copy);
      copies.set(node.$ref, referenceTo(path));
      return inlined(node, targetOf(before, node.$ref) as Dict);
    });
    if (document === current) return current;
  }
}

/** Gives a copy of the old target to each `$ref` that points into an operation which `edit` changes. */
export function editInIsolation(document: Document, edit: (document: Document) => Document): Document {
  const edited = edit(document);
  const isChanged = (target: string): boolean =>
    /^#\/(paths|(x-)?webhooks)\//.test(target) && targetOf(edited, target) !== targetOf(document, target);
  if (edited === document || !someInnerTarget(document, isChanged)) return edited;
  const apart = document.rewrite((node) =>
    typeof node.$ref === 'string' && isChanged(node.$ref) ? inlinedCopy(document, node) : node,
  );
  return apart === document ? edited : edit(apart);
}

/** Turns `openapi.yaml#/…` into `#/…`. Written under another name, the reference would lead to the unfiltered export. */
export function withoutOwnFileName(document: Document): Document {
  const local = (text: Value | undefined): Value | undefined =>
    typeof text === 'string' && text.includes('#') && namesOwnFile(document, text)
      ? text.slice(text.indexOf('#'))
      : text;
  if (!someReference(document, ({ target }) => local(target) !== target)) return document;
  return document.rewrite((node, type) => {
    if (type === 'Discriminator' && isDict(node.mapping)) return set(node, 'mapping', mapDict(node.mapping, local));
    return mapDict(node, (value, key) => (key === '$ref' || key === 'operationRef' ? local(value) : value));
  });
}
