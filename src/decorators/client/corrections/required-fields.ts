// The serializer leaves out only nulls, so a field that cannot be null is always there, unless the user knows better.

import { fieldNamed, isEnvelopeKey, isFormatBase, memberOf } from '../../../api-platform/envelopes.js';
import { servesOnlyErrors } from '../../../api-platform/errors.js';
import { formatOf } from '../../../api-platform/formats.js';
import { answersIn } from '../../../api-platform/negotiation.js';
import { resourcesOf } from '../../../api-platform/resources.js';
import { type ClassName, isWithoutIri } from '../../../api-platform/schema-names.js';
import { withBareIncluded, withRequiredData, withSelfLink } from '../../../api-platform/served-shapes.js';
import { type Document, perDocument } from '../../../openapi/document.js';
import { editOperationBodies } from '../../../openapi/operations/edit-bodies.js';
import { operationsOf, placedParameters } from '../../../openapi/operations/operations.js';
import { resolve } from '../../../openapi/references/resolve.js';
import { usageOf } from '../../../openapi/references/usage.js';
import { mayBeNull } from '../../../openapi/schemas/nullability.js';
import { keepRequired, placedIn, withRequired } from '../../../openapi/schemas/parts.js';
import { matchesAny } from '../../../text/glob.js';
import { suggestion } from '../../../text/spelling.js';
import { someOf } from '../../../text/wording.js';
import { asDict, type Dict, entriesOf, keysOf, textOf } from '../../../value/value.js';
import type { CorrectionSite, Server } from './server.js';

const jsonApiUsageOf = perDocument((document) =>
  usageOf(editOperationBodies(document, (schema, { mediaType }) => (formatOf(mediaType) === 'jsonapi' ? schema : {}))),
);

/** The parameters of the property filter, of sparse fieldsets and of the group filter. */
const CHOOSES_FIELDS = /^(properties|fields)\[|^groups\[\]$/;

const fieldChoosersIn = (document: Document): string[] =>
  operationsOf(document)
    .flatMap((operation) => placedParameters(document, operation))
    .map(({ value }) => resolve(document, value))
    .flatMap((parameter) => (parameter?.in === 'query' ? [textOf(parameter.name)] : []))
    .filter((name) => CHOOSES_FIELDS.test(name));

export function withRequiredFieldsAdvice(
  document: Document,
  { requireFields, optionalField, advise }: Server,
): Document {
  if (!requireFields) return document;
  if (optionalField.length === 0)
    advise(
      'a field with `security` is absent for some users, and the export does not show it. Name it in --optional-field.',
    );
  const choosers = [...new Set(fieldChoosersIn(document))];
  if (choosers.length > 0)
    advise(
      `a call with ${someOf(choosers, 3)} may get an answer without required fields. Remove such a parameter with \`remove-parameters\`, before this step.`,
    );
  if (answersIn(document, 'jsonapi'))
    advise(
      "--require-fields leaves JSON:API's attributes optional, since their schemas ignore the serialization groups.",
    );
  return document;
}

/** Whether the schema lists just the fields that the serializer writes. Errors also come from elsewhere. */
function isSerializedClass({ document, owner, fieldPath, isGenerated }: CorrectionSite): boolean {
  if (!isGenerated || owner === undefined || fieldPath.length > 0 || isFormatBase(owner)) return false;
  return (
    memberOf(document, placedIn(document, ['components', 'schemas', owner])) === undefined &&
    !jsonApiUsageOf(document).uses({ section: 'schemas', name: owner }) &&
    !servesOnlyErrors(document, owner)
  );
}

/** A plain class that is only embedded has no IRI to link to. */
function hasSelfLink({ server, document, owner }: CorrectionSite): boolean {
  if (owner === undefined) return true;
  const uses = resourcesOf(document).variantAt(['components', 'schemas', owner])?.uses ?? [];
  return !isWithoutIri(owner) && !isFormatBase(owner) && (server.resources.has(owner) || uses.length > 0);
}

export function withRequiredEnvelope(schema: Dict, site: CorrectionSite): Dict {
  if (!site.server.requireFields || !site.isGenerated || site.fieldPath.length > 0) return schema;
  return withRequiredData(withBareIncluded(hasSelfLink(site) ? withSelfLink(schema) : schema));
}

export function withRequiredFields(schema: Dict, site: CorrectionSite): Dict {
  if (!site.server.requireFields || !isSerializedClass(site)) return schema;
  const fields = entriesOf(asDict(schema.properties)).flatMap(([name, property]) =>
    isEnvelopeKey(name) || mayBeNull(site.document, property) ? [] : [name],
  );
  return withRequired(schema, fields);
}

/** A DTO's field also goes by the name of its resource. */
const namesFor = (field: string, owner: ClassName | undefined): string[] =>
  owner ? [field, `${owner.name}.${field}`, `${owner.resource}.${field}`] : [field];

/** The export may require such a field itself, for its validator. */
export const withOptionalFields = (schema: Dict, { server, className }: CorrectionSite): Dict =>
  keepRequired(
    schema,
    (name) => isEnvelopeKey(name) || !matchesAny(server.optionalField, ...namesFor(name, className)),
  );

/** A client's type, such as `ProductListItem`, has the name of its class in it. */
function hintFor(glob: string, names: readonly string[]): string {
  if (glob.includes(',')) return ' Repeat the option for each field, or give a list in a config.';
  const [type = '', field] = glob.split(/\.(?=[^.]*$)/);
  if (field === undefined) return suggestion(glob, names);
  const [meant] = names
    .filter((name) => name.endsWith(`.${field}`) && type.includes(name.slice(0, -field.length - 1)))
    .sort((a, b) => b.length - a.length);
  const candidates = names.filter((name) => name.includes('.') || name === field);
  return suggestion(meant ?? glob, candidates);
}

export function unmatchedOptionalWarnings(document: Document, globs: readonly string[]): string[] {
  if (globs.length === 0) return [];
  const resources = resourcesOf(document);
  const names = resources.classes.flatMap((owner) =>
    owner.variants
      .flatMap(resources.parentSchemasOf)
      .flatMap((parent) => keysOf(asDict(parent.value.properties)).map((key) => fieldNamed(parent, key)))
      .flatMap((field) => namesFor(field, owner)),
  );
  return globs
    .filter((glob) => !names.some((name) => matchesAny([glob], name)))
    .map((glob) => `--optional-field: no field is named "${glob}".${hintFor(glob, names)}`);
}
