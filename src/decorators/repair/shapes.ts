// PHP has one array for lists and objects, so its JSON mixes them up.
import { fieldOf, type NodeType } from '../../openapi/grammar/node-types.js';
import { mapMembers, set } from '../../value/edit.js';
import { entriesOf, isContainer, isDict, isEmpty, isList, keysOf, type Value } from '../../value/value.js';
import { type RepairRule, valueRule } from './rule.js';

/** Lists and objects that hold no OpenAPI objects, which the grammar therefore leaves out. */
const PLAIN_LISTS: { readonly [Type in NodeType]?: readonly string[] } = {
  Schema: ['required', 'type', 'enum'],
  Operation: ['tags'],
};
const PLAIN_OBJECTS: { readonly [Type in NodeType]?: string } = {
  OAuthFlow: 'scopes',
  Discriminator: 'mapping',
  Link: 'parameters',
};

export function expectedAt(type: NodeType, key: string): 'list' | 'object' | undefined {
  if (type === 'SecurityRequirement' || PLAIN_LISTS[type]?.includes(key)) return 'list';
  if (PLAIN_OBJECTS[type] === key) return 'object';
  const field = fieldOf(type, key);
  if (field.shape === 'data' || field.type === 'Extension') return undefined;
  return field.shape === 'list' ? 'list' : 'object';
}

const objectIfEmpty = (value: Value): Value => (isList(value) && value.length === 0 ? {} : value);

export const emptyArray = valueRule((value, key, site) => {
  if (!isContainer(value)) return value;
  if (isList(value) && value.length === 0) return expectedAt(site.type, key) === 'object' ? {} : value;
  return fieldOf(site.type, key).shape === (isList(value) ? 'list' : 'map') ? mapMembers(value, objectIfEmpty) : value;
});

export const listAsObject = valueRule((value, key, site) => {
  if (typeof value === 'string') {
    if (key === 'type' || !PLAIN_LISTS[site.type]?.includes(key)) return value;
    if (/[,|]/.test(value)) site.doubt('guess', `${JSON.stringify(value)} is taken for one item, not for several`, key);
    return [value];
  }
  if (!isDict(value) || expectedAt(site.type, key) !== 'list' || !keysOf(value).every((index) => /^\d+$/.test(index)))
    return value;
  // The lists of a schema may not be empty.
  return site.type === 'Schema' && isEmpty(value) ? undefined : entriesOf(value).map(([, item]) => item);
});

/** `externalDocs: [{ url: … }]`. The one entry of a map must itself hold objects, or it is a member that lacks its name. */
export const objectAsList = valueRule((value, key, site) => {
  const field = fieldOf(site.type, key);
  if (field.shape === 'data' || field.shape === 'list' || field.type === 'Extension') return value;
  const unwrapped = (list: Value): Value => (isList(list) && list.length === 1 && isDict(list[0]) ? list[0] : list);
  const object = unwrapped(value);
  if (field.shape === 'one') return object;
  if (!isDict(object) || (object !== value && !Object.values(object).every(isDict))) return value;
  return mapMembers(object, unwrapped);
});

export const securityMap: RepairRule = (node, site) => {
  const { security } = node;
  if (!isDict(security) || isEmpty(security)) return node;
  if (!Object.values(security).every((scopes) => isList(scopes) || (isDict(scopes) && isEmpty(scopes)))) return node;
  if (keysOf(security).length > 1)
    site.doubt('guess', 'a map of several schemes is taken to require all of them, not one', 'security');
  return set(node, 'security', [security]);
};

const NULL_IS_DATA = ['example', 'default', 'const', 'enum', 'value', 'dataValue'];

export const nullValue = valueRule((value, key, { type, doubt }) => {
  if (value !== null) return value;
  // Without its scheme, a requirement would say that no credentials are needed.
  if (type === 'SecurityRequirement') return [];
  if (key === 'type') return value;
  if (type === 'Responses' && /^(\d|default$)/.test(key)) doubt('guess', 'a response that is null is removed', key);
  return NULL_IS_DATA.includes(key) || key.startsWith('x-') || (type === 'Link' && key === 'requestBody')
    ? value
    : undefined;
});
