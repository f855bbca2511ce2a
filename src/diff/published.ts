// What a document shows that the one before it did not. No restriction can know that an unmarked field is confidential.

import { Counterparts } from '../api-platform/counterparts.js';
import { fieldNamed, isFormatBase } from '../api-platform/envelopes.js';
import { type ApiClass, isNamedClass, isResponse, resourcesOf, type Variant } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { labelOf, operationsOf, placedParameters } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import { cached, lazy } from '../value/memo.js';
import { asDict, child, entriesOf, equal, textOf, type Value } from '../value/value.js';
import type { DetailedChange } from './change.js';
import { aspectIn } from './classify.js';
import type { Aspect } from './kinds.js';

export interface Published {
  readonly operations: readonly string[];
  /** Each as `Book.isbn`. */
  readonly fields: readonly string[];
  /** Each with its operations. */
  readonly parameters: readonly string[];
}

interface Addition {
  readonly name: string;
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

/** The parameters of the operations with these labels. A path names its own. */
function parametersOf(document: Document, labels: ReadonlySet<string>): Addition[] {
  return operationsOf(document)
    .filter((operation) => labels.has(labelOf(operation)))
    .flatMap((operation) =>
      placedParameters(document, operation)
        .map(({ value }) => asDict(resolve(document, value)))
        .filter((parameter) => parameter.in !== 'path')
        .map(({ name }) => ({ name: textOf(name), operations: [labelOf(operation)] })),
    );
}

const withOperations = (additions: readonly Addition[]): string[] =>
  Array.from(
    groupBy(additions, ({ name }) => name),
    ([name, alike]) => `${name} (${someOf([...new Set(alike.flatMap(({ operations }) => operations))], 3)})`,
  );

/** `changes` are those from `base` to `next`. */
export function newlyPublished(base: Document, next: Document, changes: readonly DetailedChange[]): Published {
  const added = (aspect: Aspect): DetailedChange[] =>
    changes.filter(({ id, releaseNote }) => releaseNote?.heading === 'Added' && aspectIn(id) === aspect);
  const addition = (name: Value | undefined, { releaseNote }: DetailedChange): Addition => ({
    name: textOf(name),
    operations: releaseNote?.operations ?? [],
  });
  const operations = added('operation').flatMap((change) => change.operations);
  const parameters = added('parameter').map((change) => addition(next.at([...change.path, 'name']), change));
  // The model of the resources leaves out what is written inline in an error, a parameter or a callback.
  const inNoClass = added('property')
    .filter(({ path }) => resourcesOf(next).variantAt(path) === undefined)
    .map((change) => addition(change.path.at(-1), change));
  return {
    operations: [...new Set(operations)].sort(),
    fields: [...new Set(newFields(base, next)), ...withOperations(inNoClass)].sort(),
    parameters: withOperations([...parameters, ...parametersOf(next, new Set(operations))]).sort(),
  };
}
