import {
  mapDict,
  mapList,
  mapMembers,
  renameKey,
  set,
  setAll,
  unlessEmptied,
  withItems,
  without,
} from '../../value/edit.js';
import { type Path, valueAt } from '../../value/pointer.js';
import {
  asDict,
  asList,
  child,
  type Dict,
  isContainer,
  isDict,
  isList,
  itemsOf,
  keysOf,
  textOf,
  type Value,
} from '../../value/value.js';
import type { Document } from '../document.js';
import { fieldOf, type NodeType } from '../grammar/node-types.js';
import { textsIn } from '../grammar/reference-kinds.js';
import { walk } from '../grammar/walk.js';
import { pathOf, resolve } from '../references/resolve.js';

/** A value and where it stands in the document. */
export interface Placed<Content = Value | undefined> {
  readonly value: Content;
  readonly path: Path;
}

export const placedAt = ({ value, path }: Placed, ...keys: string[]): Placed => ({
  value: valueAt(value, keys),
  path: path.concat(keys),
});

export const placedIn = (document: Document, path: Path = []): Placed => ({ value: document.at(path), path });

export const placedMembers = ({ value, path }: Placed): Placed[] =>
  isContainer(value) ? Object.keys(value).map((key) => ({ value: (value as Dict)[key], path: path.concat(key) })) : [];

/** What the `$ref` of an object leads to, if it has one that can be followed. */
export function placedTarget(document: Document, { value }: Placed): Placed | undefined {
  const reference = child(value, '$ref');
  const path = typeof reference === 'string' ? pathOf(document, reference) : undefined;
  return path && placedIn(document, path);
}

export const COMBINATORS: readonly string[] = ['allOf', 'anyOf', 'oneOf'];

/** The keywords whose schemas describe a value or its members, as opposed to a condition such as `not`. */
export const SHAPE_KEYWORDS: readonly string[] = [
  'properties',
  'additionalProperties',
  'items',
  'prefixItems',
  ...COMBINATORS,
];

/** An object, and all that describe the same value through `$ref` and the combinators. */
export function schemaParts(document: Document, schema: Placed, combinators = COMBINATORS): Placed<Dict>[] {
  const parts = new Map<Dict, Placed<Dict>>();
  const pending = [schema];
  for (const placed of pending) {
    const { value, path } = placed;
    if (!isDict(value) || parts.has(value)) continue;
    parts.set(value, { value, path });
    const target = placedTarget(document, placed);
    if (target) pending.push(target);
    for (const key of combinators) if (value[key]) pending.push(...placedMembers(placedAt(placed, key)));
  }
  return [...parts.values()];
}

/** An object and the members of its combinators, as far as they are written in place. */
export function inlineParts({ value, path }: Placed, combinators = COMBINATORS): Placed<Dict>[] {
  if (!isDict(value)) return [];
  const members = combinators.flatMap((key) => (value[key] ? placedMembers(placedAt({ value, path }, key)) : []));
  return [{ value, path }, ...members.flatMap((member) => inlineParts(member, combinators))];
}

/** The names of a schema's properties, and of those that it extends or unites. */
export const propertyNamesOf = (document: Document, schema: Value | undefined): string[] =>
  schemaParts(document, { value: schema, path: [] }).flatMap(({ value }) => keysOf(asDict(value.properties)));

/** The names of a schema's properties, at any depth of its own text. */
export function fieldNamesIn(document: Document, schema: Value | undefined): string[] {
  const names: string[] = [];
  walk(resolve(document, schema), 'Schema', ({ properties }) => names.push(...keysOf(asDict(properties))));
  return names.sort();
}

/** Adds constraints to a schema. Where it has one of the keywords already, they go into its `allOf`. */
export function withKeywords(schema: Dict, keywords: Dict): Dict {
  if (keysOf(keywords).every((key) => schema[key] === undefined)) return setAll(schema, keywords);
  return set(schema, 'allOf', withItems(asList(schema.allOf), [...itemsOf(schema.allOf), keywords]));
}

/** OpenAPI 3.0 ignores all that stands beside a `$ref`, so there the reference moves into an `allOf`. */
export function withReferenceApart(schema: Dict): Dict {
  const { $ref } = schema;
  if (typeof $ref !== 'string' || keysOf(schema).length === 1) return schema;
  const renamed = renameKey(without(schema, 'allOf'), '$ref', 'allOf');
  return set(renamed, 'allOf', [{ $ref }, ...itemsOf(schema.allOf)]);
}

/** OpenAPI 3.0 has no `const`. */
export function withConstAsEnum(schema: Dict): Dict {
  if (schema.const === undefined) return schema;
  if (schema.enum !== undefined) return withKeywords(without(schema, 'const'), { enum: [schema.const] });
  return set(renameKey(schema, 'const', 'enum'), 'enum', [schema.const]);
}

/** `undefined` removes a property. */
export const editProperties = (schema: Dict, edit: (property: Value, name: string) => Value | undefined): Dict =>
  isDict(schema.properties) ? set(schema, 'properties', mapDict(schema.properties, edit)) : schema;

/** Adds to a schema's `required` the names that it does not list yet. */
export function withRequired(schema: Dict, names: readonly string[]): Dict {
  const listed = textsIn(schema.required);
  const added = names.filter((name) => !listed.includes(name));
  return added.length > 0 ? set(schema, 'required', withItems(asList(schema.required), [...listed, ...added])) : schema;
}

/** Takes the other names out of a schema's `required`, and with the last one the list. */
export function keepRequired(schema: Dict, isKept: (name: string) => boolean): Dict {
  const { required } = schema;
  if (!isList(required)) return schema;
  const kept = mapList(required, (name) => (isKept(textOf(name)) ? name : undefined));
  return set(schema, 'required', unlessEmptied(required, kept));
}

/** Edits what stands under a key of an object, where the grammar has a schema, or a list or a map of schemas. */
export function editSchemasUnder(type: NodeType, key: string, value: Value, edit: (schema: Value) => Value): Value {
  const field = fieldOf(type, key);
  if (field.shape === 'data' || field.type !== 'Schema') return value;
  if (field.shape === 'one') return edit(value);
  return isContainer(value) ? mapMembers(value, edit) : value;
}
