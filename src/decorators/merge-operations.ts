import { OasError } from '../error.js';
import { mergeFragment } from '../openapi/merge-fragment.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { selects } from '../openapi/operations/selector.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { loadFragments } from '../pipeline/fragments.js';
import { skipLeaks } from '../pipeline/guards.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';

export const mergeOperations = defineDecorator({
  name: 'merge-operations',
  summary: 'Merge one fragment into each selected operation',
  example: '--file limits.yaml --method get',
  author: 'fragment',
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

    const merged = editSelected(document, selector, context, ({ node }) =>
      fragments.reduce((result, next) => mergeFragment(document, result, 'Operation', next), node),
    );
    return skipLeaks(document, merged, context);
  },
});
