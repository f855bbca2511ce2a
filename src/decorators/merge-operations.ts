import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { type Miss, mergeFragment } from '../openapi/merge/merge-fragment.js';
import { labelOf, type Operation, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { selects } from '../openapi/operations/selector.js';
import { defineDecorator, pipelineOf } from '../pipeline/decorator.js';
import { fragmentOptions, loadFragments } from '../pipeline/fragments.js';
import { historyOf } from '../pipeline/history.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';
import { skipLeaks } from '../pipeline/skipping.js';
import { filled, textsAndKeysIn, warnOfPlaceholders } from '../pipeline/variables.js';
import type { Variables } from '../text/placeholders.js';
import { count } from '../text/wording.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { asDict, type Dict, textOf } from '../value/value.js';

const OPERATION_KEYS: Readonly<Record<string, (operation: Operation) => string>> = {
  path: ({ path }) => path,
  method: ({ method }) => method.toUpperCase(),
  summary: ({ node }) => textOf(node.summary),
  operationId: ({ node }) => textOf(node.operationId),
  tag: (operation) => tagsOf(operation)[0] ?? '',
};

const withOperation = (variables: Variables, operation: Operation): Variables =>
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
    const { variables } = pipelineOf(context, document);
    const loaded = await loadFragments('merge-operations', { file, fragment }, 'Operation', context);
    const fragments = loaded.map(({ value }) => value);
    const selectedIn = (state: Document): Operation[] =>
      operationsOf(state).filter((operation) => selects(selector, operation));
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

    /** The merged operation, and the misses by their place in it. */
    function mergeInto(state: Document, operation: Operation): { node: Dict; misses: Map<string, Miss> } {
      const [path, misses] = [placeOf(operation), new Map<string, Miss>()];
      const onMiss = (miss: Miss): boolean => {
        misses.set(pointerTo(miss.path.slice(path.length)), miss);
        return false;
      };
      const own = withOperation(variables, operation);
      const node = fragments.reduce(
        (value, next) =>
          mergeFragment(state, { value, path }, 'Operation', asDict(filled(next, own)), { only, append, onMiss }),
        operation.node,
      );
      return { node, misses };
    }

    const missesByOperation = new Map<string, Map<string, Miss>>();
    const merged = editSelected(document, selector, context, (operation) => {
      const [lacking] = usedKeys.find(([, read]) => read(operation) === '') ?? [];
      if (lacking) {
        context.warn(`${labelOf(operation)} has no ${lacking} for %operation.${lacking}%, so it is left as it is.`);
        return operation.node;
      }
      const { node, misses } = mergeInto(document, operation);
      missesByOperation.set(labelOf(operation), misses);
      return node;
    });

    // An edit is for the operations that have its part. It is a mistake only if none has it, here or in the export.
    const allMisses = [...missesByOperation.values()];
    for (const [place, { problem }] of new Map(allMisses.flatMap((misses) => [...misses]))) {
      const missed = allMisses.filter((misses) => misses.has(place)).length;
      const isNowhere =
        missed === allMisses.length &&
        historyOf(context, document).askInput((input) =>
          selectedIn(input).every((operation) => mergeInto(input, operation).misses.has(place)),
        );
      if (isNowhere) context.warn(`in every selected operation, ${place.slice(2)} ${problem}`);
      else context.note(`${place.slice(2)} is not in ${count(missed, 'operation')}, and is not added there.`);
    }
    const result = skipLeaks(document, merged, context);
    warnOfPlaceholders(fragments, variables, document, result, context);
    return result;
  },
});
