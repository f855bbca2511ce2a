// The selector, as the options of a decorator.

import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { editOperations } from '../openapi/operations/edit.js';
import { type Operation, operationsOf } from '../openapi/operations/operations.js';
import { isEmptySelector, missesOf, type Selector, selects } from '../openapi/operations/selector.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { unusedComponents } from '../openapi/references/usage.js';
import { count, someOf } from '../text/wording.js';
import type { Dict } from '../value/value.js';
import type { StepContext } from './context.js';
import { detachOrphans } from './detached.js';
import { flagFor, type OptionSpecs } from './options.js';

export const SELECTOR_OPTIONS = {
  path: {
    type: 'list',
    placeholder: 'glob',
    description: 'select by path or webhook name; * within a segment, ** across',
  },
  method: { type: 'list', placeholder: 'method', description: 'select by HTTP method' },
  operationId: { type: 'list', placeholder: 'glob', description: 'select by operationId' },
  openapiTag: { type: 'list', placeholder: 'tag', description: 'select by tag, such as the name of a resource' },
  tag: { type: 'list', placeholder: 'tag', description: 'select by audience' },
  summary: { type: 'list', placeholder: 'text', description: 'select by the whole summary' },
  deprecated: { type: 'flag', description: 'select deprecated operations' },
} as const satisfies OptionSpecs;

/** For decorators that would do harm if they took every operation. */
export function requireSelector(selector: Selector): void {
  if (!isEmptySelector(selector)) return;
  throw new OasError(
    `no selector given. Pick operations with ${Object.keys(SELECTOR_OPTIONS).map(flagFor).join(', ')}.`,
  );
}

/** The selector's test, after a warning for each value that matches nothing. */
export function selection(
  document: Document,
  selector: Selector,
  context: StepContext,
): (operation: Operation) => boolean {
  for (const miss of missesOf(selector, operationsOf(document))) context.warn(miss);
  return (operation) => selects(selector, operation);
}

/** Edits the selected operations and no others, then drops what they no longer use. */
export function editSelected(
  document: Document,
  selector: Selector,
  context: StepContext,
  edit: (operation: Operation) => Dict,
): Document {
  const isSelected = selection(document, selector, context);
  const edited = editInIsolation(document, (apart) =>
    editOperations(apart, (operation) => (isSelected(operation) ? edit(operation) : operation.node)),
  );
  return detachOrphans(document, edited, context);
}

function unusedSchemaNotes(result: Document): string[] {
  const names = unusedComponents(result).flatMap(({ section, name }) => (section === 'schemas' ? [name] : []));
  if (names.length === 0) return [];
  const kept = `${count(names.length, 'schema')} that no operation uses (${someOf(names, 3)})`;
  return [`the result keeps ${kept}. \`prune\` removes them.`];
}

/** Ends a step that removes operations. An export has unused schemas of every resource, which would give the removed ones away. */
export function afterRemoval(before: Document, after: Document, context: StepContext): Document {
  if (after !== before) context.next.guards.push({ notesOn: (result) => unusedSchemaNotes(result.document) });
  return pruneOrphans(before, after);
}
