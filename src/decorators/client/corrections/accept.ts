// Some generators ask for the media types that an operation's responses list, in their order.

import { isJson } from '../../../api-platform/formats.js';
import { defaultMediaTypeOf, responseTypesOf } from '../../../api-platform/negotiation.js';
import type { Document } from '../../../openapi/document.js';
import { editOperations } from '../../../openapi/operations/edit.js';
import { type Operation, operationsOf, tagsOf } from '../../../openapi/operations/operations.js';
import { inlinedCopy } from '../../../openapi/references/inline.js';
import { set } from '../../../value/edit.js';
import { groupBy } from '../../../value/group-by.js';
import { asDict, type Dict, isEmpty, keysOf, type Value } from '../../../value/value.js';
import { inStatusOrder, tellsErrorsApart } from './errors.js';
import { isErrorStatus } from './formats.js';
import type { Server } from './server.js';

export function withServedAccept(document: Document, { mediaType }: Server): Document {
  const paths = operationsOf(document).filter(({ section }) => section === 'paths');
  const byTag = groupBy(paths, (operation) => tagsOf(operation)[0]);
  const servedTypeOf = (operation: Operation): string | undefined =>
    [...paths.filter(({ path }) => path === operation.path), ...(byTag.get(tagsOf(operation)[0]) ?? [])]
      .flatMap((neighbour) => responseTypesOf(document, neighbour))
      .find(isJson) ??
    mediaType ??
    defaultMediaTypeOf(document);

  return editOperations(document, (operation) => {
    const { node } = operation;
    if (!tellsErrorsApart(operation) || responseTypesOf(document, operation).length > 0) return node;
    const responses = inStatusOrder(asDict(node.responses));
    const contentOf = (status: string): Dict => asDict(inlinedCopy(document, responses[status]).content);
    const status = keysOf(responses).find((other) => !isEmpty(contentOf(other)));
    const served = status && servedTypeOf(operation);
    if (!status || !served || !isErrorStatus(status)) return node;
    const [first = ''] = keysOf(contentOf(status));
    if (first === served) return node;
    const content = { [served]: contentOf(status)[first] as Value, ...contentOf(status) };
    return set(
      node,
      'responses',
      set(responses, status, set(inlinedCopy(document, responses[status]), 'content', content)),
    );
  });
}
