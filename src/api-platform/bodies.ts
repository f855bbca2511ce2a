import type { Document } from '../openapi/document.js';
import { type Operation, placedOperation } from '../openapi/operations/operations.js';
import { type Placed, placedAt, schemaParts } from '../openapi/schemas/parts.js';
import { asDict, keysOf } from '../value/value.js';
import { formatOf } from './formats.js';

/** `output` is what any operation but a GET returns, and `payload` what a webhook sends. */
export type Role = 'item' | 'member' | 'output' | 'input' | 'patch' | 'payload' | 'collection' | 'error';

/** The role of a request's or a successful response's body as a whole. */
export function roleOf({ section, method }: Operation, isRequest: boolean): Role {
  if (isRequest) return section !== 'paths' ? 'payload' : method === 'patch' ? 'patch' : 'input';
  return method === 'get' ? 'item' : 'output';
}

/** What a request or a successful response carries. An error's body is not the resource. */
export interface Body {
  readonly isRequest: boolean;
  /** In the order of the server's formats. */
  readonly offers: readonly { readonly mediaType: string; readonly schema: Placed }[];
}

export function bodiesOf(document: Document, operation: Operation): Body[] {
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
  const statuses = keysOf(asDict(operation.node.responses)).filter((status) => /^[2d]/.test(status));
  const successes = statuses.flatMap((status) => {
    const body = bodyAt('responses', status);
    const isError = status === 'default' && body.offers.some(({ mediaType }) => formatOf(mediaType) === 'jsonproblem');
    return isError ? [] : [body];
  });
  return [bodyAt('requestBody'), ...successes];
}
