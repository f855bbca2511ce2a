// The two ways to admit null: 3.0's `nullable` beside a type, and the type "null" of later versions.

import { mapList, only, set, setAll, withItems, without } from '../../value/edit.js';
import { asDict, asList, child, type Dict, equal, isDict, isList, keysOf, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { textsIn } from '../grammar/reference-kinds.js';
import { minorVersionOf } from '../grammar/versions.js';
import { resolve } from '../references/resolve.js';
import { COMBINATORS, schemaParts, withKeywords, withReferenceApart } from './parts.js';

const NULL_TYPE: Dict = { type: 'null' };
/** 3.0 gives `nullable` no meaning without a type, and lets it add null to that type only. */
const NULL_IN_3_0: Dict = { type: 'object', nullable: true, enum: [null] };
const UNIONS = ['anyOf', 'oneOf'];
const APPLICATORS = ['$ref', ...COMBINATORS];

export const isNullSchema = (schema: Value | undefined): boolean =>
  child(schema, 'type') === 'null' || equal(child(schema, 'enum'), [null]);

/** Whether the schema's own type admits null, in either way. */
export const isNullable = (schema: Value | undefined): boolean =>
  textsIn(child(schema, 'type')).includes('null') || child(schema, 'nullable') === true;

/** Whether null may fit, by a type, a branch or a reference, or since some part does not say what it is. */
export function mayBeNull(document: Document, schema: Value | undefined): boolean {
  const parts = schemaParts(document, { value: schema, path: [] }).map(({ value }) => value);
  const isUntyped = (part: Dict): boolean =>
    ['type', 'enum', 'properties', ...COMBINATORS].every((key) => part[key] === undefined) &&
    (part.const ?? null) === null &&
    (part.$ref === undefined || resolve(document, part) === undefined);
  return (
    parts.length === 0 || parts.some((part) => isNullable(part) || asList(part.enum).includes(null) || isUntyped(part))
  );
}

/** The one type that a schema has, itself or through what it extends. */
export function typeOf(document: Document, schema: Value | undefined): string | undefined {
  const parts = schemaParts(document, { value: schema, path: [] }, ['allOf']).map(({ value }) => value);
  const types = textsIn(parts.find(({ type }) => type !== undefined)?.type).filter((type) => type !== 'null');
  if (types.length > 0) return types.length === 1 ? types[0] : undefined;
  return parts.some(({ properties }) => properties !== undefined) ? 'object' : undefined;
}

/** Makes what `$ref` or a combinator describes one branch of a union with null. */
function withNullBranch(schema: Dict, nullSchema: Dict): Dict {
  const applicators = APPLICATORS.filter((key) => schema[key] !== undefined);
  const [first] = applicators;
  if (first === undefined) return schema;
  if (applicators.length > 1 || !UNIONS.includes(first))
    return set(without(schema, ...applicators), 'anyOf', [only(schema, applicators), nullSchema]);
  const branches = asList(schema[first]);
  return branches.some(isNullable) ? schema : set(schema, first, withItems(branches, [...branches, nullSchema]));
}

/** The meaning of these keywords depends on which others stand beside them. */
const INTERDEPENDENT = /(properties|items)$/i;

/** A union of one inline branch is that branch, unless their keywords would interfere. */
function withBranches(schema: Dict, key: string, branches: readonly Value[]): Dict {
  const [single] = branches;
  const rest = without(schema, key);
  const canMerge =
    branches.length === 1 &&
    isDict(single) &&
    single.$ref === undefined &&
    keysOf(rest).every((name) => single[name] === undefined && !INTERDEPENDENT.test(name));
  return canMerge ? setAll(rest, single) : set(schema, key, withItems(asList(schema[key]), branches));
}

/** The null of a nullable schema must also be among its `enum`. */
export const withNullInEnum = (schema: Dict): Dict =>
  isList(schema.enum) && isNullable(schema) && !schema.enum.includes(null)
    ? set(schema, 'enum', withItems(schema.enum, [...schema.enum, null]))
    : schema;

/** Generators read `{ type, nullable: true, allOf: [$ref] }` as the reference or null. */
const flagged = (schema: Dict, type: string): Dict =>
  withNullInEnum(withReferenceApart(setAll(schema, { type, nullable: true })));

const isPlainType = (schema: Dict): boolean =>
  schema.type !== undefined && [...APPLICATORS, 'not'].every((key) => schema[key] === undefined);

/** A `$ref`, alone or as 3.0 wraps it. */
const isReference = ({ $ref, allOf }: Dict): boolean =>
  $ref !== undefined || (asList(allOf).length === 1 && child(asList(allOf)[0], '$ref') !== undefined);

/** For 3.0. A generator may fail on a branch that admits only null, so another branch takes the null over. */
function withoutNullBranch(document: Document, schema: Dict, key: string): Dict {
  const branches = asList(schema[key]);
  const others = branches.filter((branch) => !equal(branch, NULL_IN_3_0)).map(asDict);
  if (others.length === branches.length) return schema;
  const isTypedReference = (branch: Dict): boolean => isReference(branch) && typeOf(document, branch) !== undefined;
  const canTakeNull = (branch: Dict): boolean => isPlainType(branch) || isTypedReference(branch);
  const nullableBranch = others.find(isPlainType) ?? others.find(isTypedReference);
  // A null that two branches of a oneOf admit is refused.
  const isNullRefused =
    key === 'oneOf' &&
    (branches.length - others.length > 1 || others.some((branch) => isNullable(branch) || !canTakeNull(branch)));
  if (!nullableBranch || isNullRefused) return schema;
  const type = typeOf(document, nullableBranch) as string;
  return withBranches(
    schema,
    key,
    others.map((branch) => (branch === nullableBranch ? flagged(branch, type) : branch)),
  );
}

/** A reference to a schema of this type, or null, in the form of the document's version. */
export const referenceOrNull = (document: Document, reference: Dict, type: string | undefined): Dict => {
  if (minorVersionOf(document) > 0) return { anyOf: [reference, NULL_TYPE] };
  return type === undefined ? { anyOf: [reference, NULL_IN_3_0] } : flagged(reference, type);
};

/** For 3.1 and later. Beside a type, a `nullable` is taken as its author meant it, or as 3.0 defines it. */
export function withNullAsType(document: Document, schema: Dict, reading: 'meant' | 'defined'): Dict {
  if (typeof schema.nullable !== 'boolean') return schema;
  if (equal(schema, NULL_IN_3_0)) return NULL_TYPE;
  const rest = without(schema, 'nullable');
  if (!schema.nullable) return rest;
  const [base] = asList(schema.allOf);
  if (base && isReference(schema) && schema.type !== undefined && typeOf(document, base) === schema.type)
    return withKeywords(without(rest, 'type', 'allOf'), { anyOf: [base, NULL_TYPE] });
  const types = textsIn(schema.type);
  const typed = types.length === 0 || types.includes('null') ? rest : set(rest, 'type', [...types, 'null']);
  return types.length > 0 && reading === 'defined' ? typed : withNullBranch(typed, NULL_TYPE);
}

function withOneType(schema: Dict): Dict {
  if (schema.type === undefined && typeof schema.nullable === 'boolean') {
    const rest = without(schema, 'nullable');
    return schema.nullable ? withNullBranch(rest, NULL_IN_3_0) : rest;
  }
  if (!isList(schema.type) && schema.type !== 'null') return schema;
  const types = textsIn(schema.type).filter((type) => type !== 'null');
  const nullable: Dict = isNullable(schema) ? { nullable: true } : {};
  const [single] = types;
  if (single !== undefined && types.length === 1) return setAll(schema, { type: single, ...nullable });
  if (single === undefined && schema.enum === undefined) return setAll(schema, NULL_IN_3_0);
  const branches = types.map((type): Dict => ({ type, ...(type === 'array' && { items: {} }), ...nullable }));
  return withKeywords(without(schema, 'type', 'nullable'), { anyOf: branches.length > 0 ? branches : [NULL_IN_3_0] });
}

/** For 3.0, which has no type "null" and no lists of types. */
export const withNullAsFlag = (document: Document, schema: Dict): Dict =>
  UNIONS.reduce((result, key) => withoutNullBranch(document, result, key), withOneType(schema));

/** The schema without null in its type, its `enum` and its unions. One that admits nothing else stays as it is. */
export function withoutNull(original: Value): Value {
  if (!isDict(original) || isNullSchema(original)) return original;
  let schema = original.nullable === true ? without(original, 'nullable') : original;
  const types = textsIn(schema.type).filter((type) => type !== 'null');
  if (types.length > 0 && isNullable(schema)) schema = set(schema, 'type', types.length === 1 ? types[0] : types);
  if (isList(schema.enum))
    schema = set(
      schema,
      'enum',
      mapList(schema.enum, (value) => value ?? undefined),
    );
  for (const key of UNIONS) {
    const branches = asList(schema[key]);
    const others = mapList(branches, (branch) => (isNullSchema(branch) ? undefined : withoutNull(branch)));
    if (others !== branches && others.length > 0) schema = withBranches(schema, key, others);
  }
  return schema;
}
