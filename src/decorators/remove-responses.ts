import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { labelOf } from '../openapi/operations/operations.js';
import { inlinedCopy } from '../openapi/references/inline.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';
import { suggestion } from '../text/spelling.js';
import { mapDict, set } from '../value/edit.js';
import { isDict, keysOf, type Value } from '../value/value.js';

const STATUS = /^([1-5](\d\d|xx)|default)$/i;

const covers = (wanted: string, status: string): boolean =>
  STATUS.test(status) && status.toLowerCase().startsWith(wanted.toLowerCase().replace(/xx$/, ''));

function withoutBody(document: Document, written: Value): Value {
  const response = inlinedCopy(document, written);
  return response.content === undefined ? written : set(response, 'content', undefined);
}

export const removeResponses = defineDecorator({
  name: 'remove-responses',
  summary: 'Remove responses, or only their bodies, from the selected operations',
  example: '--status 400 --status 422 --method post',
  withholds: true,
  options: {
    status: {
      type: 'list',
      required: true,
      placeholder: 'status',
      description: 'a status code, a class such as 4xx, or default',
    },
    bodyOnly: { type: 'flag', description: 'keep the response and drop its content' },
    ...SELECTOR_OPTIONS,
  },
  apply(document, { status: wanted, bodyOnly, ...selector }, context) {
    const malformed = wanted.find((status) => !STATUS.test(status));
    if (malformed !== undefined) throw new OasError(`"${malformed}" is not a status. Write it as 201, 4xx or default.`);

    const seen = new Set<string>();
    const edited = editSelected(document, selector, context, (operation) => {
      const { responses } = operation.node;
      if (!isDict(responses)) return operation.node;
      const kept = mapDict(responses, (response, status) => {
        seen.add(status);
        if (!wanted.some((text) => covers(text, status))) return response;
        return bodyOnly ? withoutBody(document, response) : undefined;
      });
      if (kept !== responses && keysOf(kept).every((key) => key.startsWith('x-'))) {
        throw new OasError(
          `${labelOf(operation)} would have no response left. Narrow the selector, or use --body-only.`,
        );
      }
      return set(operation.node, 'responses', kept);
    });
    for (const text of wanted) {
      if ([...seen].some((status) => covers(text, status))) continue;
      context.warn(`no selected operation has the status ${text}.${suggestion(text, seen)}`);
    }
    return edited;
  },
});
