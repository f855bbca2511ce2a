// The API's classes, as one document shows them. Routes are the evidence, a name is a hint, and a tag a weaker one.

import { type Document, perDocument } from '../openapi/document.js';
import { labelOf, type Operation, operationsOf, tagsInUse, tagsOf } from '../openapi/operations/operations.js';
import { referredName, sectionOf } from '../openapi/references/resolve.js';
import { isNullSchema } from '../openapi/schemas/nullability.js';
import { fieldNamesIn, type Placed, placedAt, placedMembers } from '../openapi/schemas/parts.js';
import { groupBy } from '../value/group-by.js';
import { cached } from '../value/memo.js';
import { type Path, pathKey } from '../value/pointer.js';
import { entriesOf, isDict } from '../value/value.js';
import { type Body, bodiesOf, type Role, roleOf } from './bodies.js';
import {
  fieldNamed,
  isFormatBase,
  isJsonApi,
  keysFor,
  memberOf,
  type ParentSchema,
  parentSchemasIn,
} from './envelopes.js';
import { FORMATS, formatOf } from './formats.js';
import { type ClassName, classNamed, withoutNumber, withoutUsualNumber } from './schema-names.js';

export interface Use {
  readonly operation: Operation;
  readonly role: Role;
  readonly format: string;
}

/** One schema of a class: a named one, or a body that is written inline. */
export interface Variant extends Placed {
  readonly name: string | undefined;
  /** None for a schema that is only embedded, or unused. */
  readonly uses: Use[];
  owner: ApiClass;
}

/** A resource, or a DTO of one. */
export interface ApiClass extends ClassName {
  readonly variants: Variant[];
}

export interface ClassField {
  readonly owner: ApiClass;
  readonly name: string;
  /** The fields that lead to it, if it belongs to a nested object. */
  readonly fieldPath: readonly string[];
}

function join(kept: ApiClass, other: ApiClass): void {
  if (kept === other) return;
  for (const variant of other.variants) variant.owner = kept;
  kept.variants.push(...other.variants.splice(0));
}

export const isNamedClass = ({ variants }: ApiClass): boolean => variants.some(({ name }) => name !== undefined);

export const isServed = ({ variants }: ApiClass): boolean => variants.some(({ uses }) => uses.length > 0);

/** The same for a collection and its items. */
const routeOf = ({ path }: Operation): string => path.replace(/\.\{_format\}$/, '').replace(/\/\{[^/]*\}$/, '');

export const isResponse = ({ role }: Use): boolean => role === 'item' || role === 'output' || role === 'member';

class Resources {
  private readonly variants = new Map<string, Variant>();
  private readonly served = new Map<Operation, Variant[]>();
  /** A variant for each class name, since classes are joined and variants stay. */
  private readonly byName = new Map<string, Variant>();
  private readonly byRoute: ReadonlyMap<string, readonly Operation[]>;
  private readonly tags: ReadonlySet<string>;

  constructor(private readonly document: Document) {
    this.tags = tagsInUse(document);
    this.byRoute = groupBy(operationsOf(document), routeOf);
    for (const [name, value] of entriesOf(sectionOf(document, 'schemas'))) {
      const variant = this.add({ value, path: ['components', 'schemas', name] }, classNamed(name, this.tags), name);
      const known = this.classNamed(variant.owner.name);
      if (known) join(known, variant.owner);
      else this.byName.set(variant.owner.name, variant);
    }
    for (const variant of this.variants.values()) this.joinNumbered(variant);
    for (const operation of operationsOf(document))
      for (const body of bodiesOf(document, operation)) this.learn(operation, body);
    for (const variant of this.variants.values()) if (!isNamedClass(variant.owner)) this.adopt(variant);
  }

  private add({ value, path }: Placed, className: ClassName, name?: string): Variant {
    const variant: Variant = { value, path, name, uses: [], owner: { ...className, variants: [] } };
    variant.owner.variants.push(variant);
    this.variants.set(pathKey(path), variant);
    return variant;
  }

  /** `Product2` is the class `Product` if it has the same fields. */
  private joinNumbered(variant: Variant): void {
    const twinName = withoutNumber(variant.name ?? '');
    const twin = twinName === variant.name ? undefined : this.variantAt(['components', 'schemas', twinName]);
    if (!twin || !this.tags.has(variant.owner.name)) return;
    const [fields, twinFields] = [variant, twin].map(({ value }) => fieldNamesIn(this.document, value).join());
    if (fields && fields === twinFields) join(twin.owner, variant.owner);
  }

  /** With other fields `Product2` stays a class of its own, but its resource is still `Product` to a reader. */
  unnumberedResourceOf({ resource }: ApiClass): string {
    const unnumbered = withoutUsualNumber(resource);
    return this.byName.has(unnumbered) ? unnumbered : resource;
  }

  private namedBy(schema: Placed): Variant | undefined {
    const name = referredName(this.document, schema.value);
    return name === undefined ? undefined : this.variantAt(['components', 'schemas', name]);
  }

  /** The variant that a body, or each member of it, is. A union of named schemas has one for each branch. */
  private variantsIn(body: Placed, content: Placed, operation: Operation): Variant[] {
    const branches = ['oneOf', 'anyOf'].flatMap((key) => placedMembers(placedAt(content, key)));
    const named = [content, ...branches].flatMap((schema) => this.namedBy(schema) ?? []);
    const isAllNamed = named.length >= branches.filter(({ value }) => !isNullSchema(value)).length;
    if (!isDict(content.value) || (named.length > 0 && isAllNamed)) return named;
    const className = { name: `the body of ${labelOf(operation)}`, resource: tagsOf(operation)[0] ?? '' };
    const inline = this.variantAt(body.path) ?? this.add(body, className);
    const bases = placedMembers(placedAt(content, 'allOf'))
      .flatMap((member) => this.namedBy(member) ?? [])
      .filter(({ name }) => !isFormatBase(name));
    if (bases[0] && bases.length === 1) join(bases[0].owner, inline.owner);
    return [...named, inline];
  }

  private readonly memberOfNamed = cached((variant: Variant) => memberOf(this.document, variant) ?? null);

  /** What one body offers in several formats is one class, whatever the schemas are called. */
  private learn(operation: Operation, { isRequest, offers }: Body): void {
    const formats = offers.flatMap(({ mediaType, schema }) => {
      const named = this.namedBy(schema);
      const member = named ? this.memberOfNamed(named) : memberOf(this.document, schema);
      const variants = this.variantsIn(schema, member ?? schema, operation);
      const role = member && !isRequest ? 'member' : roleOf(operation, isRequest);
      const format = formatOf(mediaType);
      for (const variant of variants) variant.uses.push({ operation, role, format });
      if (!isRequest) this.served.set(operation, [...this.returnedBy(operation), ...variants]);
      return variants.length === 1 && (FORMATS.has(format) || format.includes('merge-patch')) ? variants : [];
    });
    const leader = formats.find(({ owner }) => this.tags.has(owner.name)) ?? formats.find(({ name }) => name);
    for (const variant of formats) join((leader ?? formats[0] ?? variant).owner, variant.owner);
  }

  /** An inline response is the class of its route. The tag counts only for what API Platform itself writes inline. */
  private adopt(variant: Variant): void {
    const use = variant.uses.find(isResponse);
    if (!use) return;
    const isGenerated = use.role === 'member' || isJsonApi(variant);
    const owner = isGenerated ? this.classServedBy(use.operation) : this.classAtRoute(use.operation);
    if (owner) join(owner, variant.owner);
  }

  private classAtRoute(operation: Operation): ApiClass | undefined {
    const neighbours = this.byRoute.get(routeOf(operation)) ?? [];
    return neighbours.flatMap((other) => this.returnedBy(other)).find(({ name }) => name)?.owner;
  }

  /** The class of an operation whose own responses do not tell. */
  classServedBy(operation: Operation): ApiClass | undefined {
    return this.classAtRoute(operation) ?? tagsOf(operation).flatMap((tag) => this.classNamed(tag) ?? [])[0];
  }

  classNamed(name: string): ApiClass | undefined {
    return this.byName.get(name)?.owner;
  }

  /** The class for which API Platform generated a schema. None for a schema that someone wrote and named by hand. */
  classBehind(schema: string): ApiClass | undefined {
    const owner = this.variantAt(['components', 'schemas', schema])?.owner;
    if (!owner || !/^[A-Z]/.test(schema)) return undefined;
    const hasVariants = owner.name === schema && owner.variants.some(({ name }) => /\W/.test(name ?? ''));
    return hasVariants || /\W|_noid$/.test(schema) || this.tags.has(schema) ? owner : undefined;
  }

  get classes(): ApiClass[] {
    return [...new Set([...this.variants.values()].map(({ owner }) => owner))];
  }

  /** The names of the schemas of resources. A DTO is none, and neither is a plain class, which no operation serves. */
  get resourceSchemas(): string[] {
    const isResource = ({ name, resource, variants }: ApiClass): boolean =>
      name === resource && (this.tags.has(name) || variants.some(({ uses }) => uses.length > 0));
    return this.classes.filter(isResource).flatMap(({ variants }) => variants.flatMap(({ name }) => name ?? []));
  }

  returnedBy(operation: Operation): readonly Variant[] {
    return this.served.get(operation) ?? [];
  }

  /** The variant in whose text a place lies. */
  variantAt(path: Path): Variant | undefined {
    const inline = path.findIndex((key, index) => key === 'schema' && path[index - 2] === 'content');
    return this.variants.get(pathKey(path.slice(0, path[1] === 'schemas' ? 3 : inline + 1)));
  }

  readonly parentSchemasOf = cached((variant: Variant): ParentSchema[] => parentSchemasIn(this.document, variant));

  private readonly parentSchemasByPath = cached((variant: Variant) =>
    groupBy(this.parentSchemasOf(variant), ({ fieldPath }) => pathKey(fieldPath)),
  );

  /** Where a field stands in these variants, or would stand if they had it. */
  placesOf(variants: readonly Variant[], field: string, fieldPath: readonly string[] = []): Path[] {
    const key = pathKey(fieldPath);
    return variants
      .flatMap((variant) => this.parentSchemasByPath(variant).get(key) ?? [])
      .flatMap((parentSchema) =>
        keysFor(parentSchema, field).map((name) => parentSchema.path.concat('properties', name)),
      );
  }

  /** The field that a property is, unless it belongs to an envelope or to no class. */
  fieldAt(property: Path): ClassField | undefined {
    const variant = this.variantAt(property);
    const key = pathKey(property.slice(0, -2));
    const parentSchema = variant && this.parentSchemasOf(variant).find(({ path }) => pathKey(path) === key);
    return (
      parentSchema && {
        owner: variant.owner,
        name: fieldNamed(parentSchema, String(property.at(-1))),
        fieldPath: parentSchema.fieldPath,
      }
    );
  }
}

export const resourcesOf = perDocument((document) => new Resources(document));
