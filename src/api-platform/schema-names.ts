// API Platform names a schema `Resource[.Dto][.format][-group_group][_noid][.jsonMergePatch]`.
// Other folders ask the questions below, and never take a name apart themselves.
import { FORMATS } from './formats.js';

interface SchemaName {
  readonly resource: string;
  readonly format: string;
  readonly plain: string;
}

// The format stands before the first `-`; after it come groups, which may hold anything.
const FORMATTED = new RegExp(`^([^-]+?)[.:](${[...FORMATS.keys()].join('|')})((?:-.*|_noid)?(?:\\.jsonMergePatch)?)$`);

function parseSchemaName(name: string): SchemaName {
  const resource = name.replace(/(?:[.:-].*|_noid)$/s, '');
  const [, stem, format, groups] = FORMATTED.exec(name) ?? [];
  return stem && format ? { resource, format, plain: stem + groups } : { resource, format: 'json', plain: name };
}

/** `json` for a name without a format. */
export const formatInName = (name: string): string => parseSchemaName(name).format;

/** The name that a schema's twin in plain JSON has. */
export const plainNameOf = (name: string): string => parseSchemaName(name).plain;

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
export function resourceNamed(name: string, tags?: ReadonlySet<string>): string {
  const prefixes = [...name.matchAll(/[.:-]|_noid|$/g)].map(({ index }) => name.slice(0, index));
  return prefixes.findLast((prefix) => tags?.has(prefix)) ?? parseSchemaName(name).resource;
}

/** Without a tag, `Admin.User` is a resource of its own, unless one of the schemas is of a class `Admin`. */
export function resourceNamer(schemas: readonly string[], tags: ReadonlySet<string>): (name: string) => string {
  const classes = new Set(schemas.map(classOf));
  return (name) => {
    const resource = resourceNamed(name, tags);
    return tags.has(resource) || classes.has(resource) || !/\.[A-Z]/.test(classOf(name)) ? resource : classOf(name);
  };
}

export interface ClassName {
  /** `Book`, or `Book.BookInput` for a DTO. */
  readonly name: string;
  readonly resource: string;
}

/** Empty for a resource. */
export const dtoOf = ({ name, resource }: ClassName): string => name.slice(resource.length);

/** What follows the resource in a name without punctuation: `BookJsonldRead`, `BookBookWrite`. */
const RENAMED_VARIANT = /^(\w+?)\1?(?:Json(?:ld|api|hal|MergePatch)|Read|Write|Patch|ListItem)(?![a-z])/;

/** The class that a schema's name hints at. `tags` are those of the document's operations. */
export function classNamed(schema: string, tags: ReadonlySet<string>): ClassName {
  const written = resourceNamed(schema, tags);
  const stem = RENAMED_VARIANT.exec(written)?.[1] ?? '';
  const resource = tags.has(stem) && !tags.has(written) ? stem : written;
  const dto = /^\.((?:[A-Z][^.:-]*\.(?=[A-Z]))*[A-Z][^.:-]*?)(?:[.:-]|_noid|$)/.exec(schema.slice(written.length))?.[1];
  return { name: dto === undefined || dto === resource ? resource : `${resource}.${dto}`, resource };
}

/** The resource that a DTO's own name starts with, as in `Book.BookInput`. */
export const repeatedResourceIn = (name: string): string | undefined => /^(\w+)\.\1(?![a-z])/.exec(name)?.[1];

/** A name's serialization groups, and all that stands before them. */
export function groupsIn(name: string): { head: string; groups: string } {
  const [, head = name, groups = ''] = /^([^-]*)-(.*)$/s.exec(name) ?? [];
  return { head, groups };
}

export const groupWordsIn = (name: string): string[] => groupsIn(name).groups.split(/[-_.]/);

/** The name for a copy in one more group. `first` is that group's name where the schema has no other. */
export const inGroup = (name: string, group: string, first = group): string =>
  name.includes('-') ? `${name}_${group}` : `${name}-${first}`;

/** The name for a copy that holds only what JSON:API counts as attributes. */
export const asAttributesName = (name: string): string => inGroup(name, 'attributes');

const afterResource = (name: string): string => plainNameOf(name).replace(/^\w+/, '');

/** Whether a name says nothing but its resource and its format. */
export const isBareName = (name: string): boolean => afterResource(name) === '';

export const isRequestName = (name: string): boolean =>
  /write|input|create\b|update\b|patch/i.test(afterResource(name));

/** The schema of a resource that is embedded with `genId: false`. */
export const isWithoutIri = (name: string): boolean => /_noid(\.|$)/.test(name);

/** A copy whose name was taken has a number after the suffix. */
export const isPatchName = (name: string): boolean => /\.jsonMergePatch\d*$/.test(name);

export const asPatchName = (name: string): string => name.replace(/(?:\.jsonMergePatch)?$/, '.jsonMergePatch');

/** A second `#[ApiResource]` on one PHP class is exported with a number: `Product2.jsonld` beside `Product.jsonld`. */
export const withoutNumber = (name: string): string => name.replace(/^([A-Za-z]+)\d+(?=$|[.-])/, '$1');

/** Where no fields confirm it, only one digit after a word is such a number. That of `Iso3166` or `S3` is not. */
export const withoutUsualNumber = (resource: string): string => resource.replace(/(?<=[a-z])\d$/, '');
