// Which keys each version of OpenAPI allows where.

import { textOf } from '../../value/value.js';
import type { Document } from '../document.js';
import { COMPONENT_TYPES, METHODS, type NodeType } from './node-types.js';

/** The 1 of 3.1. */
export const minorVersionOf = (document: Document): number => Number(textOf(document.root.openapi).split('.')[1]);

const SERIALIZED = 'description required deprecated style explode schema example examples content';

/** For each object, the keys that 3.0 has, those that 3.1 adds, and those that 3.2 adds. */
const KEYS: { readonly [Type in NodeType]?: readonly string[] } = {
  Document: ['openapi info servers paths components security tags externalDocs', 'webhooks jsonSchemaDialect', '$self'],
  Info: ['title description termsOfService contact license version', 'summary'],
  Contact: ['name url email'],
  License: ['name url', 'identifier'],
  Server: ['url description variables', '', 'name'],
  ServerVariable: ['enum default description'],
  Tag: ['name description externalDocs', '', 'summary parent kind'],
  ExternalDocs: ['description url'],
  PathItem: [
    `$ref summary description servers parameters ${METHODS.filter((method) => method !== 'query').join(' ')}`,
    '',
    'query additionalOperations',
  ],
  Operation: [
    'tags summary description externalDocs operationId parameters requestBody responses callbacks deprecated security servers',
  ],
  Parameter: [`name in allowEmptyValue allowReserved ${SERIALIZED}`],
  Header: [`allowEmptyValue allowReserved ${SERIALIZED}`],
  RequestBody: ['description content required'],
  Response: ['description headers content links', '', 'summary'],
  MediaType: ['schema example examples encoding', '', 'description itemSchema prefixEncoding itemEncoding'],
  Encoding: ['contentType headers style explode allowReserved', '', 'encoding prefixEncoding itemEncoding'],
  Example: ['summary description value externalValue', '', 'dataValue serializedValue'],
  Link: ['operationRef operationId parameters requestBody description server'],
  Components: [
    [...COMPONENT_TYPES.keys()].filter((key) => key !== 'pathItems' && key !== 'mediaTypes').join(' '),
    'pathItems',
    'mediaTypes',
  ],
  SecurityScheme: [
    'type description name in scheme bearerFormat flows openIdConnectUrl',
    '',
    'oauth2MetadataUrl deprecated',
  ],
  OAuthFlows: ['implicit password clientCredentials authorizationCode', '', 'deviceAuthorization'],
  OAuthFlow: ['authorizationUrl tokenUrl refreshUrl scopes', '', 'deviceAuthorizationUrl'],
  Schema: [
    'title description type format enum default example nullable readOnly writeOnly deprecated discriminator xml externalDocs ' +
      'multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern maxItems minItems uniqueItems ' +
      'maxProperties minProperties required allOf oneOf anyOf not items properties additionalProperties',
  ],
};

const allowedKeys = new Map(
  Object.entries(KEYS).map(([type, additions]) => [
    type,
    new Map(additions.flatMap((keys, minor) => keys.split(' ').map((key) => [key, minor]))),
  ]),
);

/** The keys that OpenAPI defines, for whatever object. */
export const VOCABULARY: ReadonlySet<string> = new Set([...allowedKeys.values()].flatMap((keys) => [...keys.keys()]));

export const keysAllowedIn = (type: NodeType): string[] => [...(allowedKeys.get(type)?.keys() ?? [])].filter(Boolean);

/** From 3.1 on, a schema may have any keyword. */
export function allowsKey(type: NodeType, key: string, minor: number): boolean {
  const keys = allowedKeys.get(type);
  return !keys || key.startsWith('x-') || (type === 'Schema' && minor > 0) || (keys.get(key) ?? Infinity) <= minor;
}

export const isComponentName = (name: string): boolean => /^[\w.-]+$/.test(name);
