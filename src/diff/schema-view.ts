import type { Cursor } from '../openapi/references/cursor.js';
import { textsIn } from '../openapi/references/references.js';
import { child, isDict } from '../value/value.js';

const UNIONS = ['anyOf', 'oneOf'];
const isNullSchema = (branch: Cursor): boolean => textsIn(child(branch.resolved().value, 'type')).join() === 'null';

/** The keywords that a value must satisfy, wherever `$ref` and `allOf` have put them. */
export class SchemaView {
  private readonly keywords = new Map<string, Cursor[]>();
  /** The schemas that say something, which identify the view. */
  readonly parts: Cursor[] = [];
  /** By 3.0's `nullable`, or by a union with null. */
  nullable = false;
  /** By the schema `false`. */
  impossible = false;

  constructor(readonly schemas: readonly Cursor[]) {
    const seen = new Set<unknown>();
    const pending = [...schemas];
    for (const schema of pending) {
      this.impossible ||= schema.value === false;
      if (!isDict(schema.value) || seen.size === seen.add(schema.value).size) continue;
      const own = schema.keys.filter((key) => !this.unfold(schema, key, pending));
      for (const key of own) this.keywords.set(key, [...this.all(key), schema.at(key)]);
      if (own.length > 0) this.parts.push(schema);
    }
  }

  /** Takes apart a keyword that only arranges other schemas, and tells whether it was one. */
  private unfold(schema: Cursor, key: string, pending: Cursor[]): boolean {
    const keyword = schema.at(key);
    if (key === 'nullable') this.nullable ||= keyword.value === true;
    else if (key === 'allOf') pending.push(...keyword.members());
    else if (key === '$ref' || key === '$dynamicRef') {
      const target = schema.target();
      if (!target) return false;
      pending.push(target);
    } else if (UNIONS.includes(key)) {
      const branches = branchesOf(keyword);
      this.nullable ||= branches.length < keyword.keys.length;
      if (branches.length !== 1) return false;
      pending.push(...branches);
    } else return false;
    return true;
  }

  get keys(): string[] {
    return [...this.keywords.keys()];
  }

  /** Where to report what has no place of its own. */
  get home(): Cursor {
    return this.parts[0] ?? (this.schemas[0] as Cursor);
  }

  all(keyword: string): readonly Cursor[] {
    return this.keywords.get(keyword) ?? [];
  }

  is(keyword: string): boolean {
    return this.all(keyword).some(({ value }) => value === true);
  }

  get unions(): Cursor[] {
    return UNIONS.flatMap((keyword) => this.all(keyword));
  }

  /** The schemas under each key of a keyword such as `properties`. */
  children(keyword: string, labelOf: (holder: string, key: string) => string): Map<string, Cursor[]> {
    const children = new Map<string, Cursor[]>();
    for (const holder of this.all(keyword)) {
      for (const key of holder.keys)
        children.set(key, [...(children.get(key) ?? []), holder.at(key, labelOf(holder.label, key))]);
    }
    return children;
  }
}

export const branchesOf = (union: Cursor): Cursor[] => union.members().filter((branch) => !isNullSchema(branch));
