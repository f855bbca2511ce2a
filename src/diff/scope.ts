import { equal, isContainer, isDict, type Value } from '../value/value.js';
import type { Aspect, Direction, Effect } from './classify.js';
import type { Cursor } from './cursor.js';
import { transition } from './wording.js';

export interface Difference {
  readonly aspect: Aspect;
  readonly effect: Effect;
  readonly at: Cursor;
  readonly text: string;
  readonly scope: Scope;
}

/** A part of the comparison. It is made once, and knows the scopes that use it, and through them its operations. */
export class Scope {
  readonly users = new Set<Scope>();

  constructor(
    readonly differences: Difference[],
    readonly direction: Direction,
    readonly operation?: string,
    /** Whether it is about a parameter's value, as opposed to a body. */
    readonly isParameter = false,
  ) {}

  within(direction: Direction, isParameter = this.isParameter): Scope {
    const scope = new Scope(this.differences, this.direction === 'probe' ? 'probe' : direction, undefined, isParameter);
    scope.users.add(this);
    return scope;
  }

  report(aspect: Aspect, effect: Effect, at: Cursor, text: string): void {
    this.differences.push({ aspect, effect, at, text, scope: this });
  }

  reportRequired(aspect: Aspect, at: Cursor, isRequired: boolean): void {
    this.report(aspect, isRequired ? 'narrowed' : 'widened', at, isRequired ? 'now required' : 'now optional');
  }

  /** For what is in one document only. */
  reportPresence(aspect: Aspect, before: Cursor | undefined, after: Cursor | undefined): void {
    const effect = after ? 'added' : 'removed';
    this.report(aspect, effect, (after ?? before) as Cursor, effect);
  }

  /** Warns if a `$ref` that cannot be followed has changed, and tells whether it has. */
  reportUnfollowed(before: Cursor | undefined, after: Cursor | undefined): boolean {
    const [old, current] = [before?.unfollowedReference, after?.unfollowedReference];
    if (old === current) return false;
    this.report(
      'ref',
      'undecided',
      (after ?? before) as Cursor,
      `${transition('$ref', old, current)}, which is not followed`,
    );
    return true;
  }

  /** Lists as plain changes all that no rule knows. */
  reportRest(base: Cursor, next: Cursor, known: readonly string[] = [], prefix = ''): void {
    const keys = new Set([...base.keys, ...next.keys]);
    for (const key of known) keys.delete(key);
    for (const key of keys) this.reportPlain(base.at(key), next.at(key), prefix + key);
  }

  reportPlain(base: Cursor, next: Cursor, name: string): void {
    if (equal(base.value, next.value) || (saysNothing(base.value, name) && saysNothing(next.value, name))) return;
    if (isDict(base.value) && isDict(next.value)) this.reportRest(base, next, [], `${name}.`);
    else
      this.report(
        name === 'deprecated' ? 'deprecation' : 'detail',
        'edited',
        next,
        transition(name, base.value, next.value),
      );
  }
}

/** The scopes, and all that use them. */
export function withUsers(scopes: readonly Scope[]): Set<Scope> {
  const reached = new Set(scopes);
  for (const scope of reached) for (const user of scope.users) reached.add(user);
  return reached;
}

/** API Platform's versions differ in whether they spell these defaults out. */
const saysNothing = (value: Value | undefined, name: string): boolean =>
  value === undefined ||
  (value === false && /^(deprecated|readOnly|writeOnly)$/.test(name)) ||
  (value === '' && /^(description|summary)$/.test(name)) ||
  (name === 'links' && isContainer(value) && Object.keys(value).length === 0);

/** Queues two schemas, each given as the parts that a value must satisfy, to be compared on behalf of `user`. */
export type CompareSchemas = (
  base: readonly Cursor[],
  next: readonly Cursor[],
  user: Scope,
  direction?: Direction,
) => void;
