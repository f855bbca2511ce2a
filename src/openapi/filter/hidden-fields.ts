import { originOf } from '../../value/edit.js';
import { type Path, valueAt } from '../../value/pointer.js';
import { asDict, type Dict, type Value } from '../../value/value.js';
import { bodiesOf, type Resources, servedSchemas, withoutEnvelope } from '../api-platform/resources.js';
import { typeAt } from '../grammar/node-types.js';

/** The component or the operation that holds a property, and the resources which that stands for. */
interface Owner {
  readonly origin: Value;
  /** Tells an operation's request from each of its responses. */
  readonly side: string;
  readonly resources: readonly string[];
}

/** The names of the properties on the way to a place. */
function propertiesOn(path: Path): string[] {
  const names: string[] = [];
  for (let index = 3; index < path.length - 1; index++)
    if (path[index] === 'properties') names.push(String(path[++index]));
  return names;
}

const fieldOn = (names: readonly string[]): string => withoutEnvelope(names).join('.');

/** The properties that a filter takes out. They are known by owner and name, so that copies without a mark go too. */
export class HiddenFields {
  private readonly byOwner = new Map<Value, Set<string>>();
  /** The last name of each field, which rules out most properties at once. */
  private readonly names = new Set<string>();

  constructor(private readonly resources: () => Resources) {}

  get isEmpty(): boolean {
    return this.names.size === 0;
  }

  private ownerAt(document: Dict, path: Path): Owner {
    const depth = path[2] === 'additionalOperations' || path[1] === 'pathItems' ? 4 : 3;
    const holder = asDict(valueAt(document, path.slice(0, depth)));
    const origin = originOf(holder);
    if (path[0] === 'components' && path[1] === 'schemas')
      return { origin, side: '', resources: this.resources().ofSchema(document, String(path[2])) };
    const [part, status] = path.slice(depth).map(String);
    const side = part === 'responses' ? `${status} ` : `${part} `;
    // An error's body is not the resource.
    const isResource = typeAt(path.slice(0, depth)) === 'Operation' && part !== 'callbacks' && !/^[45]/.test(side);
    return { origin, side, resources: isResource ? this.resources().ofOperation(document, holder) : [] };
  }

  /** The names by which a user knows the schema that holds a place. */
  ownerNames(document: Dict, path: Path): string[] {
    const { resources } = this.ownerAt(document, path);
    if (path[1] === 'schemas') return [String(path[2]), ...resources];
    const served = servedSchemas(document, bodiesOf(document, asDict(valueAt(document, path.slice(0, 3)))));
    return resources.length > 0 ? [...resources, ...served] : [];
  }

  /** Hides the property at `path` in its own schema, or in every variant of its resource. */
  add(document: Dict, path: Path, extent: 'schema' | 'resource'): void {
    const { origin, side, resources } = this.ownerAt(document, path);
    const field = fieldOn(propertiesOn(path));
    const record = (owner: Value, entry: string): unknown =>
      this.byOwner.set(owner, (this.byOwner.get(owner) ?? new Set()).add(entry));
    record(origin, side + field);
    if (extent === 'resource') for (const resource of resources) record(resource, field);
    this.names.add(String(path.at(-1)));
  }

  /** Whether the schema at `path` has lost a property of this name, or would lose one. */
  hides(document: Dict, path: Path, name: string): boolean {
    if (!this.names.has(name)) return false;
    const { origin, side, resources } = this.ownerAt(document, path);
    const field = fieldOn([...propertiesOn(path), name]);
    return (
      Boolean(this.byOwner.get(origin)?.has(side + field)) ||
      resources.some((resource) => this.hidesIn(resource, field))
    );
  }

  hidesIn(resource: string, field: string): boolean {
    return this.byOwner.get(resource)?.has(field) ?? false;
  }

  mayHide(name: string): boolean {
    return this.names.has(name);
  }
}
