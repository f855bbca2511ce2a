import { type Body, bodiesOf } from '../api-platform/bodies.js';
import { essenceOf, FORMATS, mediaTypeFor } from '../api-platform/formats.js';
import { acceptAdvice, defaultMediaTypeOf, resourceOperationsOf } from '../api-platform/negotiation.js';
import { mediaTypesOf, resourceMediaTypesOf } from '../api-platform/overview.js';
import { familyOf, formatInName, plainNameOf } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { isBelowBodies } from '../openapi/grammar/walk.js';
import { labelOf } from '../openapi/operations/operations.js';
import { inlineLostTargets } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { equalSchemas } from '../openapi/schemas/equal.js';
import { renameSchemas } from '../openapi/schemas/rename.js';
import type { Context } from '../pipeline/context.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { someOf } from '../text/wording.js';
import { mapDict, set } from '../value/edit.js';
import { lazy } from '../value/memo.js';
import { isDict, keysOf } from '../value/value.js';

function withPreferredBodies(document: Document, preferred: readonly string[], kept: readonly string[]): Document {
  const edited = document.rewrite(
    (node, type) => {
      if ((type !== 'RequestBody' && type !== 'Response') || !isDict(node.content)) return node;
      if (!keysOf(node.content).some((mediaType) => preferred.includes(essenceOf(mediaType)))) return node;
      return set(
        node,
        'content',
        mapDict(node.content, (body, mediaType) => (kept.includes(essenceOf(mediaType)) ? body : undefined)),
      );
    },
    (_, type) => isBelowBodies(type),
  );
  return inlineLostTargets(document, edited);
}

/** A PATCH or an upload is expected to differ, but an answer in another format is a surprise. */
function noteOtherAnswers(document: Document, preferred: readonly string[], context: Context): void {
  const isOther = ({ isRequest, offers }: Body): boolean =>
    !isRequest && offers.length > 0 && !offers.some(({ mediaType }) => preferred.includes(essenceOf(mediaType)));
  const others = resourceOperationsOf(document).filter((operation) => bodiesOf(document, operation).some(isOther));
  if (others.length > 0)
    context.note(
      `these operations do not answer in ${preferred.join(' or ')}, and keep their formats: ${someOf(others.map(labelOf), 3)}.`,
    );
}

/** Tells the schemas that exist only for formats which are not kept. A plain one is such if it has a twin in a format. */
function otherFormatsVariants(document: Document, formats: readonly string[]): (name: string) => boolean {
  const formatted = keysOf(sectionOf(document, 'schemas')).filter((name) => formatInName(name) !== 'json');
  const families = new Set(formatted.map(familyOf));
  return (name) => !formats.includes(formatInName(name)) && families.has(familyOf(name));
}

function withoutSuffixes(document: Document, formats: readonly string[], context: Context): Document {
  const names = keysOf(sectionOf(document, 'schemas'));
  const equals = lazy(
    () => new Map(equalSchemas(document, familyOf).flatMap((group) => group.map((name) => [name, group]))),
  );
  const owners = new Map(names.map((name) => [name, name]));
  const renames = new Map<string, string>();
  for (const wanted of formats) {
    for (const name of names) {
      const plain = plainNameOf(name);
      if (formatInName(name) !== wanted || plain === name) continue;
      const owner = owners.get(plain) ?? name;
      owners.set(plain, owner);
      if (owner === name || equals().get(name)?.includes(owner)) renames.set(name, plain);
      else context.note(`${name} keeps its suffix: the name ${plain} belongs to a different schema.`);
    }
  }
  return renameSchemas(document, renames);
}

export const preferFormat = defineDecorator({
  name: 'prefer-format',
  purpose: 'client',
  summary: 'Keep one format in the bodies that offer it, and drop the schemas of the others',
  example: '--format jsonld --strip-suffix',
  options: {
    format: {
      type: 'list',
      required: true,
      placeholder: 'format',
      description: 'a format name or a media type to prefer',
    },
    keep: {
      type: 'list',
      placeholder: 'type',
      description: 'a format name or a media type to keep as well, such as jsonproblem',
    },
    stripSuffix: { type: 'flag', description: 'rename Book.jsonld-read to Book-read where that is safe' },
  },
  apply(document, { format, keep, stripSuffix }, context) {
    const preferred = format.map(mediaTypeFor);
    const kept = [...preferred, ...keep.map(mediaTypeFor)];
    const offered = mediaTypesOf(document);
    const absent = preferred.filter((mediaType) => !offered.includes(mediaType));
    for (const mediaType of absent)
      context.warn(`no body offers ${mediaType}. The document has: ${offered.join(', ')}.`);
    if (absent.length === preferred.length) return document;
    const served = resourceMediaTypesOf(document);
    if (
      served.size > 0 &&
      !preferred.some((mediaType) => served.has(mediaType) || mediaType === FORMATS.get('jsonproblem'))
    )
      context.warn(
        `only errors or the login offer ${preferred.join(', ')}. The resources come in: ${[...served].sort().join(', ')}.`,
      );
    const [usual, chosen] = [defaultMediaTypeOf(document), preferred.find((mediaType) => served.has(mediaType))];
    if (usual && chosen && !kept.includes(usual)) context.note(acceptAdvice(chosen, usual));
    if (chosen) noteOtherAnswers(document, preferred, context);

    const formatsOf = (mediaTypes: readonly string[]): string[] =>
      mediaTypes.flatMap((mediaType) => [...FORMATS.keys()].filter((name) => FORMATS.get(name) === mediaType));
    const isVariant = otherFormatsVariants(document, formatsOf(kept));
    const pruned = pruneOrphans(
      document,
      withPreferredBodies(document, preferred, kept),
      ({ section, name }) => section === 'schemas' && isVariant(name),
    );
    return stripSuffix ? withoutSuffixes(pruned, formatsOf(preferred), context) : pruned;
  },
});
