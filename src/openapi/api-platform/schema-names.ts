// API Platform names a schema `Resource[.Dto][.format][-group_group][_noid][.jsonMergePatch]`.
import { FORMATS } from './formats.js';

export interface SchemaName {
  readonly resource: string;
  /** `json` for a name without a format. */
  readonly format: string;
  /** The name that its twin in plain JSON has. */
  readonly plain: string;
}

// The format stands before the first `-`; after it come groups, which may hold anything.
const FORMATTED = new RegExp(`^([^-]+?)[.:](${[...FORMATS.keys()].join('|')})((?:-.*|_noid)?(?:\\.jsonMergePatch)?)$`);

export function parseSchemaName(name: string): SchemaName {
  const resource = name.replace(/(?:[.:-].*|_noid)$/s, '');
  const [, stem, format, groups] = FORMATTED.exec(name) ?? [];
  return stem && format ? { resource, format, plain: stem + groups } : { resource, format: 'json', plain: name };
}

/** The same for a schema in every format. 4.1 also repeats the format as a group: `ConstraintViolation-json`. */
export function familyOf(name: string): string {
  const { plain, format } = parseSchemaName(name);
  return plain.endsWith(`-${format}`) ? plain.slice(0, -format.length - 1) : plain;
}

/** The same for a class in every format and serialization group: `Book`, or `Book.BookInput` for a DTO. */
export function classOf(name: string): string {
  const { plain } = parseSchemaName(name);
  if (!/^[A-Z]/.test(plain)) return plain;
  return plain.replace(/(?:-.*|_noid)?(?:\.jsonMergePatch)?$/s, '').replace(/^(\w+)\.\1$/, '$1');
}

/** API Platform tags an operation with its resource's short name, which may have dots: `Admin.User`. */
export function resourceNamed(name: string, tags: ReadonlySet<string>): string {
  const prefixes = [...name.matchAll(/[.:-]|_noid|$/g)].map(({ index }) => name.slice(0, index));
  return prefixes.findLast((prefix) => tags.has(prefix)) ?? parseSchemaName(name).resource;
}

export interface ClassName {
  /** `Book`, or `Book.BookInput` for a DTO. */
  readonly name: string;
  readonly resource: string;
}

/** What follows the resource in a name without punctuation: `BookJsonldRead`, `BookBookWrite`. */
const RENAMED_VARIANT = /^(\w+?)\1?(?:Json(?:ld|api|hal|MergePatch)|Read|Write|Patch|ListItem)(?![a-z])/;

/** The class that a schema's name hints at. `tags` are those of the document's operations. */
export function classNamed(schema: string, tags: ReadonlySet<string>): ClassName {
  const written = resourceNamed(schema, tags);
  const stem = RENAMED_VARIANT.exec(written)?.[1] ?? '';
  const resource = tags.has(stem) && !tags.has(written) ? stem : written;
  const dto = /^\.([A-Z][^.:-]*?)(?:[.:-]|_noid|$)/.exec(schema.slice(written.length))?.[1];
  return { name: dto === undefined || dto === resource ? resource : `${resource}.${dto}`, resource };
}
