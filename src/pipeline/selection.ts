// The selector, as the options of a decorator.

import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { editOperations } from '../openapi/operations/edit.js';
import { type Operation, operationsOf } from '../openapi/operations/operations.js';
import { withoutVariableNames } from '../openapi/operations/path-templates.js';
import { isEmptySelector, missesOf, type Selector, selects } from '../openapi/operations/selector.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { unusedComponents } from '../openapi/references/usage.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import type { Dict } from '../value/value.js';
import type { StepContext } from './context.js';
import { detachOrphans } from './detached.js';
import { checkOptions, flagFor, OptionError, type OptionSpecs, type Options } from './options.js';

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
  description: { type: 'list', placeholder: 'text', description: 'select by a text in the description or the summary' },
  extension: { type: 'list', placeholder: 'key[=value]', description: 'select by an x- key, such as x-public' },
  deprecated: { type: 'flag', description: 'select deprecated operations' },
  exclude: {
    type: 'object',
    isList: true,
    description: 'a selector, or a list of them, for the operations to leave out',
  },
} as const satisfies OptionSpecs;

export type SelectorOptions = Options<typeof SELECTOR_OPTIONS>;

/** The selector that a step's options stand for. */
export function selectorOf({ exclude = [], ...criteria }: SelectorOptions): Selector {
  return { ...criteria, exclude: [exclude].flat().map(exclusionOf) };
}

function exclusionOf(written: Dict): Selector {
  try {
    const selector = selectorOf(checkOptions(SELECTOR_OPTIONS, written));
    if (!isEmptySelector(selector)) return selector;
  } catch (error) {
    throw error instanceof OptionError ? new OasError(`in exclude, "${error.key}" ${error.problem}`) : error;
  }
  throw new OasError('exclude needs a selector, such as { path: /health }.');
}

/** For decorators that would do harm if they took every operation. */
export function requireSelector(options: SelectorOptions): void {
  if (!isEmptySelector(selectorOf(options))) return;
  const flags = Object.entries(SELECTOR_OPTIONS).flatMap(([key, { type }]) => (type === 'object' ? [] : flagFor(key)));
  throw new OasError(`no selector given. Pick operations with ${flags.join(', ')}.`);
}

/** `repair` joins `/a/{slug}` to `/a/{id}`. A selector goes on telling them apart, or it would take other operations than it did. */
function respellerFor({ history }: StepContext): (operation: Operation) => Operation {
  const exported = history.askInput((input) =>
    [...groupBy(operationsOf(input), ({ path }) => withoutVariableNames(path)).values()]
      .filter((alike) => alike.some(({ path }) => path !== alike[0]?.path))
      .flatMap((alike) => alike.map(({ method, path }) => ({ method, path }))),
  );
  return (operation) => {
    // A later step may have taken a prefix off the path.
    const [only, other] = exported.filter(
      ({ method, path }) =>
        method === operation.method && withoutVariableNames(path).endsWith(withoutVariableNames(operation.path)),
    );
    return only && !other
      ? {
          ...operation,
          path: `/${only.path
            .split('/')
            .slice(1 - operation.path.split('/').length)
            .join('/')}`,
        }
      : operation;
  };
}

/** The selector's test, after a warning for each value that matches nothing. */
export function selection(
  document: Document,
  options: SelectorOptions,
  context: StepContext,
): (operation: Operation) => boolean {
  const selector = selectorOf(options);
  const asExported = respellerFor(context);
  for (const miss of missesOf(selector, operationsOf(document).map(asExported))) context.warn(miss);
  return (operation) => selects(selector, asExported(operation));
}

/** Edits the selected operations and no others, then drops what they no longer use. */
export function editSelected(
  document: Document,
  selector: SelectorOptions,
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
