// What the server really does, where the export says something else. The manual's table is made from this one.

import { withNullInEnum } from '../../../openapi/schemas/nullability.js';
import { without } from '../../../value/edit.js';
import { withServedAccept } from './accept.js';
import { withJwtErrors, withTypedErrors } from './errors.js';
import { withOneFormat, withoutEmptyBodies } from './formats.js';
import { withTypedIds } from './ids.js';
import { withExplainedIris } from './iri-texts.js';
import { withOwnAttributes, withoutRequiredId, withUnwrappedMembers } from './json-api.js';
import { withHalLists, withMemberIris, withUnwrappedReferences } from './members.js';
import { asOneValue, withListParameters, withOneSpelling, withoutSortDefault, withTextItems } from './parameters.js';
import { withHalLinks, withIris, withJsonApiEnvelopes } from './relations.js';
import {
  withOptionalFields,
  withRequiredEnvelope,
  withRequiredFields,
  withRequiredFieldsAdvice,
} from './required-fields.js';
import {
  asMap,
  asPartial,
  withIdentifiers,
  withOpenContext,
  withoutFalseDate,
  withoutOptionalDefaults,
  withoutServerFields,
  withoutWriteOnly,
} from './schemas.js';
import type { Correction } from './server.js';
import { withPlainSummaries } from './summaries.js';

export const CORRECTIONS = {
  format: {
    edition: 1,
    reason: 'The server answers in its first format, and reads neither HAL nor the flat JSON:API body of the export.',
    remedy: 'Each body has one media type. The one that is sent is chosen apart from the one that is read.',
    document: withOneFormat,
  },
  emptyBody: {
    edition: 1,
    reason: 'An action without input is exported with an empty request body, on which OpenAPI Generator crashes.',
    remedy: 'It has no request body.',
    document: withoutEmptyBodies,
  },
  jsonApiBody: {
    edition: 1,
    reason: 'A flat JSON:API patch gets 200 and changes nothing.',
    remedy: 'Where no other format is offered, the fields are sent under `data`.',
    document: withJsonApiEnvelopes,
  },
  jsonApiAttributes: {
    edition: 1,
    reason: "From 4.2.0 to 4.3.13, JSON:API's attributes are exported as the flat schema of the class.",
    remedy: 'They have `_id` in place of `id`, and no relations.',
    document: withOwnAttributes,
  },
  jsonApiMembers: {
    edition: 1,
    reason: 'The Laravel edition 4.0 wraps each member of a JSON:API list in `data` once more than the server does.',
    remedy: 'The members are the resources themselves.',
    document: withUnwrappedMembers,
  },
  halLinks: {
    edition: 1,
    reason: 'In HAL a relation is a link, and an empty list has no members at all.',
    remedy: 'Relations stand among the links and the embedded resources, and neither is required.',
    document: withHalLinks,
  },
  jwtErrors: {
    edition: 1,
    reason: "Behind Lexik's JWT bundle, a 401 is `{code, message}` as `application/json`.",
    remedy: 'Every operation has that 401, as `JWTMessage`.',
    document: withJwtErrors,
  },
  errors: {
    edition: 1,
    reason: 'The export leaves out 406, 415 and other errors, and describes one error in several schemas.',
    remedy: 'Where the export has an error schema, every operation has `ApiError` as its `default` response.',
    document: withTypedErrors,
  },
  accept: {
    edition: 1,
    reason: 'OpenAPI Generator builds `Accept` from the responses, and a DELETE that accepts only errors gets 406.',
    remedy: "An operation that answers without a body lists its resource's media type first.",
    document: withServedAccept,
  },
  lists: {
    edition: 1,
    reason: 'To PHP, only `x[]=a&x[]=b` is a list.',
    remedy: "A list parameter is named `x[]` and has an array's schema.",
    document: withListParameters,
  },
  ids: {
    edition: 1,
    reason: "A path's `{id}` is exported as a string, whatever the type of the resource's id.",
    remedy: 'With `--typed-ids` it has that type.',
    document: withTypedIds,
  },
  listItems: {
    edition: 1,
    reason: "orval's client does not compile if a list in a query has no item type.",
    remedy: 'Its items are strings.',
    parameter: withTextItems,
  },
  comparison: {
    edition: 1,
    reason: '`stars[gte]` is exported as an object. Sent as one, it filters nothing.',
    remedy: 'It takes one value.',
    parameter: asOneValue,
  },
  sort: {
    edition: 1,
    reason: '`order[name]` is exported with the default `asc`, but an absent one sorts nothing.',
    remedy: 'It has no default.',
    parameter: withoutSortDefault,
  },
  maps: {
    edition: 1,
    reason: 'A PHP array with keys is exported as a list of strings.',
    remedy: 'A list whose default has keys is a map.',
    schema: asMap,
  },
  dateDefaults: {
    edition: 1,
    reason: 'A date may be exported with a default such as `now`, for which OpenAPI Generator refuses the document.',
    remedy: 'A date has no default that is not a date.',
    schema: withoutFalseDate,
  },
  nullInEnum: {
    edition: 1,
    reason: 'A nullable property with a `Choice` lacks null in its `enum`, though the server sends it.',
    remedy: 'The enum admits null.',
    schema: withNullInEnum,
  },
  writeOnly: {
    edition: 1,
    reason: 'The server never sends a `writeOnly` property.',
    remedy: 'A response does not have it.',
    read: withoutWriteOnly,
  },
  identifiers: {
    edition: 1,
    reason: 'A resource always has its identifiers. A DTO or a plain class leaves out an `id` that is null.',
    remedy: 'A response requires those that are always there. With `genId: false`, the IRI is not among them.',
    read: withIdentifiers,
  },
  requiredFields: {
    edition: 1,
    reason: 'The server leaves out only the fields that are null.',
    remedy: 'With `--require-fields`, a response requires each field that cannot be null.',
    document: withRequiredFieldsAdvice,
    read: withRequiredFields,
  },
  requiredEnvelope: {
    edition: 1,
    reason: 'In HAL a resource or a list always links to itself, and in JSON:API an item always has `data`.',
    remedy:
      'With `--require-fields`, a response requires the link to itself in HAL, and `data` in JSON:API. What is `included` has no `data`, and is typed as any resource.',
    read: withRequiredEnvelope,
  },
  optionalFields: {
    edition: 1,
    reason: 'A field with `security` is absent for some users, even if the export requires it.',
    remedy: 'A response does not require a field that `--optional-field` names.',
    read: withOptionalFields,
  },
  readOnly: {
    edition: 1,
    reason: 'The server ignores a `readOnly` property, and asks for no JSON-LD keyword.',
    remedy: 'A request does not have the first, and does not require the second.',
    sent: withoutServerFields,
  },
  jsonApiId: {
    edition: 1,
    reason: 'Older exports require `data.id` in a JSON:API body, though a new resource has none.',
    remedy: 'A request does not require it.',
    sent: withoutRequiredId,
  },
  patch: {
    edition: 1,
    reason: "API Platform's PATCH changes only what is sent, in any media type.",
    remedy: 'Its body requires nothing.',
    sent: asPartial,
  },
  defaults: {
    edition: 1,
    reason: 'openapi-typescript takes a property with a default for a required one.',
    remedy: 'An optional property of a request has no default.',
    sent: withoutOptionalDefaults,
  },
  iris: {
    edition: 1,
    reason: 'A relation that can be written as a nested object also takes the IRI of an existing one.',
    remedy: 'A request takes either.',
    sent: withIris,
  },
  wrappedMembers: {
    edition: 1,
    reason: 'Early 4.2 exports declare the members of a list twice, once without a type.',
    remedy: 'The members have the one type.',
    afterNaming: withUnwrappedReferences,
  },
  memberIris: {
    edition: 1,
    reason: 'In early 4.2 exports, a group that only a list uses lacks the IRI and the type that JSON-LD sends.',
    remedy: 'The members have both.',
    afterNaming: withMemberIris,
  },
  halLists: {
    edition: 1,
    reason: 'HAL sends the members of a list as its embedded `item`, and calls the link to the page before `prev`.',
    remedy: 'A list has both under these names.',
    afterNaming: withHalLists,
  },
  memberNames: {
    edition: 2,
    reason:
      'In HAL and in early 4.2 exports, the members of a list are named like embedded objects: `EmbeddedProduct`.',
    remedy: 'Lists and their members are [named](#names) as in any other export.',
    beforeNaming: (document) => withHalLists(withMemberIris(withUnwrappedReferences(document))),
  },
  accessFlags: {
    edition: 2,
    reason:
      'hey-api writes a second, `Writable` type for each schema that reaches a `readOnly` or `writeOnly` property.',
    remedy: 'Requests and answers have types of their own, so neither keyword is left.',
    read: (schema) => without(schema, 'readOnly'),
    sent: (schema) => without(schema, 'writeOnly'),
  },
  sortOrder: {
    edition: 2,
    reason: 'From `asc`, `desc`, `ASC` and `DESC`, OpenAPI Generator makes two constants of one name.',
    remedy: '`SortOrder` has one spelling of each direction.',
    parameter: withOneSpelling,
  },
  context: {
    edition: 2,
    reason: "OpenAPI Generator's TypeScript does not compile if JSON-LD's context is a union.",
    remedy: 'The context is an open schema.',
    schema: withOpenContext,
  },
  iriTexts: {
    edition: 2,
    reason:
      'A relation is a string with the example `https://example.com/`, which ends up in mocks and sample requests.',
    remedy:
      'Its description says that it is an IRI. If the export shows of what, it says that too, and the example is a path of the API.',
    read: withExplainedIris,
    sent: withExplainedIris,
  },
  summaries: {
    edition: 2,
    reason: 'The summary and the description of `payOrder` are both "Creates a Order resource."',
    remedy: 'A stock summary follows the name, "Pay an order", and a stock description goes. Your own texts stay.',
    afterNaming: withPlainSummaries,
  },
  // The rest are about names, so `build.ts` asks for them.
  commands: {
    edition: 2,
    reason: 'An action with a rare verb is named as a creation: `createOrderRemind`.',
    remedy: 'A POST below an item, with no body either way and no 201, is named as an action: `remindOrder`.',
  },
  embeddedCollections: {
    edition: 2,
    reason: 'An embedded class called `Collection` may be named like a list of its owner: `PlaylistCollection`.',
    remedy: 'It is named after its field: `PlaylistSlides`.',
  },
  nullableEnums: {
    edition: 2,
    reason: "OpenAPI Generator's Python fails on an inline enum that has null among its values.",
    remedy: 'A nullable enum gets a name in OpenAPI 3.0, as it does in 3.1.',
  },
} as const satisfies Readonly<Record<string, Correction>>;
