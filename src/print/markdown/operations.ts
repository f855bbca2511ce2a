// One operation: first its facts, and then its text without those that the reference tells once for all.

import { isPagingParameter } from '../../api-platform/filters.js';
import { formatOf } from '../../api-platform/formats.js';
import { responseTypesOf } from '../../api-platform/negotiation.js';
import { lacksEnvelope, sentOfferOf } from '../../api-platform/requests.js';
import type { Document } from '../../openapi/document.js';
import { labelOf, type Operation, operationsOfItem, placedOperation } from '../../openapi/operations/operations.js';
import { resolve } from '../../openapi/references/resolve.js';
import { type Placed, placedAt, placedMembers, schemaParts } from '../../openapi/schemas/parts.js';
import { capitalized, pascalCase } from '../../text/identifiers.js';
import { asDict, type Dict, isEmpty, itemsOf, keysOf, textOf } from '../../value/value.js';
import { type Parameter, parametersFor, schemaOf } from '../parameters.js';
import type { CodeSample } from '../samples/curl.js';
import { requirementsOf } from '../security.js';
import { baseUrlOf } from '../servers.js';
import { tagsOrOther } from '../tags.js';
import { code, codeBlock, inline, list, paragraphs, plain, prose, type Row, sentences, table } from './text.js';
import type { Types } from './types.js';

export const QUERY_COLUMNS = ['Query parameter', 'Type', 'Description'];

export interface Response {
  readonly status: string;
  readonly isError: boolean;
  readonly mediaType: string | undefined;
  readonly body: string;
  readonly description: string;
  readonly headers: readonly string[];
}

export interface Facts {
  readonly operation: Operation;
  /** Who may call it. */
  readonly login: string;
  /** The media types in which it answers, as text. */
  readonly formats: string;
  readonly query: readonly { readonly paging: string | undefined; readonly rows: readonly Row[] }[];
  readonly request: readonly string[];
  readonly responses: readonly Response[];
  readonly callbacks: readonly string[];
  readonly lacksEnvelope: boolean;
}

/** What most operations have, and the reference therefore tells once. */
export interface Usual {
  readonly login: string | undefined;
  readonly formats: string | undefined;
  readonly paging: readonly Row[];
  readonly errors: readonly Response[];
}

export const NO_LOGIN = 'none';

const followed = (document: Document, written: Placed): Placed<Dict> =>
  schemaParts(document, written).at(-1) ?? { value: {}, path: written.path };

const keyOf = ({ path }: Placed): string => String(path.at(-1));

const asItem = (kind: string, [name, type, description]: Row): string =>
  sentences(`${kind} ${name}: ${type}`, description);

function loginOf(document: Document, operation: Operation): string {
  const alternatives = requirementsOf(document, operation).map((requirement) =>
    requirement
      .map(
        ({ scheme, scopes }) => code(scheme.name) + (scopes.length > 0 ? ` with ${scopes.map(code).join(', ')}` : ''),
      )
      .join(' and '),
  );
  return alternatives.map((text) => text || NO_LOGIN).join(', or ') || NO_LOGIN;
}

function responseOf(document: Document, types: Types, written: Placed, stem: string): Response {
  const response = followed(document, written);
  const status = keyOf(written);
  const offers = placedMembers(placedAt(response, 'content'));
  const problem = offers.find((offer) => formatOf(keyOf(offer)) === 'jsonproblem');
  const isError = /^[45]/.test(status) || (status === 'default' && problem !== undefined);
  // The server sends an error as a problem, whatever the request accepts.
  const offer = (isError && problem) || offers[0];
  const name = isError ? 'ErrorResponse' : `${stem}Response`;
  return {
    status,
    isError,
    mediaType: offer && keyOf(offer),
    body: offer ? bodyOf(document, types, offer, name) : '',
    description: inline(response.value.description ?? response.value.summary),
    headers: placedMembers(placedAt(response, 'headers')).flatMap((entry) => {
      const header = followed(document, entry);
      return types.rowsOf(keyOf(entry), schemaOf(header), header.value).map((row) => asItem('Header', row));
    }),
  };
}

function bodyOf(document: Document, types: Types, offer: Placed, name: string): string {
  const mediaType = followed(document, offer);
  const item = placedAt(mediaType, 'itemSchema');
  return item.value ? `stream of ${types.ofBody(item, name)}` : types.ofBody(placedAt(mediaType, 'schema'), name);
}

/** How a list or an object is written into a query, unless its name shows that. */
function styleOf({ name, node, location }: Parameter, type: string): string {
  if (node.content !== undefined) return `, as ${keysOf(asDict(node.content)).map(code).join(' or ')}`;
  if (!type.startsWith('list') || name.endsWith('[]')) return '';
  const separator =
    location === 'query' && node.style === 'pipeDelimited' ? '|' : node.style === 'spaceDelimited' ? '%20' : ',';
  return `, joined by ${code(separator)}`;
}

function parameterRows(types: Types, parameter: Parameter): Row[] {
  const { name, node, schema } = parameter;
  const [[label = '', type = '', description = ''] = [], ...members] = types.rowsOf(name, schema, node);
  // PHP reads an object's fields from brackets.
  const bracketed = members.map(([member = '', ...cells]) => [
    code(name + member.slice(name.length + 1, -1).replace(/\.([^.[]+)/g, '[$1]')),
    ...cells,
  ]);
  return [
    [label, type + styleOf(parameter, type), description],
    ...(node.style === 'deepObject' ? bracketed : members),
  ];
}

function callbacksOf(document: Document, types: Types, operation: Placed, stem: string): string[] {
  return placedMembers(placedAt(operation, 'callbacks'))
    .flatMap((callback) => placedMembers(followed(document, callback)))
    .flatMap((written) => {
      const item = followed(document, written);
      return operationsOfItem(item.value, keyOf(written)).map((callback) => {
        const request = followed(document, placedAt(item, ...callback.keys, 'requestBody'));
        const [offer] = placedMembers(placedAt(request, 'content'));
        const body = offer ? ` with ${bodyOf(document, types, offer, `${stem}Callback`)}` : '';
        return sentences(`Callback: the server sends ${code(labelOf(callback))}${body}`, plain(callback.node.summary));
      });
    });
}

export function factsOf(document: Document, types: Types, operation: Operation): Facts {
  const placed = placedOperation(document, operation).operation;
  const stem = pascalCase(tagsOrOther(operation)[0] ?? '');
  const parameters = parametersFor(document, operation);
  const offer = sentOfferOf(document, operation);
  const body = resolve(document, operation.node.requestBody);
  const isCalled = operation.section === 'paths';
  return {
    operation,
    login: isCalled ? loginOf(document, operation) : '',
    formats: responseTypesOf(document, operation).map(code).join(', '),
    query: parameters
      .filter(({ location }) => location === 'query')
      .map((parameter) => ({
        paging: isPagingParameter(parameter.name) ? code(parameter.name) : undefined,
        rows: parameterRows(types, parameter),
      })),
    request: [
      ...parameters
        .filter(({ location }) => location !== 'query')
        .flatMap((parameter) =>
          parameterRows(types, parameter).map((row) => asItem(capitalized(plain(parameter.location)), row)),
        ),
      ...(offer
        ? [
            sentences(
              `Body: ${types.ofBody(offer.schema, `${stem}Request`)} as ${code(offer.mediaType)}`,
              inline(body?.description),
            ),
          ]
        : []),
    ],
    responses: placedMembers(placedAt(placed, 'responses'))
      .filter((response) => !keyOf(response).startsWith('x-'))
      .map((response) => responseOf(document, types, response, stem)),
    callbacks: callbacksOf(document, types, placed, stem),
    lacksEnvelope: offer !== undefined && lacksEnvelope(document, offer),
  };
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const bodyWithType = ({ body, mediaType }: Response): string =>
  mediaType === undefined ? '' : `${body} as ${code(mediaType)}`;

function responseItem(response: Response): string {
  const { status, isError, body, description, headers } = response;
  const text = sentences(isError ? bodyWithType(response) : body, description);
  return [`${isError ? 'Error' : 'Response'} ${plain(status)}: ${text || 'no body'}`, ...headers].join('\n  - ');
}

function sampleBlock({ lang, label, source }: CodeSample, isOnlyOne: boolean): string {
  return paragraphs(!isOnlyOne && `${plain(label ?? lang) || 'Sample'}:`, codeBlock(lang, source));
}

export function operationText(document: Document, facts: Facts, usual: Usual, samples: readonly CodeSample[]): string {
  const { operation, login, formats, query, request, responses, callbacks } = facts;
  const { node, item, section } = operation;
  const [summary, description] = [node.summary ?? item.summary, node.description ?? item.description];
  const paging = query.filter(({ rows }) => usual.paging.some((row) => isSame([row], rows)));
  const hasOwnServer = [node, item].some(({ servers }) => !isEmpty(itemsOf(servers)));
  return paragraphs(
    `### ${section === 'paths' ? '' : 'Webhook '}${plain(labelOf(operation))}`,
    sentences(
      node.deprecated === true && 'Deprecated.',
      plain(summary),
      section !== 'paths' && 'The server sends this request to you.',
    ),
    textOf(description) !== textOf(summary) && prose(description, 3),
    list([
      login !== '' && login !== (usual.login ?? NO_LOGIN) && `Login: ${login}`,
      hasOwnServer && `Server: ${code(baseUrlOf(document, operation) || '/')}`,
      ...request,
      paging.length > 0 && `Paging: ${paging.map((parameter) => parameter.paging).join(', ')}`,
      ...responses.filter((response) => !usual.errors.some((error) => isSame(error, response))).map(responseItem),
      formats !== '' && formats !== usual.formats && `Answers in: ${formats}`,
      ...callbacks,
    ]),
    table(
      QUERY_COLUMNS,
      query.filter((parameter) => !paging.includes(parameter)).flatMap(({ rows }) => rows),
    ),
    ...samples.map((sample) => sampleBlock(sample, samples.length === 1)),
  );
}
