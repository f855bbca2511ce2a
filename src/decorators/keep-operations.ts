import { OasError } from '../error.js';
import { filterOperations } from '../openapi/filter/filter-operations.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { missesOf } from '../openapi/operations/selector.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { requireSelector, SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';

export const keepOperations = defineDecorator({
  name: 'keep-operations',
  purpose: 'publish',
  summary: 'Remove all but the selected operations, and what only the others used',
  example: "--path '/books/**' --method get",
  options: SELECTOR_OPTIONS,
  apply(document, selector, context) {
    requireSelector(selector);
    const isSelected = selection(document, selector, context);
    const operations = operationsOf(document);
    if (!operations.some(isSelected)) {
      throw new OasError(`the result would be empty: ${missesOf(selector, operations).join(' ')}`);
    }
    return pruneOrphans(
      document,
      filterOperations(document, isSelected, () => false),
    );
  },
});
