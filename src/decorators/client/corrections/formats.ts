// A client is typed for one media type in each body, so that must be the one that travels.

import { isJsonApi } from '../../../api-platform/envelopes.js';
import { essenceOf, formatOf, isJson, MERGE_PATCH, mediaTypeFor } from '../../../api-platform/formats.js';
import { acceptAdvice, defaultMediaTypeOf, responseTypesOf } from '../../../api-platform/negotiation.js';
import { resourceMediaTypesOf } from '../../../api-platform/overview.js';
import { OasError } from '../../../error.js';
import type { Document } from '../../../openapi/document.js';
import { isBelowBodies } from '../../../openapi/grammar/walk.js';
import { editOperations } from '../../../openapi/operations/edit.js';
import { labelOf, type Operation, operationsOf } from '../../../openapi/operations/operations.js';
import { resolve } from '../../../openapi/references/resolve.js';
import { schemaParts } from '../../../openapi/schemas/parts.js';
import { someOf } from '../../../text/wording.js';
import { mapDict, set, without } from '../../../value/edit.js';
import { asDict, child, type Dict, entriesOf, equal, isEmpty, keysOf, type Value } from '../../../value/value.js';
import type { Server } from './server.js';

export const isErrorStatus = (status: string): boolean => /^([45]|default$)/.test(status);

function takesFile(document: Document, body: Value | undefined): boolean {
  const isFile = (schema: Value | undefined): boolean =>
    child(schema, 'format') === 'binary' || child(schema, 'contentMediaType') !== undefined;
  return schemaParts(document, { value: child(body, 'schema'), path: [] })
    .flatMap(({ value }) => Object.values(asDict(value.properties)))
    .some((property) => isFile(property) || isFile(child(property, 'items')));
}

/** As the export describes their bodies, the server cannot read these formats. */
const UNSENDABLE = ['jsonhal', 'jsonapi'];

/** The formats to look for in each kind of body, the best first. Failing all, the server's first one is kept. */
function preferences(format: string, isAskedFor: boolean) {
  const own = format === 'jsonapi' ? [format] : [];
  return {
    request: [MERGE_PATCH, ...(UNSENDABLE.includes(format) ? ['jsonld', 'json', 'jsonapi'] : [format])],
    success: isAskedFor ? [format] : [],
    error: [...own, 'jsonproblem', format],
  };
}

function chosenAmong(
  offered: readonly string[],
  formats: readonly string[],
  unwanted: readonly string[],
): string | undefined {
  const preferred = formats.flatMap((format) => offered.filter((mediaType) => formatOf(mediaType) === format));
  return preferred[0] ?? offered.find((mediaType) => !unwanted.includes(formatOf(mediaType)));
}

/** The error response to which an earlier run has added the resource's media type, since the operation answers without a body. */
function leadsAccept({ content }: Dict, responses: Value | undefined): boolean {
  const [served, real, ...others] = entriesOf(asDict(content));
  const first = Object.values(asDict(responses)).find((response) => !isEmpty(asDict(child(response, 'content'))));
  const isDoubled = served && real && others.length === 0 && equal(served[1], real[1]);
  return Boolean(isDoubled && formatOf(served[0]) !== 'jsonproblem' && child(first, 'content') === content);
}

export function withOneFormat(document: Document, { mediaType: given, note, advise }: Server): Document {
  const format = formatOf(given ?? defaultMediaTypeOf(document) ?? '');
  const wanted = preferences(format, given !== undefined);
  const edit = (body: Dict, kind: keyof typeof wanted): Dict => {
    const content = asDict(body.content);
    const offered = keysOf(content);
    // A choice of images, for instance, is no choice of formats.
    if (offered.length < 2 || !offered.some(isJson)) return body;
    const isUpload = (mediaType: string): boolean =>
      kind === 'request' && formatOf(mediaType) === 'multipart' && takesFile(document, content[mediaType]);
    // Older exports describe a JSON:API body as the server reads it.
    const isWrapped = (mediaType: string): boolean =>
      kind === 'request' &&
      format === 'jsonapi' &&
      schemaParts(document, { value: child(content[mediaType], 'schema'), path: [] }).some(isJsonApi);
    const chosen =
      offered.find(isUpload) ??
      offered.find(isWrapped) ??
      chosenAmong(offered, wanted[kind], kind === 'request' ? ['html', ...UNSENDABLE] : ['html']) ??
      chosenAmong(offered, [], ['html']);
    return set(
      body,
      'content',
      mapDict(content, (entry, mediaType) => (mediaType === chosen ? entry : undefined)),
    );
  };
  const negotiated = document.rewrite(
    (node, type, path) => {
      if (type === 'RequestBody') return edit(node, 'request');
      if (type !== 'Response') return node;
      const isProblem = keysOf(asDict(node.content)).some((mediaType) => formatOf(mediaType) === 'jsonproblem');
      const status = String(path.at(-1));
      if (isErrorStatus(status) && leadsAccept(node, document.at(path.slice(0, -1)))) return node;
      return edit(node, !status.startsWith('2') && (isProblem || /^[45]/.test(status)) ? 'error' : 'success');
    },
    (_, type) => isBelowBodies(type),
  );
  const [advice, usual] = [acceptNotes(document, negotiated, given), defaultMediaTypeOf(document)];
  if (advice.length === 0 && usual) note(`typed for ${usual}, in which the server answers by default.`);
  [...advice, ...halNotes(negotiated)].forEach(advise);
  return negotiated;
}

export const withoutEmptyBodies = (document: Document): Document =>
  editOperations(document, ({ node }) => {
    const body = resolve(document, node.requestBody);
    return body && body.$ref === undefined && isEmpty(asDict(body.content)) ? without(node, 'requestBody') : node;
  });

function halNotes(document: Document): string[] {
  const takesHal = ({ node }: Operation): boolean =>
    keysOf(asDict(resolve(document, node.requestBody)?.content))
      .map(formatOf)
      .join() === 'jsonhal';
  const labels = operationsOf(document).filter(takesHal).map(labelOf);
  if (labels.length === 0) return [];
  return [
    `the server cannot read HAL, and offers no other format for the body of ${someOf(labels, 3)}. Add one to its formats.`,
  ];
}

/** The media type of `--format`, which the resources must offer. */
export function offeredMediaType(document: Document, format: string): string {
  const [mediaType, offered] = [mediaTypeFor(format), resourceMediaTypesOf(document)];
  if (offered.has(mediaType) || offered.size === 0) return mediaType;
  throw new OasError(`no resource comes in ${mediaType}. The document has: ${[...offered].sort().join(', ')}.`);
}

/** Says where the kept media type is not what the server would answer in. */
function acceptNotes(before: Document, after: Document, given: string | undefined): string[] {
  const usual = defaultMediaTypeOf(before);
  if (usual && given && given !== usual) return [acceptAdvice(given, usual)];
  const firstTypesIn = (document: Document): Map<string, string> =>
    new Map(operationsOf(document).map((one) => [labelOf(one), essenceOf(responseTypesOf(document, one)[0] ?? '')]));
  const defaults = firstTypesIn(before);
  const others = [...firstTypesIn(after)].filter(([label, kept]) => kept !== defaults.get(label));
  const listed = others.map(([label, kept]) => `${label} (${kept})`);
  return listed.length > 0 ? [`clients must send Accept for ${someOf(listed, 3)}.`] : [];
}
