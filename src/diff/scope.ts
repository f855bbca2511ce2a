import { equal, isContainer, isDict, type Value } from '../value/value.js';
import type { Blame } from './blame.js';
import type { Direction } from './classify.js';
import type { Cursor } from './cursor.js';
import { deprecationIn } from './deprecation.js';
import { type Difference, necessity, PRESENT } from './difference.js';
import type { Aspect } from './kinds.js';
import type { Subject } from './subject.js';

/** A difference, with the part of the comparison that found it. */
export interface ScopedDifference extends Difference {
  readonly scope: Scope;
}

/** Which message of an operation something is in. A webhook's request is a request, although the API sends it. */
export type Side = 'request' | 'response' | 'callback';

interface Circumstances {
  readonly side?: Side;
  /** What a reader calls the schema that is being compared. */
  readonly schema?: Subject;
  /** Whether one of the two schemas is absent or empty. */
  readonly isOneSided?: boolean;
  /** Whether it is about a parameter's value, as opposed to a body. */
  readonly isParameter?: boolean;
  readonly blame?: Blame;
  /** Whether a part that went is compared with the one that seems to have replaced it. */
  readonly followsRenames?: boolean;
}

/** A part of the comparison. It is made once, and knows the scopes that use it, and through them its operations. */
export class Scope {
  readonly users = new Set<Scope>();

  constructor(
    readonly differences: ScopedDifference[],
    readonly direction: Direction,
    readonly operation?: string,
    readonly circumstances: Circumstances = {},
  ) {}

  within(direction: Direction, circumstances?: Circumstances): Scope {
    const scope = new Scope(this.differences, this.direction === 'probe' ? 'probe' : direction, undefined, {
      ...this.circumstances,
      ...circumstances,
    });
    scope.users.add(this);
    return scope;
  }

  report(difference: Difference): void {
    this.differences.push({ ...difference, scope: this });
  }

  reportRequired(aspect: Aspect, at: Cursor, isRequired: boolean): void {
    const effect = isRequired ? 'narrowed' : 'widened';
    this.report({ aspect, effect, at, before: necessity(!isRequired), after: necessity(isRequired) });
  }

  /** For what is in one document only. */
  reportPresence(aspect: Aspect, base: Cursor | undefined, next: Cursor | undefined): void {
    if (next) this.report({ aspect, effect: 'added', at: next, after: PRESENT });
    else if (base)
      this.report({ aspect, effect: 'removed', at: base, before: PRESENT, deprecation: deprecationIn([base]) });
  }

  /** Warns if a `$ref` that cannot be followed has changed, and tells whether it has. */
  reportUnfollowed(base: Cursor | undefined, next: Cursor | undefined): boolean {
    const [before, after] = [base?.unfollowedReference, next?.unfollowedReference];
    if (before === after) return false;
    this.report({ aspect: 'ref', effect: 'undecided', at: (next ?? base) as Cursor, keyword: '$ref', before, after });
    return true;
  }

  /** Lists as plain changes all that no rule knows. */
  reportRest(base: Cursor, next: Cursor, known: readonly string[] = [], prefix = ''): void {
    const keys = new Set([...base.keys, ...next.keys]);
    for (const key of known) keys.delete(key);
    for (const key of keys) this.reportPlain(base.at(key), next.at(key), prefix + key);
  }

  reportPlain(base: Cursor, next: Cursor, keyword: string): void {
    const [before, after] = [base.value, next.value];
    if (equal(before, after) || (saysNothing(before, keyword) && saysNothing(after, keyword))) return;
    const edit = { effect: 'edited', at: next, keyword, before, after } as const;
    if (isDict(before) && isDict(after)) this.reportRest(base, next, [], `${keyword}.`);
    else if (keyword !== 'deprecated') this.report({ ...edit, aspect: 'detail' });
    else this.report({ ...edit, aspect: 'deprecation', deprecation: deprecationIn([next.parent]) });
  }
}

/** The scopes, and all that use them. */
export function withUsers(scopes: readonly Scope[]): Set<Scope> {
  const reached = new Set(scopes);
  for (const scope of reached) for (const user of scope.users) reached.add(user);
  return reached;
}

export function operationsReaching(differences: readonly ScopedDifference[]): string[] {
  const scopes = withUsers(differences.map(({ scope }) => scope));
  return [...new Set([...scopes].flatMap(({ operation }) => operation ?? []))].sort();
}

/** API Platform's versions differ in whether they spell these defaults out. */
const saysNothing = (value: Value | undefined, name: string): boolean =>
  value === undefined ||
  (value === false && /^(deprecated|readOnly|writeOnly)$/.test(name)) ||
  (value === '' && /^(info\.)?(description|summary)$/.test(name)) ||
  (name === 'links' && isContainer(value) && Object.keys(value).length === 0);

/** Queues two schemas, each given as the parts that a value must satisfy, to be compared on behalf of `user`. */
export type CompareSchemas = (
  base: readonly Cursor[],
  next: readonly Cursor[],
  user: Scope,
  direction?: Direction,
) => void;
