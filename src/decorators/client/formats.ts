// A client is typed for one media type in each body, so that must be the one that travels.

import { OasError } from '../../error.js';
import { essenceOf, formatOf, isJson, MERGE_PATCH, mediaTypeFor } from '../../openapi/api-platform/formats.js';
import { acceptAdvice, defaultMediaTypeOf, responseTypesOf } from '../../openapi/api-platform/negotiation.js';
import type { Document } from '../../openapi/document.js';
import { isBelowBodies } from '../../openapi/grammar/walk.js';
import { labelOf, operationsOf } from '../../openapi/operations/operations.js';
import { resourceMediaTypesOf } from '../../openapi/overview.js';
import { schemaParts } from '../../openapi/schemas/parts.js';
import { someOf } from '../../text/wording.js';
import { mapDict, set } from '../../value/edit.js';
import { asDict, child, type Dict, keysOf, type Value } from '../../value/value.js';

export const isErrorStatus = (status: string): boolean => /^([45]|default$)/.test(status);

function takesFile(document: Document, body: Value | undefined): boolean {
  const isFile = (schema: Value | undefined): boolean =>
    child(schema, 'format') === 'binary' || child(schema, 'contentMediaType') !== undefined;
  return schemaParts(document, { value: child(body, 'schema'), path: [] })
    .flatMap(({ value }) => Object.values(asDict(value.properties)))
    .some((property) => isFile(property) || isFile(child(property, 'items')));
}

/** The formats to look for in each kind of body, the best first. Failing all, the server's first one is kept. */
function preferences(given: string | undefined, usual: string | undefined) {
  const format = formatOf(given ?? usual ?? '');
  const own = format === 'jsonapi' ? [format] : [];
  return {
    request: [...own, MERGE_PATCH, format],
    success: given === undefined ? [] : [format],
    error: [...own, 'jsonproblem', format],
  };
}

function chosenAmong(offered: readonly string[], formats: readonly string[]): string | undefined {
  const preferred = formats.flatMap((format) => offered.filter((mediaType) => formatOf(mediaType) === format));
  return preferred[0] ?? offered.find((mediaType) => formatOf(mediaType) !== 'html');
}

/** `given` is the media type that the user asks for. */
export function withOneFormat(document: Document, given: string | undefined): Document {
  const wanted = preferences(given, defaultMediaTypeOf(document));
  const edit = (body: Dict, kind: keyof typeof wanted): Dict => {
    const content = asDict(body.content);
    const offered = keysOf(content);
    // A choice of images, for instance, is no choice of formats.
    if (offered.length < 2 || !offered.some(isJson)) return body;
    const isUpload = (mediaType: string): boolean =>
      kind === 'request' && formatOf(mediaType) === 'multipart' && takesFile(document, content[mediaType]);
    const chosen = offered.find(isUpload) ?? chosenAmong(offered, wanted[kind]);
    return set(
      body,
      'content',
      mapDict(content, (entry, mediaType) => (mediaType === chosen ? entry : undefined)),
    );
  };
  return document.rewrite(
    (node, type, path) => {
      if (type === 'RequestBody') return edit(node, 'request');
      if (type !== 'Response') return node;
      const isProblem = keysOf(asDict(node.content)).some((mediaType) => formatOf(mediaType) === 'jsonproblem');
      const status = String(path.at(-1));
      return edit(node, !status.startsWith('2') && (isProblem || /^[45]/.test(status)) ? 'error' : 'success');
    },
    (_, type) => isBelowBodies(type),
  );
}

/** The media type of `--format`, which the resources must offer. */
export function offeredMediaType(document: Document, format: string): string {
  const [mediaType, offered] = [mediaTypeFor(format), resourceMediaTypesOf(document)];
  if (offered.has(mediaType) || offered.size === 0) return mediaType;
  throw new OasError(`no resource comes in ${mediaType}. The document has: ${[...offered].sort().join(', ')}.`);
}

/** Says where the kept media type is not what the server would answer in. */
export function formatNotes(before: Document, after: Document, given: string | undefined): string[] {
  const usual = defaultMediaTypeOf(before);
  if (usual && given && given !== usual) return [acceptAdvice(given, usual)];
  const firstTypesIn = (document: Document): Map<string, string> =>
    new Map(operationsOf(document).map((one) => [labelOf(one), essenceOf(responseTypesOf(document, one)[0] ?? '')]));
  const defaults = firstTypesIn(before);
  const others = [...firstTypesIn(after)].filter(([label, kept]) => kept !== defaults.get(label));
  if (others.length > 0)
    return [
      `clients must send Accept for ${someOf(
        others.map(([label, kept]) => `${label} (${kept})`),
        3,
      )}.`,
    ];
  return usual ? [`typed for ${usual}, in which the server answers by default.`] : [];
}
