// What a document shows that the one before it did not. No restriction can know that an unmarked field is confidential.

import { Counterparts } from '../api-platform/counterparts.js';
import { fieldNamed, isFormatBase } from '../api-platform/envelopes.js';
import { type ApiClass, isNamedClass, isResponse, resourcesOf, type Variant } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { labelOf, type Operation, operationsOf, placedParameters } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { compareTexts } from '../text/identifiers.js';
import { groupBy } from '../value/group-by.js';
import { cached, lazy } from '../value/memo.js';
import { asDict, child, type Dict, entriesOf, equal, keysOf, textOf, type Value } from '../value/value.js';
import type { DetailedChange } from './change.js';
import { aspectIn } from './classify.js';

const PUBLISHED_KINDS = ['operation', 'field', 'parameter', 'header'] as const;

export interface PublishedPart {
  readonly kind: (typeof PUBLISHED_KINDS)[number];
  /** Such as `GET /books`, `Book.isbn` or `order[title]`. */
  readonly name: string;
  /** Those that have it, where the name does not tell. */
  readonly operations: readonly string[];
}

interface PublishedField {
  readonly name: string;
  /** Whether a client gets to see its value. */
  readonly isRead: boolean;
}

const isReturned = ({ uses }: Variant): boolean => uses.length === 0 || uses.some(isResponse);

function fieldsIn(document: Document, variant: Variant): PublishedField[] {
  return resourcesOf(document)
    .parentSchemasOf(variant)
    .flatMap((parent) =>
      entriesOf(asDict(parent.value.properties)).map(([key, schema]) => ({
        name: [...parent.fieldPath, fieldNamed(parent, key)].join('.'),
        isRead: isReturned(variant) && child(schema, 'writeOnly') !== true,
      })),
    );
}

/** The diff stops at a new operation or property. This also has the fields of all that those lead to. */
function newFields(base: Document, next: Document): string[] {
  const olds = resourcesOf(base);
  const counterparts = lazy(() => new Counterparts(base, next, 'renames'));
  // A class that is still there under its own name was not renamed, whatever has taken its place in a route.
  const formerVariants = cached(({ name, variants }: ApiClass): readonly Variant[] => {
    const namesake = olds.classNamed(name);
    if (namesake) return namesake.variants;
    const owners = variants
      .flatMap(({ path }) => counterparts().backward.of(path))
      .flatMap((path) => olds.variantAt(path)?.owner ?? []);
    return [...new Set(owners)].filter((old) => !resourcesOf(next).classNamed(old.name)).flatMap((old) => old.variants);
  });
  return resourcesOf(next).classes.flatMap((owner) =>
    owner.variants.flatMap((variant) => {
      if (isFormatBase(variant.name)) return [];
      const same = olds.variantAt(variant.path);
      if (same && isReturned(same) === isReturned(variant) && equal(same.value, variant.value)) return [];
      const predecessors = same ? [same] : formerVariants(owner);
      const known = predecessors.flatMap((old) => fieldsIn(base, old));
      const isNew = ({ name, isRead }: PublishedField): boolean =>
        !known.some((old) => old.name === name && (old.isRead || !isRead));
      const isNamed = isNamedClass(owner);
      return fieldsIn(next, variant)
        .filter(isNew)
        .map(({ name }) => (isNamed ? `${owner.name}.${name}` : `${name} in ${owner.name}`));
    }),
  );
}

const parameterPart = ({ name, in: location }: Dict, operations: readonly string[]): PublishedPart => ({
  kind: location === 'header' ? 'header' : 'parameter',
  name: textOf(name),
  operations,
});

const headersOf = (document: Document, response: Value | undefined, operations: readonly string[]): PublishedPart[] =>
  keysOf(asDict(resolve(document, response)?.headers)).map((name) => ({ kind: 'header', name, operations }));

/** A new operation, with its parameters and headers. A path names its own parameters. */
function partsOf(document: Document, operation: Operation): PublishedPart[] {
  const label = labelOf(operation);
  return [
    { kind: 'operation', name: label, operations: [] },
    ...placedParameters(document, operation)
      .map(({ value }) => asDict(resolve(document, value)))
      .filter((parameter) => parameter.in !== 'path')
      .map((parameter) => parameterPart(parameter, [label])),
    ...Object.values(asDict(operation.node.responses)).flatMap((response) => headersOf(document, response, [label])),
  ];
}

/** What an added parameter, header, response or property shows. */
function partsAddedBy({ id, path, releaseNote, outline }: DetailedChange, next: Document): PublishedPart[] {
  const operations = releaseNote?.operations ?? [];
  switch (aspectIn(id)) {
    case 'parameter':
      return [parameterPart(asDict(next.at(path)), operations)];
    case 'header':
      return (outline?.().subjects ?? []).map(({ name }) => ({ kind: 'header', name, operations }));
    case 'status':
      return headersOf(next, next.at(path), operations);
    case 'property':
      // The model of the resources leaves out what is written inline in an error, a parameter or a callback.
      return resourcesOf(next).variantAt(path) ? [] : [{ kind: 'field', name: textOf(path.at(-1)), operations }];
    default:
      return [];
  }
}

/** Each part once, with all of its operations, by kind and name. */
export function distinctParts(parts: readonly PublishedPart[]): PublishedPart[] {
  const byName = ({ name: a }: PublishedPart, { name: b }: PublishedPart): number => compareTexts(a, b);
  return PUBLISHED_KINDS.flatMap((kind) => {
    const named = groupBy(
      parts.filter((part) => part.kind === kind),
      ({ name }) => name,
    );
    return Array.from(named, ([name, alike]) => ({
      kind,
      name,
      operations: [...new Set(alike.flatMap(({ operations }) => operations))].sort(),
    })).sort(byName);
  });
}

/** `changes` are those from `base` to `next`. */
export function newlyPublished(base: Document, next: Document, changes: readonly DetailedChange[]): PublishedPart[] {
  const additions = changes.filter(({ releaseNote }) => releaseNote?.heading === 'Added');
  const labels = new Set(additions.flatMap(({ id, operations }) => (aspectIn(id) === 'operation' ? operations : [])));
  return distinctParts([
    ...operationsOf(next).flatMap((operation) => (labels.has(labelOf(operation)) ? partsOf(next, operation) : [])),
    ...newFields(base, next).map((name) => ({ kind: 'field' as const, name, operations: [] })),
    ...additions.flatMap((change) => partsAddedBy(change, next)),
  ]);
}
