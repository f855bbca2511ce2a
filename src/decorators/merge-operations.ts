import { OasError } from '../error.js';
import { MARKER } from '../openapi/api-platform/markers.js';
import { mergeFragment } from '../openapi/merge-fragment.js';
import { labelOf, markersOf, operationsOf } from '../openapi/operations/operations.js';
import { selects } from '../openapi/operations/selector.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { loadFragments } from '../pipeline/fragments.js';
import { skipLeaks } from '../pipeline/guards.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';
import { someOf } from '../text/wording.js';

export const mergeOperations = defineDecorator({
  name: 'merge-operations',
  summary: 'Merge one fragment into each selected operation',
  example: '--file limits.yaml --method get',
  options: {
    file: { type: 'list', placeholder: 'file', description: 'a JSON or YAML file with a part of an operation' },
    fragment: { type: 'object', description: 'a part of an operation, merged after the files' },
    ...SELECTOR_OPTIONS,
  },
  async apply(document, { file, fragment, ...selector }, context) {
    const fragments = await loadFragments('merge-operations', { file, fragment }, 'Operation', [], context);
    const selected = operationsOf(document).filter((operation) => selects(selector, operation));
    if (selected.length > 1 && fragments.some(({ operationId }) => operationId !== undefined))
      throw new OasError(
        `an operationId is for one operation, and ${selected.length} are selected. Narrow the selector.`,
      );

    const remarked = new Set<string>();
    const merged = editSelected(document, selector, context, (operation) => {
      const node = fragments.reduce(
        (result, next) => mergeFragment(document, result, 'Operation', next),
        operation.node,
      );
      if (markersOf(operation).some((name) => !markersOf({ ...operation, node }).includes(name)))
        remarked.add(labelOf(operation));
      return node;
    });
    if (remarked.size > 0)
      context.warn(`the fragment replaces the ${MARKER} of ${someOf([...remarked])}. Check who may see them now.`);
    return skipLeaks(merged, context);
  },
});
