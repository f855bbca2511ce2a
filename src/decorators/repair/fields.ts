// Keys that are missing, misplaced or foreign.
import { METHODS, type NodeType } from '../../openapi/grammar/node-types.js';
import { allowsKey } from '../../openapi/grammar/versions.js';
import { mapList, set } from '../../value/edit.js';
import {
  child,
  type Dict,
  equal,
  isContainer,
  isDict,
  isEmpty,
  isList,
  isNumber,
  textOf,
  type Value,
} from '../../value/value.js';
import { movedUnderX, type RepairRule, type RepairSite, valueRule } from './rule.js';

/** Drops a key that says nothing, and moves one that does. */
function setAside(node: Dict, key: string, site: RepairSite): Dict {
  const value = node[key];
  if (value === undefined) return node;
  const saysNothing = value === null || value === '' || (isContainer(value) && isEmpty(value));
  return saysNothing ? set(node, key, undefined) : movedUnderX(node, key, site);
}

export const missingDescription: RepairRule = (node, { minor }) =>
  minor < 2 && node.$ref === undefined && node.description === undefined ? set(node, 'description', '') : node;

/** `404: Not found`. A text that starts like a pointer may be meant as a reference. */
export const responseText = valueRule((value, status) =>
  typeof value === 'string' && !status.startsWith('x-') && status !== '$ref' && !value.startsWith('#')
    ? { description: value }
    : value,
);

export const optionalPathParameter: RepairRule = (node) => (node.in === 'path' ? set(node, 'required', true) : node);

export const queryOnlyKey: RepairRule = (node, site) => {
  if (site.type === 'Parameter' && (node.in === undefined || node.in === 'query')) return node;
  const keys = site.minor === 2 && node.in === 'path' ? ['allowEmptyValue'] : ['allowEmptyValue', 'allowReserved'];
  return keys.reduce(
    (result, key) => (result[key] === false ? set(result, key, undefined) : setAside(result, key, site)),
    node,
  );
};

const UNUSED_URLS = new Map([
  ['clientCredentials', 'authorizationUrl'],
  ['password', 'authorizationUrl'],
  ['implicit', 'tokenUrl'],
]);

export const oauthUrl: RepairRule = (node, site) => {
  const key = UNUSED_URLS.get(String(site.path.at(-1)));
  return key ? setAside(node, key, site) : node;
};

export const missingScopes: RepairRule = (node) => set(node, 'scopes', node.scopes ?? {});

const SCHEME_KEYS: Readonly<Record<string, readonly string[]>> = {
  apiKey: ['name', 'in'],
  http: ['scheme', 'bearerFormat'],
  oauth2: ['flows'],
  openIdConnect: ['openIdConnectUrl'],
};

/** The scheme's `type` decides, and the keys of the other types are set aside. */
export const mixedScheme: RepairRule = (node, site) => {
  if (child(SCHEME_KEYS, textOf(node.type)) === undefined) return node;
  const foreign = Object.entries(SCHEME_KEYS).flatMap(([type, keys]) => (type === node.type ? [] : keys));
  return foreign.reduce((result, key) => setAside(result, key, site), node);
};

/** A parameter or a tag that is listed again, word for word. */
export const repeatedEntry: RepairRule = (node, { type }) => {
  const key = type === 'Document' ? 'tags' : 'parameters';
  const list = node[key];
  if (!isList(list)) return node;
  const names = list.map((item) => child(item, 'name'));
  const isRepeat = (item: Value, index: number): boolean =>
    names.indexOf(names[index]) < index && list.slice(0, index).some((other) => equal(other, item));
  return set(
    node,
    key,
    mapList(list, (item, index) => (isRepeat(item, index) ? undefined : item)),
  );
};

export const numericVersion: RepairRule = (node) =>
  isNumber(node.version) ? set(node, 'version', textOf(node.version)) : node;

/** Moving these would silently widen a 3.0 schema. */
const VALIDATING =
  /^(const|prefixItems|patternProperties|propertyNames|(min|max)?[cC]ontains|if|then|else|dependent\w+|unevaluated\w+|\$defs|definitions)$/;

/** A schema may have any keyword from 3.1 on, but not one such as `owl:maxCardinality`. */
export function isForeign(type: NodeType, key: string, minor: number): boolean {
  if (key === '$ref' || key.startsWith('x-')) return false;
  return (type === 'Schema' && key.includes(':')) || !allowsKey(type, key, minor);
}

const hasOperation = (value: Value | undefined): boolean =>
  isContainer(value) &&
  (isDict(child(value, 'responses')) ||
    typeof child(value, 'operationId') === 'string' ||
    Object.entries(value).some(([key, member]) => !key.startsWith('x-') && hasOperation(member)));

/** Under an `x-` key, they would be lost from a document that is then valid. Only `x-webhooks` is still read. */
function holdsOperations(type: NodeType, key: string, value: Value | undefined): boolean {
  if (!isContainer(value) || isEmpty(value) || (type === 'Document' && key === 'webhooks')) return false;
  if (type === 'Operation') return METHODS.includes(key);
  if (type === 'PathItem' && (key === 'responses' || key.startsWith('/'))) return true;
  return ['Document', 'Components', 'PathItem'].includes(type) && hasOperation(value);
}

export const foreignKey: RepairRule = (node, site) => {
  const { type, minor } = site;
  // Whatever stands beside a `$ref` is ignored, and so allowed.
  if (node.$ref !== undefined && type !== 'PathItem' && type !== 'Schema') return node;
  let result = node;
  for (const key in node) {
    if (!isForeign(type, key, minor)) continue;
    const isOperation = type === 'PathItem' && (key === 'query' || key === 'additionalOperations');
    const isReferenced =
      (type === 'Components' || type === 'Document') && /^(pathItems|mediaTypes|definitions)$/.test(key);
    if (isOperation || isReferenced || (type === 'Schema' && VALIDATING.test(key)))
      site.leave(`OpenAPI 3.${minor} has no "${key}", and moving it would change the contract`);
    else if (holdsOperations(type, key, node[key]))
      site.doubt(
        'unread-operations',
        'holds an operation that no client will see. Put it under a path and a method.',
        key,
      );
    else result = setAside(result, key, site);
  }
  return result;
};
