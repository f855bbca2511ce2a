// What still names a hidden property or tag after the thing itself has gone.

import { resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import type { NodeType } from '../openapi/grammar/node-types.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { operationsOf, placedOperation } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { COMBINATORS, type Placed, placedAt, placedIn, placedMembers, schemaParts } from '../openapi/schemas/parts.js';
import { lazy } from '../value/memo.js';
import { isWithin, type Path, pathIn, pathKey } from '../value/pointer.js';
import { child, type Dict, isContainer, isList, textOf } from '../value/value.js';

const NAMING_KEYWORDS =
  'required dependentRequired dependentSchemas discriminator example examples default const enum'.split(' ');

export class Mentions {
  readonly paths: Path[] = [];
  private readonly places: ReadonlySet<string>;
  private readonly names: ReadonlySet<unknown>;

  /** `properties` are the places where a hidden property stood, or would stand. */
  constructor(
    private readonly document: Document,
    properties: readonly Path[],
    private readonly tags: ReadonlySet<string>,
  ) {
    this.places = new Set(properties.map(pathKey));
    this.names = new Set(properties.map((path) => path.at(-1)));
    if (properties.length === 0 && tags.size === 0) return;
    document.walk((node, type, path) => this.inspect({ value: node, path: [...path] }, type));
    for (const group of placedMembers(placedIn(document, ['x-tagGroups']))) this.inTags(placedAt(group, 'tags'));
  }

  private inspect(placed: Placed<Dict>, type: NodeType): void {
    if (type === 'Schema') this.inSchema(placed);
    else if (type === 'MediaType' || type === 'Parameter' || type === 'Header') this.inCarrier(placed);
    else if (type === 'Tag' && this.tags.has(textOf(placed.value.parent))) this.paths.push([...placed.path, 'parent']);
    else if (type === 'Response') this.inLinks(placed);
    else if (type === 'Operation') this.inTags(placedAt(placed, 'tags'));
  }

  private inTags(names: Placed): void {
    for (const { value, path } of placedMembers(names)) if (this.tags.has(textOf(value))) this.paths.push(path);
  }

  private partsOf(schemas: readonly Placed[]): Placed<Dict>[] {
    return schemas.flatMap((schema) => schemaParts(this.document, schema));
  }

  private isGone(parts: readonly Placed<Dict>[], name: string): boolean {
    return (
      parts.some(({ path }) => this.places.has(pathKey([...path, 'properties', name]))) &&
      parts.every(({ value }) => !child(value.properties, name))
    );
  }

  /** The schemas of a property, of list items, or of a map's values. */
  private partsBelow(parts: readonly Placed<Dict>[], name: string | undefined): Placed<Dict>[] {
    const below = (...keys: string[]): Placed<Dict>[] => this.partsOf(parts.map((part) => placedAt(part, ...keys)));
    if (name === undefined) return below('items');
    const declared = below('properties', name);
    return declared.length > 0 ? declared : below('additionalProperties');
  }

  private isGoneAlong(parts: readonly Placed<Dict>[], [name, ...deeper]: readonly string[]): boolean {
    if (name === undefined || parts.length === 0) return false;
    const here = [...parts, ...this.partsBelow(parts, undefined)];
    return this.isGone(here, name) || this.isGoneAlong(this.partsBelow(here, name), deeper);
  }

  private inData(data: Placed, parts: readonly Placed<Dict>[]): void {
    if (parts.length === 0) return;
    for (const member of placedMembers(data)) {
      const name = isList(data.value) ? undefined : String(member.path.at(-1));
      if (name !== undefined && this.isGone(parts, name)) this.paths.push(member.path);
      else if (isContainer(member.value)) this.inData(member, this.partsBelow(parts, name));
    }
  }

  private inSchema(schema: Placed<Dict>): void {
    if (!NAMING_KEYWORDS.some((key) => key in schema.value)) return;
    const at = (...keys: string[]): Placed => placedAt(schema, ...keys);
    // A member of a combinator may name what its siblings declare.
    const parts = lazy(() => {
      let { path } = schema;
      while (COMBINATORS.includes(String(path.at(-2)))) path = path.slice(0, -2);
      return this.partsOf([placedIn(this.document, path)]);
    });
    const check = (path: Path, name: string): void => {
      if (this.names.has(name) && this.isGone(parts(), name)) this.paths.push(path);
    };
    const dependents = placedMembers(at('dependentRequired'));
    for (const { value, path } of [at('required'), ...dependents].flatMap(placedMembers)) check(path, textOf(value));
    for (const { path } of [...dependents, ...placedMembers(at('dependentSchemas'))]) check(path, String(path.at(-1)));
    check([...schema.path, 'discriminator'], textOf(child(schema.value.discriminator, 'propertyName')));

    const samples = [at('example'), at('default'), at('const'), ...[at('examples'), at('enum')].flatMap(placedMembers)];
    for (const sample of samples) if (isContainer(sample.value)) this.inData(sample, parts());
  }

  /** An example without a schema is about the class of its operation. */
  private schemasServedAt(path: Path): readonly Placed[] {
    const { document } = this;
    const operation = operationsOf(document).find((one) =>
      isWithin(path, placedOperation(document, one).operation.path),
    );
    return (operation && resourcesOf(document).classServedBy(operation)?.variants) ?? [];
  }

  /** A media type, a parameter or a header: examples beside a schema. */
  private inCarrier(carrier: Placed<Dict>): void {
    const { example, examples, encoding } = carrier.value;
    if (!example && !examples && !encoding) return;
    const parts = this.partsOf(
      carrier.value.schema ? [placedAt(carrier, 'schema')] : this.schemasServedAt(carrier.path),
    );
    const values = this.partsOf(placedMembers(placedAt(carrier, 'examples'))).flatMap((named) => [
      placedAt(named, 'value'),
      placedAt(named, 'dataValue'),
    ]);
    for (const sample of [placedAt(carrier, 'example'), ...values]) this.inData(sample, parts);
    for (const { path } of placedMembers(placedAt(carrier, 'encoding')))
      if (this.isGone(parts, String(path.at(-1)))) this.paths.push(path);
  }

  /** A link that passes on a hidden property of the response: `$response.body#/supplier`. */
  private inLinks(response: Placed<Dict>): void {
    for (const link of placedMembers(placedAt(response, 'links'))) {
      const bodies = this.partsOf(placedMembers(placedAt(response, 'content')).map((body) => placedAt(body, 'schema')));
      const expressions = textsIn(resolve(this.document, link.value)?.parameters).filter((text) =>
        text.startsWith('$response.body#'),
      );
      if (expressions.some((text) => this.isGoneAlong(bodies, pathIn(text)))) this.paths.push(link.path);
    }
  }
}
