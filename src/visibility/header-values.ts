// `header-enums` lists an operation's media types as the values of two headers. A hidden media type must go there too.

import type { Document } from '../openapi/document.js';
import { operationsOf, placedOperation, placedParameters } from '../openapi/operations/operations.js';
import { parameterId } from '../openapi/operations/parameters.js';
import { resolve } from '../openapi/references/resolve.js';
import { placedAt, placedMembers } from '../openapi/schemas/parts.js';
import type { Path } from '../value/pointer.js';
import { asDict, type Dict, keysOf, textOf, type Value } from '../value/value.js';

const BODIES_BY_HEADER = new Map<string | undefined, (operation: Dict) => (Value | undefined)[]>([
  ['header accept', ({ responses }) => Object.values(asDict(responses))],
  ['header content-type', ({ requestBody }) => [requestBody]],
]);

/** `rest` is the document with null in the place of each removed part. */
export function lostHeaderValues(document: Document, rest: Document): Path[] {
  return operationsOf(document).flatMap((operation) =>
    placedParameters(document, operation).flatMap((header) => {
      const bodiesOf = BODIES_BY_HEADER.get(parameterId(asDict(header.value)));
      if (!bodiesOf) return [];
      const [before = [], after = []] = [document, rest].map((state) =>
        bodiesOf(asDict(state.at(placedOperation(document, operation).operation.path))).flatMap((body) => {
          const content = asDict(resolve(state, body)?.content);
          return keysOf(content).filter((mediaType) => content[mediaType] !== null);
        }),
      );
      const values = [...placedMembers(placedAt(header, 'schema', 'enum')), placedAt(header, 'schema', 'default')];
      const lost = values.filter(({ value }) => before.includes(textOf(value)) && !after.includes(textOf(value)));
      return lost.length > 0 && after.length === 0 ? [header.path] : lost.map(({ path }) => path);
    }),
  );
}
