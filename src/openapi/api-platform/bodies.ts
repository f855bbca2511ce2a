import { asDict, type Dict, keysOf } from '../../value/value.js';
import { type Operation, placedOperation } from '../operations/operations.js';
import { type Placed, placedAt, schemaParts } from '../schemas/parts.js';

/** What a request or a successful response carries. An error's body is not the resource. */
export interface Body {
  readonly isRequest: boolean;
  /** In the order of the server's formats. */
  readonly offers: readonly { readonly mediaType: string; readonly schema: Placed }[];
}

export function bodiesOf(document: Dict, operation: Operation): Body[] {
  const placed = placedOperation(document, operation).operation;
  const bodyAt = (...keys: string[]): Body => {
    const written = placedAt(placed, ...keys);
    const content = placedAt(schemaParts(document, written).at(-1) ?? written, 'content');
    const offers = keysOf(asDict(content.value)).map((mediaType) => ({
      mediaType,
      schema: placedAt(content, mediaType, 'schema'),
    }));
    return { isRequest: keys[0] === 'requestBody', offers };
  };
  const successes = keysOf(asDict(operation.node.responses)).filter((status) => /^[2d]/.test(status));
  return [bodyAt('requestBody'), ...successes.map((status) => bodyAt('responses', status))];
}
