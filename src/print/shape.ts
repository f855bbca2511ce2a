// A schema as a reader sees it, with its references followed and its `allOf` joined.

import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { isNullable, isNullSchema } from '../openapi/schemas/nullability.js';
import { type Placed, placedAt, placedMembers, schemaParts } from '../openapi/schemas/parts.js';
import { asDict, type Dict, keysOf } from '../value/value.js';

export interface Field {
  readonly name: string;
  /** One for each part that declares it. */
  readonly schemas: readonly Placed[];
  readonly isRequired: boolean;
}

export interface Shape {
  readonly keywords: Dict;
  /** Without null. */
  readonly types: readonly string[];
  readonly admitsNull: boolean;
  readonly fields: readonly Field[];
  /** The alternatives of its `oneOf` or `anyOf`, without null. */
  readonly branches: readonly Placed[];
  /** The schemas under a keyword such as `items`. */
  under(keyword: string): Placed[];
}

/** Where several parts have a keyword, the nearest counts. */
export const keywordsOf = ([first, ...rest]: readonly Placed<Dict>[]): Dict =>
  rest.length > 0 ? { ...keywordsOf(rest), ...first?.value } : (first?.value ?? {});

export function shapeOfParts(parts: readonly Placed<Dict>[]): Shape {
  const keywords = keywordsOf(parts);
  const under = (keyword: string): Placed[] =>
    parts.filter(({ value }) => value[keyword] !== undefined).map((part) => placedAt(part, keyword));
  const required = under('required').flatMap(({ value }) => textsIn(value));
  const properties = new Map<string, Placed[]>();
  for (const declared of under('properties'))
    for (const name of keysOf(asDict(declared.value)))
      properties.set(name, [...(properties.get(name) ?? []), placedAt(declared, name)]);
  const branches = [...under('oneOf'), ...under('anyOf')].flatMap(placedMembers);
  const types = textsIn(keywords.type).filter((type) => type !== 'null');
  const implied = properties.size > 0 ? ['object'] : keywords.items ? ['array'] : [];
  return {
    keywords,
    types: types.length > 0 ? types : implied,
    admitsNull: isNullable(keywords) || branches.some(({ value }) => isNullSchema(value)),
    fields: Array.from(properties, ([name, schemas]) => ({ name, schemas, isRequired: required.includes(name) })),
    branches: branches.filter(({ value }) => !isNullSchema(value)),
    under,
  };
}

export const shapeOf = (document: Document, schemas: readonly Placed[]): Shape =>
  shapeOfParts(schemas.flatMap((schema) => schemaParts(document, schema, ['allOf'])));
