// What only the user can put right.

import { isJson } from '../../api-platform/formats.js';
import type { Document } from '../../openapi/document.js';
import { labelOf, type Operation, operationsOf } from '../../openapi/operations/operations.js';
import { resolve, sectionOf } from '../../openapi/references/resolve.js';
import { requiredSchemes } from '../../openapi/references/scopes.js';
import { count, someOf } from '../../text/wording.js';
import { asDict, entriesOf, isEmpty, keysOf } from '../../value/value.js';

function unsentSchemes(document: Document): string[] {
  return keysOf(sectionOf(document, 'securitySchemes'))
    .filter((name) => !requiredSchemes(document).has(name))
    .map(
      (name) =>
        `no operation requires the security scheme ${name}, so a generated client never sends it. Require it with \`jwt --secure\`, or under \`security\` in a \`merge\`.`,
    );
}

/** Only a 200 or a 201 is expected to have a body. */
function untypedAnswers(document: Document): string[] {
  const isUntyped = ({ section, method, node }: Operation): boolean =>
    section === 'paths' &&
    method !== 'head' &&
    ['200', '201'].some((status) => {
      const response = resolve(document, asDict(node.responses)[status]);
      const offers = entriesOf(asDict(response?.content));
      return (
        response !== undefined &&
        offers.every(([type, offer]) => isJson(type) && isEmpty(asDict(resolve(document, offer)?.schema)))
      );
    });
  const labels = operationsOf(document).filter(isUntyped).map(labelOf);
  if (labels.length === 0) return [];
  return [
    `the answer of ${count(labels.length, 'operation')} has no type: ${someOf(labels, 3)}. Describe it with \`merge\`, before this step.`,
  ];
}

export const adviceOn = (document: Document): string[] => [...unsentSchemes(document), ...untypedAnswers(document)];
