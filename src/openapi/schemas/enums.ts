// An inline enum, taken apart into the named schema that it could refer to and what stays where it is.

import { only, setAll, without } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { asList, type Dict, fingerprint, keysOf } from '../../value/value.js';
import type { Document } from '../document.js';
import { textsIn } from '../grammar/reference-kinds.js';
import { minorVersionOf } from '../grammar/versions.js';
import { referenceTo } from '../references/resolve.js';
import { isNullable, referenceOrNull, typeOf } from './nullability.js';
import { COMBINATORS, withReferenceApart } from './parts.js';

/** The keys that describe an enum's values one by one, and so move with them. */
const PER_VALUE = /^x-enum/;
/** The keys that are about the property rather than its values. */
const OF_THE_USE = /^(description|title|readOnly|writeOnly|deprecated|x-.*)$/;

/** An inline schema that could be a reference. */
export interface Extraction {
  readonly path: Path;
  /** The named schema that it would refer to. */
  readonly shared: Dict;
  /** What stays beside the reference. */
  readonly rest: Dict;
  readonly admitsNull: boolean;
}

export function enumExtraction(schema: Dict, path: Path): Extraction | undefined {
  const values = asList(schema.enum).filter((value) => value !== null);
  const types = textsIn(schema.type).filter((type) => type !== 'null');
  if (values.length < 2 || types.length > 1 || ['$ref', ...COMBINATORS].some((key) => schema[key] !== undefined))
    return undefined;
  const perValue = keysOf(schema).filter((key) => PER_VALUE.test(key));
  const type = types[0] ?? (values.every((value) => typeof value === 'string') ? 'string' : undefined);
  return {
    path,
    shared: { ...(type && { type }), enum: values, ...only(schema, perValue) },
    rest: without(schema, 'enum', 'type', 'nullable', ...perValue),
    // A nullable property with a Choice has null in its type alone, and the server does send null.
    admitsNull: isNullable(schema) || (schema.type === undefined && asList(schema.enum).includes(null)),
  };
}

export function objectExtraction(schema: Dict, path: Path): Extraction | undefined {
  const own = keysOf(schema).filter((key) => !OF_THE_USE.test(key));
  if (schema.oneOf === undefined && schema.anyOf === undefined && schema.properties === undefined) return undefined;
  return { path, shared: only(schema, own), rest: without(schema, ...own), admitsNull: false };
}

/** The same for schemas that differ only in the order of their values. */
export const sharedIdOf = ({ enum: values, ...rest }: Dict): string =>
  fingerprint([
    rest,
    keysOf(rest).some((key) => PER_VALUE.test(key)) ? asList(values) : asList(values).map(fingerprint).sort(),
  ]);

export const isSortOrder = ({ enum: values }: Dict): boolean =>
  [...new Set(textsIn(values).map((value) => value.toLowerCase()))].sort().join() === 'asc,desc';

/** What takes the inline schema's place once the shared one has a name. */
export function referring(document: Document, { shared, rest, admitsNull }: Extraction, name: string): Dict {
  const reference = { $ref: referenceTo(['components', 'schemas', name]) };
  if (admitsNull) return setAll(rest, referenceOrNull(document, reference, typeOf(document, shared)));
  return minorVersionOf(document) === 0 ? withReferenceApart(setAll(rest, reference)) : setAll(rest, reference);
}
