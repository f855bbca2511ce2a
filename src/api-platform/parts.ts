// The parts of an API under the names that people know: its operations, their parameters, and the fields that they reach.

import type { Document } from '../openapi/document.js';
import { isProperty, type NodeType, typeAt } from '../openapi/grammar/node-types.js';
import { isUse, referencesOf } from '../openapi/grammar/reference-kinds.js';
import { SKIP, walk } from '../openapi/grammar/walk.js';
import {
  labelOf,
  type Operation,
  operationsOf,
  placedOperation,
  placedParameters,
  SECTIONS,
  tagsOf,
} from '../openapi/operations/operations.js';
import { pathOf, resolve } from '../openapi/references/resolve.js';
import { hasDiscriminator, withSubtypes } from '../openapi/schemas/discriminators.js';
import { type Placed, placedAt, placedIn, placedMembers, placedTarget } from '../openapi/schemas/parts.js';
import { without } from '../value/edit.js';
import { cached } from '../value/memo.js';
import { type Path, pathKey } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import { child, isDict, textOf } from '../value/value.js';
import { envelopeRoleOf, fieldNamed, includedEntries, isFormatBase } from './envelopes.js';
import { filterNameOf } from './filters.js';
import type { ApiClass } from './resources.js';
import { isNamedClass, isServed, resourcesOf, type Variant } from './resources.js';

/** Where a field travels, or a parameter that is not in the query. */
export const PART_USES = ['requests', 'responses', 'header', 'cookie'] as const;
export type PartUse = (typeof PART_USES)[number];

export interface Part {
  readonly kind: 'operation' | 'parameter' | 'field';
  /** `GET /books`, `GET /books?author`, `Book.title`, or `POST /login body.email` for a body that is no class. */
  readonly name: string;
  /** A field that is both sent and returned is two parts of one name. */
  readonly use?: PartUse;
  readonly resource: string;
  /** The class of a field, which may be a DTO of the resource. */
  readonly className?: string;
  /** The name of a parameter's operation. */
  readonly operation?: string;
}

export interface PlacedPart extends Part {
  readonly path: Path;
}

/** How a schema was reached. */
interface Route {
  readonly use: 'requests' | 'responses';
  readonly operation?: Operation;
  readonly isError?: boolean;
  /** What is written in place here has no fields: it describes a parameter, a link or a page. A `$ref` may lead to some. */
  readonly isMetadata?: boolean;
}

/** API Platform tags an operation with its resource, unless the team has chosen tags of its own. */
function resourceOf(document: Document, operation: Operation): string {
  const [tag] = tagsOf(operation);
  const resources = resourcesOf(document);
  if (tag !== undefined && resources.classNamed(tag)) return tag;
  return resources.classServedBy(operation)?.resource ?? tag ?? operation.path.split('/').find(Boolean) ?? '/';
}

function ownDirectionOf({ value }: Placed): Route['use'] | undefined {
  if (child(value, 'readOnly') === true) return 'responses';
  return child(value, 'writeOnly') === true ? 'requests' : undefined;
}

class PartSearch {
  readonly found: PlacedPart[] = [];
  private readonly visited = new Set<string>();
  private readonly openOperations = new Set<Operation>();

  constructor(
    private readonly document: Document,
    private readonly isOpen: (part: PlacedPart) => boolean,
  ) {
    for (const operation of operationsOf(document)) {
      const { path } = placedOperation(document, operation).operation;
      if (this.add({ kind: 'operation', name: labelOf(operation), resource: resourceOf(document, operation), path }))
        this.openOperations.add(operation);
    }
    for (const operation of this.openOperations) this.inOperation(operation);
    // An extension of the document may refer to a schema, which is then published too.
    const rest = [...SECTIONS, 'components'].reduce((root, key) => without(root, key), document.root);
    this.inValue({ value: rest, path: [] }, 'Document', { use: 'responses' });
  }

  /** A body with a name of its own, such as `LoginRequest`, belongs with its operation. */
  private readonly resourceOfClass = cached(({ resource, variants }: ApiClass): string => {
    const users = variants.flatMap(({ uses }) => uses).map(({ operation }) => resourceOf(this.document, operation));
    return users.includes(resource) ? resource : (users[0] ?? resource);
  });

  private add(part: PlacedPart): boolean {
    this.found.push(part);
    return this.isOpen(part);
  }

  private inOperation(operation: Operation): void {
    const { document } = this;
    const resource = resourceOf(document, operation);
    // The server sends the request of a webhook, so its readers get to see those values.
    const sent: Route = { operation, use: operation.section === 'paths' ? 'requests' : 'responses' };
    for (const written of placedParameters(document, operation)) {
      const parameter = resolve(document, written.value);
      const name = `${labelOf(operation)}?${filterNameOf(parameter) ?? textOf(parameter?.name)}`;
      const use = PART_USES.find((location) => location === parameter?.in);
      if (
        parameter?.in === 'path' ||
        this.add({ kind: 'parameter', name, use, resource, operation: labelOf(operation), path: written.path })
      )
        this.inValue(written, 'Parameter', { ...sent, isMetadata: true });
    }
    for (const member of placedMembers(placedOperation(document, operation).operation)) {
      const key = member.path.at(-1);
      if (key === 'parameters') continue;
      const isListed = key === 'responses' || key === 'callbacks';
      for (const part of isListed ? placedMembers(member) : [member]) {
        const status = key === 'responses' ? String(part.path.at(-1)) : '';
        const isError = /^[45]/.test(status) || (status === 'default' && placedMembers(member).length > 1);
        this.inPlace(part, key === 'requestBody' ? sent : { operation, use: 'responses', isError });
      }
    }
  }

  private inPlace(placed: Placed, route: Route): void {
    const type = typeAt(placed.path);
    if (type) this.inValue(placed, type, route);
  }

  private inValue({ value, path: start }: Placed, startType: NodeType, route: Route): void {
    walk(value, startType, (node, type, path) => {
      // A property has a route of its own, and is searched only if it is open.
      if (type === 'Schema' && path.at(-2) === 'properties') return SKIP;
      for (const reference of referencesOf(node, type))
        if (isUse(reference)) this.inTarget(pathOf(this.document, reference.target), route);
      if (type === 'Schema' && isDict(node.properties))
        this.inProperties({ value: node, path: start.concat(path) }, route);
      return undefined;
    });
  }

  private inTarget(path: Path | undefined, route: Route): void {
    if (!path) return;
    const target = placedIn(this.document, path);
    const schema = path[1] === 'schemas' ? String(path[2]) : undefined;
    const isMetadata = schema === undefined ? route.isMetadata : isFormatBase(schema);
    const key = pathKey([route.use, String(route.isError), ...path]);
    if (this.visited.has(key)) return;
    this.visited.add(key);
    this.inPlace(target, { ...route, isMetadata });
    if (schema === undefined || !hasDiscriminator(target.value)) return;
    for (const subtype of withSubtypes(this.document, schema)) this.inTarget(['components', 'schemas', subtype], route);
  }

  private inProperties(schema: Placed, route: Route): void {
    const resources = resourcesOf(this.document);
    const variant = resources.variantAt(schema.path);
    const parent = variant && resources.parentSchemasOf(variant).find(({ value }) => value === schema.value);
    // An error has a format of its own, unless it returns a class that the API also serves.
    const isExempt = route.isMetadata || (route.isError && !(variant && isServed(variant.owner)));
    for (const property of placedMembers(placedAt(schema, 'properties'))) {
      const key = String(property.path.at(-1));
      const role = isExempt ? 'metadata' : envelopeRoleOf(key, parent);
      const use = ownDirectionOf(property) ?? route.use;
      const fieldPath = parent ? [...parent.fieldPath, fieldNamed(parent, key)] : undefined;
      if (!role && !this.add(this.fieldAt(property.path, variant, fieldPath, { ...route, use }))) continue;
      const isMetadata = route.isMetadata || role === 'metadata' || parent?.isLinks;
      const entries = role && key === 'included' ? includedEntries(schema as Placed<Dict>) : [];
      for (const below of entries.length > 0 ? entries.filter((entry) => this.mayBeIncluded(entry)) : [property])
        this.inValue(below, 'Schema', { ...route, use, isMetadata });
    }
  }

  /** JSON:API lists every related resource, but one that no open operation serves that way is taken off that list. */
  private mayBeIncluded(entry: Placed): boolean {
    const owner = resourcesOf(this.document).variantAt((placedTarget(this.document, entry) ?? entry).path)?.owner;
    const isOpen = ({ uses }: Variant): boolean =>
      uses.some(({ operation, format }) => format === 'jsonapi' && this.openOperations.has(operation));
    return !owner || !isServed(owner) || owner.variants.some(isOpen);
  }

  /** A property that the model does not know as a field is still a part, under the names of the properties around it. */
  private fieldAt(
    path: Path,
    variant: Variant | undefined,
    known: readonly string[] | undefined,
    route: Route,
  ): PlacedPart {
    const fieldPath = (known ?? path.filter((_, index) => isProperty(path.slice(0, index + 1)))).join('.');
    const { use } = route;
    if (variant && isNamedClass(variant.owner)) {
      const className = variant.owner.name;
      return {
        kind: 'field',
        name: `${className}.${fieldPath}`,
        use,
        resource: this.resourceOfClass(variant.owner),
        className,
        path,
      };
    }
    const operation = variant?.uses[0]?.operation ?? (path[0] === 'components' ? undefined : route.operation);
    const owner = operation ? `${labelOf(operation)} body` : String(path[2] ?? path[0]);
    return {
      kind: 'field',
      name: `${owner}.${fieldPath}`,
      use,
      resource: operation ? resourceOf(this.document, operation) : owner,
      path,
    };
  }
}

/** Each place of each part that can be reached. What lies behind a part is searched only if that is open. */
export const partsIn = (document: Document, isOpen: (part: PlacedPart) => boolean): PlacedPart[] =>
  new PartSearch(document, isOpen).found;
