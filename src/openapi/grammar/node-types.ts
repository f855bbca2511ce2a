// Which object stands where in OpenAPI 3.0 to 3.2. Position decides what a key means, never its name alone.
import { cached } from '../../value/memo.js';
import type { Path } from '../../value/pointer.js';

export type NodeType =
  | 'Document'
  | 'Info'
  | 'Contact'
  | 'License'
  | 'Server'
  | 'ServerVariable'
  | 'Tag'
  | 'ExternalDocs'
  | 'Paths'
  | 'PathItem'
  | 'Operation'
  | 'Parameter'
  | 'RequestBody'
  | 'Responses'
  | 'Response'
  | 'Header'
  | 'MediaType'
  | 'Encoding'
  | 'Example'
  | 'Link'
  | 'Callback'
  | 'Components'
  | 'Schema'
  | 'Discriminator'
  | 'Xml'
  | 'SecurityScheme'
  | 'OAuthFlows'
  | 'OAuthFlow'
  | 'SecurityRequirement'
  /** An `x-` key or a foreign one: nothing is known of it, but a `$ref` in it counts. */
  | 'Extension';

/** One node, or a list or a map of nodes. */
export interface NodeField {
  readonly shape: 'one' | 'list' | 'map';
  readonly type: NodeType;
}

/** What stands at a place: nodes, or the user's data, which is never looked into. */
export type Field = NodeField | { readonly shape: 'data' };

export const one = cached((type: NodeType): NodeField => ({ shape: 'one', type }));
const list = (type: NodeType): Field => ({ shape: 'list', type });
const map = (type: NodeType): Field => ({ shape: 'map', type });
const DATA: Field = { shape: 'data' };
const EXTENSION = one('Extension');

const each = (keys: readonly string[], field: Field): Record<string, Field> =>
  Object.fromEntries(keys.map((key) => [key, field]));

export const METHODS: readonly string[] = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
  'trace',
  'query',
];

export const COMPONENT_TYPES: ReadonlyMap<string, NodeType> = new Map([
  ['schemas', 'Schema'],
  ['responses', 'Response'],
  ['parameters', 'Parameter'],
  ['examples', 'Example'],
  ['requestBodies', 'RequestBody'],
  ['headers', 'Header'],
  ['securitySchemes', 'SecurityScheme'],
  ['links', 'Link'],
  ['callbacks', 'Callback'],
  ['pathItems', 'PathItem'],
  ['mediaTypes', 'MediaType'],
]);

const externalDocs = one('ExternalDocs');
const servers = list('Server');
const security = list('SecurityRequirement');
const content = map('MediaType');
const described = { schema: one('Schema'), example: DATA, examples: map('Example') };
const encoded = { encoding: map('Encoding'), prefixEncoding: list('Encoding'), itemEncoding: one('Encoding') };

const FIELDS: { readonly [Type in NodeType]?: Readonly<Record<string, Field>> } = {
  Document: {
    info: one('Info'),
    paths: one('Paths'),
    webhooks: map('PathItem'),
    // OpenAPI 3.0 has no webhooks, so `repair` and Redoc keep them here.
    'x-webhooks': map('PathItem'),
    components: one('Components'),
    tags: list('Tag'),
    servers,
    security,
    externalDocs,
  },
  Info: { contact: one('Contact'), license: one('License') },
  Server: { variables: map('ServerVariable') },
  Tag: { externalDocs },
  PathItem: {
    ...each(METHODS, one('Operation')),
    additionalOperations: map('Operation'),
    parameters: list('Parameter'),
    servers,
  },
  Operation: {
    parameters: list('Parameter'),
    requestBody: one('RequestBody'),
    responses: one('Responses'),
    callbacks: map('Callback'),
    servers,
    security,
    externalDocs,
  },
  Parameter: { ...described, content },
  Header: { ...described, content },
  RequestBody: { content },
  Response: { content, headers: map('Header'), links: map('Link') },
  MediaType: { ...described, ...encoded, itemSchema: one('Schema') },
  Encoding: { ...encoded, headers: map('Header') },
  Example: each(['value', 'dataValue'], DATA),
  Link: { parameters: DATA, requestBody: DATA, server: one('Server') },
  Components: Object.fromEntries([...COMPONENT_TYPES].map(([section, type]) => [section, map(type)])),
  Schema: {
    ...each(['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'], map('Schema')),
    ...each(['allOf', 'anyOf', 'oneOf', 'prefixItems'], list('Schema')),
    ...each(['items', 'additionalItems', 'unevaluatedItems', 'contains', 'contentSchema'], one('Schema')),
    ...each(['additionalProperties', 'unevaluatedProperties', 'propertyNames'], one('Schema')),
    ...each(['not', 'if', 'then', 'else'], one('Schema')),
    ...each(['example', 'examples', 'default', 'enum', 'const', 'required', 'dependentRequired'], DATA),
    discriminator: one('Discriminator'),
    xml: one('Xml'),
    externalDocs,
  },
  Discriminator: { mapping: DATA },
  SecurityScheme: { flows: one('OAuthFlows') },
  OAuthFlows: each(
    ['implicit', 'password', 'clientCredentials', 'authorizationCode', 'deviceAuthorization'],
    one('OAuthFlow'),
  ),
  OAuthFlow: { scopes: DATA },
};

/** Objects whose keys the user chooses. */
const PATTERNED_FIELDS: { readonly [Type in NodeType]?: Field } = {
  Paths: one('PathItem'),
  Callback: one('PathItem'),
  Responses: one('Response'),
  SecurityRequirement: DATA,
};

const fieldsByType = new Map(Object.entries(FIELDS).map(([type, fields]) => [type, new Map(Object.entries(fields))]));

export const fieldOf = (type: NodeType, key: string): Field =>
  fieldsByType.get(type)?.get(key) ?? (key.startsWith('x-') ? undefined : PATTERNED_FIELDS[type]) ?? EXTENSION;

export const ROOT: Field = one('Document');

/** What stands under a key of an object, a map or a list. */
export function fieldBelow(field: Field, key: string): Field {
  if (field.shape === 'data') return field;
  return field.shape === 'one' ? fieldOf(field.type, key) : one(field.type);
}

export function fieldAt(path: Path): Field {
  let field = ROOT;
  for (const key of path) field = fieldBelow(field, String(key));
  return field;
}

/** The type of the object at a path. A list, a map and the user's data have none. */
export function typeAt(path: Path): NodeType | undefined {
  const field = fieldAt(path);
  return field.shape === 'one' ? field.type : undefined;
}

export const isProperty = (path: Path): boolean =>
  path.at(-2) === 'properties' && typeAt(path.slice(0, -2)) === 'Schema';
