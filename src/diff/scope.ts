import type { Cursor } from '../openapi/references/cursor.js';
import { equal, isContainer, isDict, isNumber, textOf, type Value } from '../value/value.js';
import type { Direction, Effect } from './classify.js';

export interface Difference {
  readonly aspect: string;
  readonly effect: Effect;
  readonly at: Cursor;
  readonly text: string;
  readonly scope: Scope;
}

const WIDTH = 60;

function spelled(value: Value | undefined): string {
  if (value === undefined) return 'none';
  return isNumber(value) ? textOf(value) : JSON.stringify(value);
}

const excerpt = (text: string, from: number): string =>
  (from > 0 ? '…' : '') + text.slice(from, from + WIDTH) + (text.length > from + WIDTH ? '…' : '');

export const brief = (value: Value | undefined): string => excerpt(spelled(value), 0);

/** Of long values, it shows the part where they begin to differ. */
export function transition(key: string, before: Value | undefined, after: Value | undefined): string {
  const [old, current] = [spelled(before), spelled(after)];
  let same = 0;
  while (same < old.length && old[same] === current[same]) same++;
  const from = same > WIDTH * 0.75 ? same - WIDTH / 3 : 0;
  return `${key} ${excerpt(old, from)} → ${excerpt(current, from)}`;
}

/** A part of the comparison. It is made once, and knows the scopes that use it, and through them its operations. */
export class Scope {
  readonly users = new Set<Scope>();

  constructor(
    readonly differences: Difference[],
    readonly direction: Direction,
    readonly operation?: string,
  ) {}

  within(direction: Direction): Scope {
    const scope = new Scope(this.differences, direction);
    scope.users.add(this);
    return scope;
  }

  report(aspect: string, effect: Effect, at: Cursor, text: string): void {
    this.differences.push({ aspect, effect, at, text, scope: this });
  }

  reportRequired(aspect: string, at: Cursor, isRequired: boolean): void {
    this.report(aspect, isRequired ? 'narrowed' : 'widened', at, isRequired ? 'now required' : 'now optional');
  }

  /** For what is in one document only. */
  reportPresence(aspect: string, before: Cursor | undefined, after: Cursor | undefined): void {
    const effect = after ? 'added' : 'removed';
    this.report(aspect, effect, (after ?? before) as Cursor, effect);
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

export function operationsUsing(scopes: readonly Scope[]): string[] {
  const reached = new Set(scopes);
  for (const scope of reached) for (const user of scope.users) reached.add(user);
  return [...new Set([...reached].flatMap(({ operation }) => operation ?? []))].sort();
}

/** API Platform's versions differ in whether they spell these defaults out. */
const saysNothing = (value: Value | undefined, name: string): boolean =>
  value === undefined ||
  (value === false && /^(deprecated|readOnly|writeOnly)$/.test(name)) ||
  (value === '' && /^(description|summary)$/.test(name)) ||
  (name === 'links' && isContainer(value) && Object.keys(value).length === 0);

/** Calls `compare` for each key of either side, with `undefined` for the side that lacks it. */
export function eachPair<T>(
  base: ReadonlyMap<string, T>,
  next: ReadonlyMap<string, T>,
  compare: (before: T | undefined, after: T | undefined, key: string) => void,
): void {
  for (const key of new Set([...base.keys(), ...next.keys()])) compare(base.get(key), next.get(key), key);
}

/** Queues two schemas, each given as the parts that a value must satisfy, to be compared on behalf of `user`. */
export type CompareSchemas = (
  base: readonly Cursor[],
  next: readonly Cursor[],
  user: Scope,
  direction?: Direction,
) => void;
