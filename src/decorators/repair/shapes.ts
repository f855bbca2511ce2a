// PHP has one array for lists and objects, so its JSON mixes them up.
import { fieldOf } from '../../openapi/grammar/node-types.js';
import { mapDict, set } from '../../value/edit.js';
import { entriesOf, isDict, isEmpty, isList, keysOf, type Value } from '../../value/value.js';
import type { Rule, Site } from './rule.js';

/** Lists and objects that hold no OpenAPI objects, which the grammar therefore leaves out. */
const PLAIN_LISTS = ['Schema required', 'Schema type', 'Schema enum', 'Operation tags'];
const PLAIN_OBJECTS = ['OAuthFlow scopes', 'Discriminator mapping', 'Link parameters'];

function expectedAt({ type }: Site, key: string): 'list' | 'object' | undefined {
  if (type === 'SecurityRequirement' || PLAIN_LISTS.includes(`${type} ${key}`)) return 'list';
  if (PLAIN_OBJECTS.includes(`${type} ${key}`)) return 'object';
  const field = fieldOf(type, key);
  if (field.shape === 'data' || field.type === 'Extension') return undefined;
  return field.shape === 'list' ? 'list' : 'object';
}

const objectIfEmpty = (value: Value): Value => (isList(value) && isEmpty(value) ? {} : value);

export const emptyArray: Rule = (node, site) =>
  mapDict(node, (value, key) => {
    if (expectedAt(site, key) === 'object') {
      return isDict(value) && fieldOf(site.type, key).shape === 'map'
        ? mapDict(value, objectIfEmpty)
        : objectIfEmpty(value);
    }
    const holdsObjects = fieldOf(site.type, key).shape === 'list' && isList(value);
    return holdsObjects && value.some((item) => objectIfEmpty(item) !== item) ? value.map(objectIfEmpty) : value;
  });

export const listAsObject: Rule = (node, site) =>
  mapDict(node, (value, key) => {
    if (typeof value === 'string' && key !== 'type' && PLAIN_LISTS.includes(`${site.type} ${key}`)) return [value];
    if (!isDict(value) || expectedAt(site, key) !== 'list' || !keysOf(value).every((index) => /^\d+$/.test(index)))
      return value;
    // The lists of a schema may not be empty.
    return site.type === 'Schema' && isEmpty(value) ? undefined : entriesOf(value).map(([, item]) => item);
  });

export const securityMap: Rule = (node) => {
  const { security } = node;
  if (!isDict(security) || isEmpty(security)) return node;
  return Object.values(security).every((scopes) => isList(scopes) || (isDict(scopes) && isEmpty(scopes)))
    ? set(node, 'security', [security])
    : node;
};

const NULL_IS_DATA = ['example', 'default', 'const', 'enum', 'value', 'dataValue'];

export const nullValue: Rule = (node, { type }) =>
  mapDict(node, (value, key) => {
    const isData = NULL_IS_DATA.includes(key) || key.startsWith('x-') || (type === 'Link' && key === 'requestBody');
    return value === null && !isData && key !== 'type' ? undefined : value;
  });
