// What only the user can put right.

import { isEnvelopeKey } from '../../api-platform/envelopes.js';
import { servesOnlyErrors } from '../../api-platform/errors.js';
import { isJson } from '../../api-platform/formats.js';
import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { labelOf, type Operation, operationsOf, placedParameters } from '../../openapi/operations/operations.js';
import { resolve, sectionOf } from '../../openapi/references/resolve.js';
import { requiredSchemes } from '../../openapi/references/scopes.js';
import { count, someOf } from '../../text/wording.js';
import { asDict, child, type Dict, entriesOf, isEmpty, keysOf, textOf, type Value } from '../../value/value.js';

/** The same for all schemes and parameters that put a credential in one place. API Platform documents a JWT as a key too. */
function carrierOf({ type, scheme, name, in: place }: Dict = {}): string {
  const kind = type === 'http' ? textOf(scheme) : name === undefined ? textOf(type) : `${place} ${name}`;
  return /^(bearer|oauth2|openIdConnect|header authorization)$/i.test(kind) ? 'bearer' : kind.toLowerCase();
}

function unsentSchemes(document: Document): string[] {
  const schemes = sectionOf(document, 'securitySchemes');
  const carrierFor = (value: Value | undefined): string => carrierOf(resolve(document, value));
  const unrequired = keysOf(schemes).filter((name) => !requiredSchemes(document).has(name));
  if (unrequired.length === 0) return [];
  const sent = new Set([
    ...[...requiredSchemes(document).keys()].map((name) => carrierFor(schemes[name])),
    ...operationsOf(document).flatMap((one) => placedParameters(document, one).map(({ value }) => carrierFor(value))),
  ]);
  return unrequired
    .filter((name) => !sent.has(carrierFor(schemes[name])))
    .map(
      (name) =>
        `no operation requires the security scheme ${name}, so a generated client never sends it. Require it with \`jwt --secure\`, or under \`security\` in a \`merge\`.`,
    );
}

/** Only a 200 or a 201 is expected to have a body. */
const answersOf = ({ method, node }: Operation): (Value | undefined)[] =>
  method === 'head' ? [] : ['200', '201'].map((status) => asDict(node.responses)[status]);

const requestsOf = ({ node }: Operation): (Value | undefined)[] => [node.requestBody];

function untypedBodies(document: Document, noun: string, bodiesOf: typeof answersOf): string[] {
  const isUntyped = (written: Value | undefined): boolean => {
    const body = resolve(document, written);
    const offers = entriesOf(asDict(body?.content));
    return (
      body !== undefined &&
      offers.every(([type, offer]) => isJson(type) && isEmpty(asDict(resolve(document, offer)?.schema)))
    );
  };
  const labels = operationsOf(document)
    .filter((operation) => operation.section === 'paths' && bodiesOf(operation).some(isUntyped))
    .map(labelOf);
  if (labels.length === 0) return [];
  return [
    `the ${noun} of ${count(labels.length, 'operation')} has no type: ${someOf(labels, 3)}. Describe it with \`merge\`, before this step.`,
  ];
}

/** A union with the empty list would be true, but hey-api and orval then give a type that no key can be read from. */
export function adviceOnMaps(document: Document, generated: ReadonlySet<string>): string[] {
  const isMap = ({ type, properties, additionalProperties }: Dict): boolean =>
    Boolean(additionalProperties) && properties === undefined && !textsIn(type).includes('array');
  const fields = entriesOf(sectionOf(document, 'schemas'))
    .filter(([name]) => generated.has(name))
    .flatMap(([name, schema]) =>
      entriesOf(asDict(child(schema, 'properties'))).flatMap(([field, property]) =>
        !isEnvelopeKey(field) && isMap(asDict(property)) && !servesOnlyErrors(document, name) ? [field] : [],
      ),
    );
  if (fields.length === 0) return [];
  return [
    `the server sends an empty map as [], which a validator such as zod refuses: ${someOf([...new Set(fields)], 3)}. If you validate answers, give each the type [object, array] with \`merge-properties\`, before this step.`,
  ];
}

export const adviceOn = (document: Document): string[] => [
  ...unsentSchemes(document),
  ...untypedBodies(document, 'request body', requestsOf),
  ...untypedBodies(document, 'answer', answersOf),
];
