import { classOf } from '../openapi/api-platform/schema-names.js';
import { inlinedCopy } from '../openapi/references/inline.js';
import { type Placed, placedTarget } from '../openapi/schemas/parts.js';
import { set } from '../value/edit.js';
import { type Path, valueAt } from '../value/pointer.js';
import { child, type Dict, isContainer, isDict, isList, keysOf, type Value } from '../value/value.js';

/** A placed value that also knows which of the two documents it is in, and what a reader calls it. */
export class Cursor implements Placed {
  constructor(
    readonly document: Dict,
    readonly value: Value | undefined,
    readonly path: Path,
    /** What a reader calls it. The same in each format, so that one edit reads as one. */
    readonly label: string,
  ) {}

  get root(): Cursor {
    return new Cursor(this.document, this.document, [], '');
  }

  get parent(): Cursor {
    const path = this.path.slice(0, -1);
    return new Cursor(this.document, valueAt(this.document, path), path, this.label);
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get keys(): readonly string[] {
    if (!isContainer(this.value)) return [];
    return isList(this.value) ? Object.keys(this.value) : keysOf(this.value);
  }

  at(key: string, label = this.label): Cursor {
    return new Cursor(this.document, child(this.value, key), [...this.path, key], label);
  }

  members(): Cursor[] {
    return this.keys.map((key) => this.at(key));
  }

  named(label: string): Cursor {
    return new Cursor(this.document, this.value, this.path, label);
  }

  /** The same place with nothing in it, which as a schema admits everything. */
  absent(): Cursor {
    return new Cursor(this.document, undefined, this.path, this.label);
  }

  private get reference(): Value | undefined {
    return child(this.value, '$ref') ?? child(this.value, '$dynamicRef');
  }

  /** Its `$ref`, if that leads outside the document or to nothing. */
  get unfollowedReference(): string | undefined {
    const { reference } = this;
    return typeof reference === 'string' && !this.target() ? reference : undefined;
  }

  /** Where its `$ref` leads, if that is somewhere in the document. */
  target(): Cursor | undefined {
    const { reference: $ref } = this;
    const target = $ref === undefined ? undefined : placedTarget(this.document, { value: { $ref }, path: this.path });
    if (target?.value === undefined) return undefined;
    const { value, path } = target;
    const [, section, name, inside] = path;
    const isNamedSchema = section === 'schemas' && name !== undefined && inside === undefined;
    return new Cursor(this.document, value, path, isNamedSchema ? classOf(String(name)) : this.label);
  }

  /** The end of its `$ref`s, with all that stands beside them. */
  inlined(): Cursor {
    if (child(this.value, '$ref') === undefined) return this;
    return new Cursor(this.document, inlinedCopy(this.document, this.value), this.resolved().path, this.label);
  }

  /** The end of its `$ref`s, with the wording that stands beside the first. */
  resolved(): Cursor {
    const seen = new Set<Value | undefined>();
    let here: Cursor = this;
    for (let next = here.target(); next && !seen.has(next.value); next = here.target()) {
      seen.add(next.value);
      here = next;
    }
    if (here === this || !isDict(here.value)) return here;
    const worded = ['summary', 'description'].reduce(
      (node, key) => set(node, key, child(this.value, key) ?? node[key]),
      here.value,
    );
    return new Cursor(this.document, worded, here.path, here.label);
  }
}
