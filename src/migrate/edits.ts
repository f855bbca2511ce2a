// The smallest edits that lead from one value to another. Every step that `migrate` writes is made of them.

import { admitsNull, isKeyed } from '../fragments/merge/merge-fragment.js';
import { type Field, fieldBelow, type NodeType } from '../openapi/grammar/node-types.js';
import { mapMembers, only } from '../value/edit.js';
import {
  asDict,
  asList,
  child,
  type Dict,
  equal,
  fingerprint,
  isContainer,
  isDict,
  isEmpty,
  isList,
  keysOf,
  type List,
  type Value,
} from '../value/value.js';

/** A key or an index. A parameter or a root tag goes by its identity instead, such as `{ name: id, in: path }`. */
export type Segment = string | number | Dict;

export interface Edit {
  readonly path: readonly Segment[];
  readonly old: Value | undefined;
  /** Nothing for a removal. */
  readonly value: Value | undefined;
  /** The same for two edits that have the same effect. */
  readonly id: string;
}

export const isAt = ({ path }: Edit, ...start: readonly string[]): boolean =>
  start.every((key, index) => path[index] === key);

export const identityOf = (item: Value): Dict =>
  only(asDict(item), child(item, '$ref') === undefined ? ['name', 'in'] : ['$ref']);

export const memberAt = (parent: Value | undefined, segment: Segment): Value | undefined =>
  isDict(segment) ? asList(parent).find((item) => equal(identityOf(item), segment)) : child(parent, segment);

export const fieldOfMember = (field: Field, segment: Segment): Field =>
  fieldBelow(field, isDict(segment) ? '0' : String(segment));

const FALSE_BY_DEFAULT: { readonly [Type in NodeType]?: readonly string[] } = {
  Operation: ['deprecated'],
  Parameter: ['required', 'deprecated', 'allowEmptyValue', 'allowReserved'],
  RequestBody: ['required'],
  Schema: ['deprecated', 'readOnly', 'writeOnly'],
};

/** Whether a key is as good as absent. PHP's model writes its defaults and its empty texts, and a path's label as `ref`. */
function saysNothing(value: Value | undefined, key: string, parent: Field): boolean {
  if (value === undefined) return true;
  if (parent.shape !== 'one' || parent.type === 'Extension') return false;
  if (parent.type === 'PathItem' && key === 'ref') return true;
  if (value === null) return !admitsNull(parent, key);
  if (value === '') return key === 'description' || key === 'summary';
  if (value === false) return FALSE_BY_DEFAULT[parent.type]?.includes(key) ?? false;
  if (parent.type === 'Schema' && key === 'required') return equal(value, []);
  const field = fieldBelow(parent, key);
  return (field.shape === 'map' || isKeyed(field)) && isContainer(value) && isEmpty(value);
}

/** OpenAPI requires these, even where they are empty. */
const isRequired = (key: string, parent: Field): boolean =>
  parent.shape === 'one' && ['Response description', 'RequestBody content'].includes(`${parent.type} ${key}`);

/** The value without the keys that say nothing. */
export function tidied(value: Value, field: Field): Value {
  if (!isContainer(value) || field.shape === 'data') return value;
  return mapMembers(value, (member, key) =>
    typeof key === 'string' && saysNothing(member, key, field) && !isRequired(key, field)
      ? undefined
      : tidied(member, fieldBelow(field, String(key))),
  );
}

const isSameSet = (a: Value | undefined, b: Value | undefined): boolean =>
  isList(a) && isList(b) && equal(a.map(fingerprint).sort(), b.map(fingerprint).sort());

/** Nothing if two items have one identity. */
function itemsByIdentity(list: Value | undefined): Map<string, Value> | undefined {
  const items = new Map(asList(list).map((item) => [fingerprint(identityOf(item)), item]));
  return (list === undefined || isList(list)) && items.size === asList(list).length ? items : undefined;
}

/** An inline object and a reference have nothing in common to keep. */
const areAlike = (a: Value | undefined, b: Value | undefined): boolean =>
  isDict(a) && isDict(b) && (a.$ref === undefined) === (b.$ref === undefined);

const areAlikeLists = (a: Value | undefined, b: Value | undefined): boolean =>
  isList(a) && isList(b) && a.length === b.length && a.every((item, index) => areAlike(item, b[index]));

/** A first header is the same edit as a second one, so a missing map counts as an empty one. */
const isMap = (field: Field): boolean =>
  field.shape === 'map' || (field.shape === 'one' && ['Paths', 'Components'].includes(field.type));

export function editsBetween(before: Value | undefined, after: Value | undefined, root: Field): Edit[] {
  const edits: Edit[] = [];
  const record = (path: Segment[], old: Value | undefined, value: Value | undefined): void =>
    void edits.push({ path, old, value, id: fingerprint(value === undefined ? [path] : [path, value]) });

  function compareKeys(olds: Dict, news: Dict, field: Field, path: Segment[]): void {
    const isSchema = field.shape === 'one' && field.type === 'Schema';
    for (const key of new Set([...keysOf(news), ...keysOf(olds)])) {
      const [old, value, below] = [child(olds, key), child(news, key), fieldBelow(field, key)];
      if (equal(old, value)) continue;
      if (isSchema && ['required', 'enum', 'type'].includes(key) && isSameSet(old, value)) continue;
      if (!saysNothing(value, key, field)) compare(old, value, below, [...path, key]);
      else if (saysNothing(old, key, field)) continue;
      else if (isKeyed(below) && isList(old)) compare(old, [], below, [...path, key]);
      else edits.push({ path: [...path, key], old, value: value ?? undefined, id: fingerprint([[...path, key]]) });
    }
  }

  function compare(old: Value | undefined, value: Value | undefined, field: Field, path: Segment[]): void {
    const [olds, news] = isKeyed(field) ? [itemsByIdentity(old), itemsByIdentity(value)] : [];
    if (olds && news) {
      for (const [id, item] of new Map([...news, ...olds])) {
        const identity = identityOf(item);
        if (!equal(olds.get(id), news.get(id)))
          compare(olds.get(id), news.get(id), fieldOfMember(field, identity), [...path, identity]);
      }
    } else if (areAlike(old, value) || (old === undefined && isDict(value) && isMap(field))) {
      compareKeys(asDict(old), asDict(value), field, path);
    } else if (field.shape === 'list' && field.type === 'Schema' && areAlikeLists(old, value)) {
      for (const [index, item] of (old as List).entries())
        compare(item, child(value, index), fieldOfMember(field, index), [...path, index]);
    } else if (value === undefined) record(path, old, undefined);
    else if (old === undefined || !equal(tidied(old, field), tidied(value, field)))
      record(path, old, tidied(value, field));
  }

  if (before !== after) compare(before, after, root, []);
  return edits;
}
