import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { child, type Value } from '../../value/value.js';
import type { Cursor } from '../cursor.js';

export const KINDS = ['string', 'number', 'boolean', 'array', 'object', 'null'] as const;
export type ValueKind = (typeof KINDS)[number];

/** The schemas that a value must all satisfy, once a branch of each union is chosen. Only their own keywords count. */
export class Alternative {
  constructor(
    readonly parts: readonly Cursor[],
    /** The innermost branch that was chosen, if there was a choice. */
    readonly branch?: Cursor,
  ) {}

  all(keyword: string): Cursor[] {
    return this.parts.filter(({ value }) => child(value, keyword) !== undefined).map((part) => part.at(keyword));
  }

  valuesOf(keyword: string): Value[] {
    return this.all(keyword).map(({ value }) => value as Value);
  }

  is(keyword: string): boolean {
    return this.parts.some(({ value }) => child(value, keyword) === true);
  }

  /** Whether every `type` allows this one. A name that JSON Schema does not know, such as `int`, allows all. */
  allowsType(type: string): boolean {
    return this.parts.every(({ value }) => {
      const types = textsIn(child(value, 'type'));
      if (types.length === 0 || (type === 'null' && child(value, 'nullable') === true)) return true;
      return types.some((name) => name === type || (type === 'integer' && name === 'number') || !isJsonType(name));
    });
  }
}

export const isJsonType = (name: string): boolean => name === 'integer' || KINDS.some((kind) => kind === name);

/** The values of one kind that an alternative admits. */
export interface Case {
  readonly kind: ValueKind;
  readonly alternative: Alternative;
  readonly isInteger: boolean;
  /** All of them by fingerprint, if they can be listed. */
  readonly values: ReadonlyMap<string, Value> | undefined;
}

export const isScalar = ({ kind }: Case): boolean => kind !== 'object' && kind !== 'array';
