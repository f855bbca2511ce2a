import { mapDict, set } from '../../value/edit.js';
import { isDict, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { editBodySchemas } from '../schemas/specialize.js';
import { editOperations } from './edit.js';
import type { Operation } from './operations.js';

export interface BodySite {
  readonly operation: Operation;
  /** `request`, or the response's status. */
  readonly place: string;
  readonly mediaType: string;
}

/** Edits the schema of every request and every response. */
export const editOperationBodies = (document: Document, edit: (schema: Value, site: BodySite) => Value): Document =>
  editOperations(document, (operation) => {
    const edited = (body: Value, place: string): Value =>
      editBodySchemas(document, body, (schema, mediaType) => edit(schema, { operation, place, mediaType }));
    const { requestBody, responses } = operation.node;
    const requesting = set(operation.node, 'requestBody', requestBody && edited(requestBody, 'request'));
    return isDict(responses) ? set(requesting, 'responses', mapDict(responses, edited)) : requesting;
  });
