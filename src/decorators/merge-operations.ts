import { OasError } from '../error.js';
import { fragmentOptions, loadFragments } from '../fragments/load.js';
import { mergeFragments } from '../fragments/merge/merge-fragment.js';
import { hasPlace } from '../fragments/merge/places.js';
import type { Merged, MergeIssue } from '../fragments/merge/result.js';
import { reportIssues } from '../fragments/report-issues.js';
import { filled, loneValuesIn, settleVariables, textsAndKeysIn } from '../fragments/variables.js';
import type { Document } from '../openapi/document.js';
import { one } from '../openapi/grammar/node-types.js';
import { labelOf, type Operation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { selects } from '../openapi/operations/selector.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { editSelected, SELECTOR_OPTIONS, selectorOf } from '../pipeline/selection.js';
import { skipLeaks } from '../pipeline/skipping.js';
import type { Variables } from '../text/placeholders.js';
import { count } from '../text/wording.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { asDict, type Dict, textOf } from '../value/value.js';

/** What a fragment can use as `%operation.KEY%`. */
export const OPERATION_KEYS: Readonly<Record<string, (operation: Operation) => string>> = {
  path: ({ path }) => path,
  method: ({ method }) => method.toUpperCase(),
  summary: ({ node }) => textOf(node.summary),
  description: ({ node }) => textOf(node.description),
  operationId: ({ node }) => textOf(node.operationId),
  tag: (operation) => tagsOf(operation)[0] ?? '',
};

export const withOperation = (variables: Variables, operation: Operation): Variables =>
  new Map([
    ...variables,
    ...Object.entries(OPERATION_KEYS).map(([key, read]) => [`operation.${key}`, read(operation)] as const),
  ]);

const placeOf = ({ section, path, keys }: Operation): Path => [section, path, ...keys];

export const mergeOperations = defineDecorator({
  name: 'merge-operations',
  summary: 'Merge one fragment into each selected operation',
  example: '--file limits.yaml --method get',
  author: 'fragment',
  options: {
    ...fragmentOptions('an operation'),
    append: {
      type: 'flag',
      description: 'add to descriptions, summaries, security and tags instead of replacing them',
    },
    ...SELECTOR_OPTIONS,
  },
  async apply(document, { file, fragment, only, append, ...selector }, context) {
    const { variables } = context;
    const { written: loaded, ...reading } = await loadFragments(
      'merge-operations',
      { file, fragment },
      'Operation',
      context,
    );
    const fragments = loaded.map(({ value }) => value);
    const criteria = selectorOf(selector);
    const selectedIn = (state: Document): Operation[] =>
      operationsOf(state).filter((operation) => selects(criteria, operation));
    const selected = selectedIn(document);
    const isFixedId = ({ operationId }: Dict): boolean =>
      operationId !== undefined && !textOf(operationId).includes('%operation.');
    if (selected.length > 1 && fragments.some(isFixedId))
      throw new OasError(
        `an operationId is for one operation, and ${selected.length} are selected. Narrow the selector.`,
      );
    const texts = textsAndKeysIn(fragments);
    const usedKeys = Object.entries(OPERATION_KEYS).filter(([key]) =>
      texts.some((text) => text.includes(`%operation.${key}%`)),
    );

    const options = { ...reading, only, append, untyped: loneValuesIn(fragments, variables) };
    const merges = new Map<string, Merged>();
    const edited = editSelected(document, selector, context, (operation) => {
      const [lacking] = usedKeys.find(([, read]) => read(operation) === '') ?? [];
      if (lacking) {
        context.warn(`${labelOf(operation)} has no ${lacking} for %operation.${lacking}%, so it is left as it is.`);
        return operation.node;
      }
      const values = withOperation(variables, operation);
      const own = fragments.map((written) => asDict(filled(written, values)));
      const target = { value: operation.node, path: placeOf(operation) };
      const merged = mergeFragments(document, target, 'Operation', own, options);
      merges.set(labelOf(operation), merged);
      return merged.value;
    });

    const webhooks = selected.filter(({ section }) => section !== 'paths');
    if (webhooks.length > 0 && webhooks.length < selected.length && selector.path.length === 0)
      context.note(
        `the selection includes ${count(webhooks.length, 'webhook')}. To take only paths, select the path /**.`,
      );

    // One audience may lack all the operations that have the part.
    const explain = ({ place }: MergeIssue): string[] | undefined => {
      const isIn = (state: Document): boolean =>
        selectedIn(state).some(({ node }) => hasPlace(state, node, one('Operation'), place));
      if (isIn(document) || !context.history.askInput(isIn)) return undefined;
      return [`${pointerTo(place).slice(2)} is not in ${count(merges.size, 'operation')}, and is not added there.`];
    };
    reportIssues([...merges.values()], { noun: 'operation', explain }, context);
    const result = skipLeaks(edited, context);
    const ownNames = Object.keys(OPERATION_KEYS).map((key) => `operation.${key}`);
    return settleVariables(fragments, document, result, context, ownNames);
  },
});
