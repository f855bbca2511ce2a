// Keys that are missing, misplaced or foreign.
import { allowsKey } from '../../openapi/grammar/versions.js';
import { set } from '../../value/edit.js';
import { type Dict, isContainer, isEmpty, isNumber, keysOf, textOf } from '../../value/value.js';
import { movedUnderX, type Rule, type Site } from './rule.js';

/** Drops a key that says nothing, and moves one that does. */
function setAside(node: Dict, key: string, site: Site): Dict {
  const value = node[key];
  if (value === undefined) return node;
  const saysNothing = value === null || value === '' || (isContainer(value) && isEmpty(value));
  return saysNothing ? set(node, key, undefined) : movedUnderX(node, key, site);
}

export const missingDescription: Rule = (node, { type, minor }) =>
  type === 'Response' && minor < 2 && node.$ref === undefined && node.description === undefined
    ? set(node, 'description', '')
    : node;

export const optionalPathParameter: Rule = (node, { type }) =>
  type === 'Parameter' && node.in === 'path' ? set(node, 'required', true) : node;

export const queryOnlyKey: Rule = (node, site) => {
  if (site.type !== 'Header' && (site.type !== 'Parameter' || node.in === undefined || node.in === 'query'))
    return node;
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

export const oauthUrl: Rule = (node, site) => {
  const key = site.type === 'OAuthFlow' ? UNUSED_URLS.get(String(site.path.at(-1))) : undefined;
  return key ? setAside(node, key, site) : node;
};

export const numericVersion: Rule = (node, { type }) =>
  type === 'Info' && isNumber(node.version) ? set(node, 'version', textOf(node.version)) : node;

/** Moving these would silently widen a 3.0 schema. */
const VALIDATING =
  /^(const|prefixItems|patternProperties|propertyNames|(min|max)?[cC]ontains|if|then|else|dependent\w+|unevaluated\w+|\$defs|definitions)$/;

export const foreignKey: Rule = (node, site) => {
  const { type, minor } = site;
  // Whatever stands beside a `$ref` is ignored, and so allowed.
  if (node.$ref !== undefined && type !== 'PathItem' && type !== 'Schema') return node;
  return keysOf(node).reduce((result, key) => {
    const isForeign = type === 'Schema' && key.includes(':') ? !key.startsWith('x-') : !allowsKey(type, key, minor);
    if (!isForeign || key === '$ref') return result;
    const isOperation = type === 'PathItem' && (key === 'query' || key === 'additionalOperations');
    const isReferenced =
      (type === 'Components' || type === 'Document') && /^(pathItems|mediaTypes|definitions)$/.test(key);
    if (!isOperation && !isReferenced && !(type === 'Schema' && VALIDATING.test(key)))
      return setAside(result, key, site);
    site.leave(`OpenAPI 3.${minor} has no "${key}", and moving it would change the contract`);
    return result;
  }, node);
};
