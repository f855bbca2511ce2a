// Which operations have moved to another path or method.

import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { variablesIn, withoutVariableNames } from '../../openapi/operations/path-templates.js';
import { bareSpelling } from '../../text/spelling.js';
import { groupBy } from '../../value/group-by.js';
import { textOf } from '../../value/value.js';
import { type ComparedOperation, tellingSegmentsOf } from '../identity.js';
import type { Pair } from '../pairing.js';
import { type Clue, type Guess, guessPairs, share } from './guess.js';

interface Route {
  readonly operation: ComparedOperation;
  readonly method: string;
  readonly id: string;
  readonly tag: string;
  readonly variables: number;
  /** Without a version or punctuation. A variable is empty. */
  readonly segments: readonly string[];
}

const routeOf = (operation: ComparedOperation): Route => ({
  operation,
  method: operation.method,
  id: textOf(operation.node.at('operationId').value),
  tag: textsIn(operation.node.at('tags').value)[0] ?? '',
  variables: variablesIn(operation.path).length,
  segments: tellingSegmentsOf(withoutVariableNames(operation.path)).map(bareSpelling),
});

const isUpdate = ({ method }: Route): boolean => method === 'PUT' || method === 'PATCH';

const endsIn = (whole: Route, end: Route): boolean =>
  end.segments.length > 0 && whole.segments.slice(-end.segments.length).join() === end.segments.join();

const isSameKind = (a: Route, b: Route): boolean =>
  a.method === b.method && a.tag !== '' && a.tag === b.tag && a.variables === b.variables;

const CLUES: readonly Clue<Route>[] = [
  // `/v1/feed_sources` and `/v2/feed-sources`.
  { fits: share(({ method, segments }) => [method, ...segments].join()) },
  { fits: share(({ id }) => id) },
  { fits: share((route) => (isUpdate(route) ? route.segments.join() : '')) },
  // `/orders` and `/shop/orders`.
  { fits: (a, b) => isSameKind(a, b) && (endsIn(a, b) || endsIn(b, a)) },
];

/** `/books/{id}` and `/titles/{id}`. It takes two such moves to tell them from `/bestsellers` and `/novelties`. */
function underNewNames(lost: readonly Route[], gained: readonly Route[]): Guess<Route>[] {
  const restOf = ({ segments }: Route): string => segments.slice(1).join('/');
  const guesses = guessPairs(lost, gained, [{ fits: (a, b) => isSameKind(a, b) && restOf(a) === restOf(b) }]);
  const byNames = groupBy(guesses, ({ before, after }) => [before.segments[0], after.segments[0]].join());
  return [...byNames.values()].filter(({ length }) => length > 1).flat();
}

/** The pairs in which an operation that went and one that came are the same one. */
export function movesAmong(pairs: readonly Pair<ComparedOperation>[]): Map<ComparedOperation, ComparedOperation> {
  const lost = pairs.flatMap(([before, after]) => (before && !after ? [routeOf(before)] : []));
  const gained = pairs.flatMap(([before, after]) => (after && !before ? [routeOf(after)] : []));
  const guesses = guessPairs(lost, gained, CLUES);
  const taken = new Set(guesses.flatMap(({ before, after }) => [before, after]));
  const isFree = (route: Route): boolean => !taken.has(route);
  guesses.push(...underNewNames(lost.filter(isFree), gained.filter(isFree)));
  return new Map(guesses.map(({ before, after }) => [before.operation, after.operation]));
}
