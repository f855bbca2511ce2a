import { defineDecorator } from '../pipeline/decorator.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';
import { set } from '../value/edit.js';

export const removeRequestBody = defineDecorator({
  name: 'remove-request-body',
  summary: 'Remove the request body of the selected operations',
  example: "--path '/books/{id}/publish'",
  withholds: true,
  options: SELECTOR_OPTIONS,
  apply: (document, selector, context) =>
    editSelected(document, selector, context, ({ node }) => set(node, 'requestBody', undefined)),
});
