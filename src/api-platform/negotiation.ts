// The server answers in the first of its formats that a request accepts, and the export lists them in that order.

import { type Document, perDocument } from '../openapi/document.js';
import { type Operation, operationsOf } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { groupBy } from '../value/group-by.js';
import { asDict, entriesOf, keysOf } from '../value/value.js';
import { essenceOf, formatOf, isJson } from './formats.js';
import { loginsIn, refreshesIn } from './login.js';

/** The media types of an operation's responses with these statuses, in the server's order. */
export function responseTypesOf(document: Document, { node }: Operation, statuses = /^2/): string[] {
  const responses = entriesOf(asDict(node.responses)).filter(([status]) => statuses.test(status));
  return [...new Set(responses.flatMap(([, response]) => keysOf(asDict(resolve(document, response)?.content))))];
}

export const answersIn = (document: Document, format: string): boolean =>
  operationsOf(document).some((operation) => responseTypesOf(document, operation).map(formatOf).includes(format));

/** The login comes in JSON whatever the API's formats are. */
export function resourceOperationsOf(document: Document): Operation[] {
  const authentication = new Set([...loginsIn(document), ...refreshesIn(document)]);
  return operationsOf(document).filter((operation) => !authentication.has(operation));
}

/** The list of media types that most of these operations answer in. Those that offer a choice count first. */
export function usualTypesOf(document: Document, operations: readonly Operation[]): string[] {
  const offers = operations
    .filter(({ section }) => section === 'paths')
    .map((operation) => responseTypesOf(document, operation))
    .filter((types) => types.some(isJson));
  const choices = offers.filter(({ length }) => length > 1);
  const alike = [...groupBy(choices.length > 0 ? choices : offers, String).values()];
  return alike.sort((a, b) => b.length - a.length)[0]?.[0] ?? [];
}

const usualTypesOfApi = perDocument((document) => usualTypesOf(document, resourceOperationsOf(document)));

/** What the API answers in when a request accepts anything, as those of generated clients do. */
export function defaultMediaTypeOf(document: Document): string | undefined {
  const [first] = usualTypesOfApi(document);
  return first && essenceOf(first);
}

export const acceptAdvice = (kept: string, usual: string): string =>
  `the server answers in ${usual} by default, so clients must send "Accept: ${kept}".`;
