import type { OpenAPIV3_1 } from 'openapi-types';
import type { Dict, Value } from '../value/value.js';

/** A type of openapi-types in which every object is also a `Dict`, so that extensions can be read and any part is a `Value`. */
type AsValue<Type> = unknown extends Type
  ? Value
  : Type extends readonly (infer Item)[]
    ? AsValue<Item>[]
    : Type extends object
      ? { readonly [Key in keyof Type]: AsValue<Type[Key]> } & Dict
      : Type;

/** A document as a plugin sees it. The types describe a valid one; as with any key of a `Dict`, one of the root may be absent. */
export type OpenApiDocument = AsValue<Required<OpenAPIV3_1.Document>>;
