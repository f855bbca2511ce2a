// The two ways to admit null: 3.0's `nullable` beside a type, and the type "null" of later versions.

import { only, set, setAll, withItems, without } from '../../value/edit.js';
import { asList, child, type Dict, equal, isList, type Value } from '../../value/value.js';
import { textsIn } from '../references/references.js';
import { COMBINATORS, withKeywords } from './parts.js';

const NULL_TYPE: Dict = { type: 'null' };
/** 3.0 gives `nullable` no meaning without a type, and lets it add null to that type only. */
const NULL_IN_3_0: Dict = { type: 'object', nullable: true, enum: [null] };

export const nullSchema = (minor: number): Dict => (minor === 0 ? NULL_IN_3_0 : NULL_TYPE);

export const isNullSchema = (schema: Value | undefined): boolean =>
  child(schema, 'type') === 'null' || equal(child(schema, 'enum'), [null]);

const APPLICATORS = ['$ref', ...COMBINATORS];

/** Makes what `$ref` or a combinator describes one branch of a union with null. */
function withNullBranch(schema: Dict, minor: number): Dict {
  const applicators = APPLICATORS.filter((key) => schema[key] !== undefined);
  const [first] = applicators;
  if (first === undefined) return schema;
  if (applicators.length > 1 || (first !== 'anyOf' && first !== 'oneOf'))
    return set(without(schema, ...applicators), 'anyOf', [only(schema, applicators), nullSchema(minor)]);
  const branches = asList(schema[first]);
  const admitsNull = (branch: Value): boolean =>
    textsIn(child(branch, 'type')).includes('null') || child(branch, 'nullable') === true;
  return branches.some(admitsNull) ? schema : set(schema, first, withItems(branches, [...branches, nullSchema(minor)]));
}

/** For 3.1 and later. Beside a type, a `nullable` is taken as its author meant it, or as 3.0 defines it. */
export function withNullAsType(schema: Dict, reading: 'meant' | 'defined'): Dict {
  if (typeof schema.nullable !== 'boolean') return schema;
  if (equal(schema, NULL_IN_3_0)) return NULL_TYPE;
  const rest = without(schema, 'nullable');
  if (!schema.nullable) return rest;
  const types = textsIn(schema.type);
  const typed = types.length === 0 || types.includes('null') ? rest : set(rest, 'type', [...types, 'null']);
  return types.length > 0 && reading === 'defined' ? typed : withNullBranch(typed, 1);
}

/** For 3.0, which has no type "null" and no lists of types. */
export function withNullAsFlag(schema: Dict): Dict {
  if (schema.type === undefined && typeof schema.nullable === 'boolean') {
    const rest = without(schema, 'nullable');
    return schema.nullable ? withNullBranch(rest, 0) : rest;
  }
  if (!isList(schema.type) && schema.type !== 'null') return schema;
  const types = textsIn(schema.type).filter((type) => type !== 'null');
  const nullable: Dict = textsIn(schema.type).includes('null') || schema.nullable === true ? { nullable: true } : {};
  const [single] = types;
  if (single !== undefined && types.length === 1) return setAll(schema, { type: single, ...nullable });
  if (single === undefined && schema.enum === undefined) return setAll(schema, NULL_IN_3_0);
  const branches = types.map((type): Dict => ({ type, ...(type === 'array' && { items: {} }), ...nullable }));
  return withKeywords(without(schema, 'type', 'nullable'), { anyOf: branches.length > 0 ? branches : [NULL_IN_3_0] });
}
