import { classOf } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { inlinedCopy } from '../openapi/references/inline.js';
import { type Placed, placedTarget } from '../openapi/schemas/parts.js';
import { set } from '../value/edit.js';
import type { Path } from '../value/pointer.js';
import { child, isContainer, isDict, isList, keysOf, type Value } from '../value/value.js';
import { below, type Subject, subjectOf } from './subject.js';

/** A placed value that also knows which of the two documents it is in, and what a reader calls it. */
export class Cursor implements Placed {
  constructor(
    readonly document: Document,
    readonly value: Value | undefined,
    readonly path: Path,
    readonly subject: Subject,
  ) {}

  static rootOf(document: Document): Cursor {
    return new Cursor(document, document.root, [], subjectOf('document'));
  }

  get root(): Cursor {
    return Cursor.rootOf(this.document);
  }

  get parent(): Cursor {
    const path = this.path.slice(0, -1);
    return new Cursor(this.document, this.document.at(path), path, this.subject);
  }

  /** The name of the schema in whose text it lies. */
  get schemaName(): string | undefined {
    const [top, section, name] = this.path;
    return top === 'components' && section === 'schemas' ? String(name) : undefined;
  }

  /** The schema of a media type in whose text it lies. */
  get inlineBody(): Cursor | undefined {
    const content = this.path.findIndex((key, index) => key === 'content' && this.path[index + 2] === 'schema');
    if (content < 0 || this.schemaName !== undefined) return undefined;
    const path = this.path.slice(0, content + 3);
    return new Cursor(this.document, this.document.at(path), path, this.subject);
  }

  get exists(): boolean {
    return this.value !== undefined;
  }

  get keys(): readonly string[] {
    if (!isContainer(this.value)) return [];
    return isList(this.value) ? Object.keys(this.value) : keysOf(this.value);
  }

  at(key: string, subject = this.subject): Cursor {
    return new Cursor(this.document, child(this.value, key), [...this.path, key], subject);
  }

  /** The same place, which a reader sees one step further into the subject's value. */
  stepped(step: string): Cursor {
    return this.named(below(this.subject, step));
  }

  members(): Cursor[] {
    return this.keys.map((key) => this.at(key));
  }

  named(subject: Subject): Cursor {
    return new Cursor(this.document, this.value, this.path, subject);
  }

  /** The same place with nothing in it, which as a schema admits everything. */
  absent(): Cursor {
    return new Cursor(this.document, undefined, this.path, this.subject);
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
    return new Cursor(
      this.document,
      value,
      path,
      isNamedSchema ? subjectOf('class', classOf(String(name))) : this.subject,
    );
  }

  /** The end of its `$ref`s, with all that stands beside them. */
  inlined(): Cursor {
    if (child(this.value, '$ref') === undefined) return this;
    return new Cursor(this.document, inlinedCopy(this.document, this.value), this.resolved().path, this.subject);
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
    return new Cursor(this.document, worded, here.path, here.subject);
  }
}
