import { editOperations } from '../openapi/operations/edit.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { afterRemoval, requireSelector, SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';

export const removeOperations = defineDecorator({
  name: 'remove-operations',
  purpose: 'publish',
  summary: 'Remove the selected operations, and what only they used',
  example: "--path '/secrets' --path '/secrets/**'",
  withholds: true,
  options: SELECTOR_OPTIONS,
  apply(document, selector, context) {
    requireSelector(selector);
    const isSelected = selection(document, selector, context);
    const remaining = editOperations(document, (operation) => (isSelected(operation) ? undefined : operation.node));
    return afterRemoval(document, remaining, context);
  },
});
