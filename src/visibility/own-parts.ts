// Rule 3: nothing is exempt by its name. A step may put a part of its own where a restriction removed one, and only what the
// two parts are tells whether it is the step's own.

import { servesOnlyErrors } from '../api-platform/errors.js';
import type { Document } from '../openapi/document.js';
import { fieldNamesIn, type Placed } from '../openapi/schemas/parts.js';
import type { Dict } from '../value/value.js';
import type { VisibilityRule } from './rule.js';
import type { Author } from './stage.js';

/** `jwt` may write its login where an unmarked one was. Any other operation must be complete, and say whom it is for. */
export function isOwnOperation(
  rule: VisibilityRule,
  operation: Dict,
  author: Author | undefined,
  wasMarked: boolean,
): boolean {
  if (author === 'tool' && !wasMarked) return true;
  return operation.responses !== undefined && rule.isMeantForReaders(operation);
}

/** A schema tells nothing of the removed one if they share no field, or if that one only described errors. */
export function isOwnSchema(before: Document, removed: Placed, document: Document, added: Placed): boolean {
  const [oldFields, fields] = [fieldNamesIn(before, removed.value), fieldNamesIn(document, added.value)];
  const isUnlike = fields.length > 0 && !fields.some((field) => oldFields.includes(field));
  return isUnlike || servesOnlyErrors(before, String(removed.path[2]));
}
