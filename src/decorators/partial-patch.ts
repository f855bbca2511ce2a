import { essenceOf, MERGE_PATCH } from '../api-platform/formats.js';
import { asPatchName, isPatchName } from '../api-platform/schema-names.js';
import { editOperations } from '../openapi/operations/edit.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { editBodySchemas, specialize } from '../openapi/schemas/specialize.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';
import { set, without } from '../value/edit.js';
import type { Value } from '../value/value.js';

export const partialPatch = defineDecorator({
  name: 'partial-patch',
  purpose: 'client',
  summary: 'Give each merge-patch body a schema in which everything is optional',
  example: "--path '/books/**'",
  options: SELECTOR_OPTIONS,
  apply(document, selector, context) {
    const isSelected = selection(document, selector, context);
    const edited = editInIsolation(document, (apart) =>
      specialize(apart, {
        editUses: (edit) =>
          editOperations(apart, (operation) => {
            const { requestBody } = operation.node;
            if (requestBody === undefined || !isSelected(operation)) return operation.node;
            const patch = (schema: Value, mediaType: string): Value =>
              essenceOf(mediaType) === MERGE_PATCH ? edit(schema) : schema;
            return set(operation.node, 'requestBody', editBodySchemas(apart, requestBody, patch));
          }),
        edit: (schema) => without(schema, 'required', 'default'),
        // A patch merges objects but replaces lists, so their items keep their rules. So do the branches that `required` tells apart.
        keywords: ['properties', 'additionalProperties', 'allOf', 'anyOf'],
        nameOfCopy: asPatchName,
        needsCopy: (name) => !isPatchName(name),
        onSkipped: (name) =>
          context.warn(`${name} keeps its required properties, since a discriminator knows it by its name.`),
      }),
    );
    return pruneOrphans(document, edited);
  },
});
