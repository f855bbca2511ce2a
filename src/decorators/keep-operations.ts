import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { nodesWith } from '../openapi/grammar/part-index.js';
import { AUDIENCE_KEY, audiencesOn, hasAudienceMark } from '../openapi/marks/audiences.js';
import { keepOperationsIf } from '../openapi/operations/keep.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { missesOf } from '../openapi/operations/selector.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { afterRemoval, requireSelector, SELECTOR_OPTIONS, selection, selectorOf } from '../pipeline/selection.js';
import { count, someOf } from '../text/wording.js';
import { pointerTo } from '../value/pointer.js';

/** `--tag` reads like `split`, but looks only at the operations. */
function markedPartsNote(document: Document, tags: readonly string[]): string[] {
  const places = nodesWith(document, AUDIENCE_KEY)
    .filter(({ value }) => hasAudienceMark(value) && !audiencesOn(value).some((name) => tags.includes(name)))
    .map(({ path }) => pointerTo(path));
  if (places.length === 0) return [];
  return [
    `the result keeps ${count(places.length, 'part')} marked for other audiences (${someOf(places, 1)}). \`split --tag\` removes them.`,
  ];
}

export const keepOperations = defineDecorator({
  name: 'keep-operations',
  purpose: 'publish',
  summary: 'Remove all but the selected operations, and what only the others used',
  example: "--path '/books/**' --method get",
  withholds: true,
  options: SELECTOR_OPTIONS,
  apply(document, selector, context) {
    requireSelector(selector);
    const isSelected = selection(document, selector, context);
    const operations = operationsOf(document);
    if (!operations.some(isSelected)) {
      throw new OasError(`the result would be empty: ${missesOf(selectorOf(selector), operations).join(' ')}`);
    }
    const kept = keepOperationsIf(document, isSelected, () => false);
    if (selector.tag.length > 0)
      context.next.guards.push({ notesOn: (result) => markedPartsNote(result.document, selector.tag) });
    return afterRemoval(document, kept, context);
  },
});
