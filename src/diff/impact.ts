// How much the differences of one edit matter, and to which operations.

import { groupBy } from '../value/group-by.js';
import type { Impact } from './change.js';
import { type Direction, LEVELS_WORST_FIRST, type Level, levelOf } from './classify.js';
import { operationsReaching, type ScopedDifference } from './scope.js';

export const levelIn = ({ aspect, effect, scope }: ScopedDifference): Level => levelOf(aspect, effect, scope.direction);

/** The differences of each level, worst first. */
export function byLevel<Member extends ScopedDifference>(group: readonly Member[]): Member[][] {
  const members = groupBy(group, levelIn);
  return LEVELS_WORST_FIRST.filter((level) => members.has(level)).map((level) => members.get(level) as Member[]);
}

export const worstOf = <Member extends ScopedDifference>(group: readonly Member[]): Member[] => byLevel(group)[0] ?? [];

/** The difference that gives a change its id and its place: one of the worst, and in a named schema if possible. */
export function leaderOf<Member extends ScopedDifference>(group: readonly Member[]): Member {
  const worst = worstOf(group);
  return worst.find(({ at }) => at.schemaName !== undefined) ?? (worst[0] as Member);
}

/** The differences that may harm a client, or all of them if none does. */
function decisiveIn(group: readonly ScopedDifference[]): readonly ScopedDifference[] {
  const harmful = group.filter((difference) => levelIn(difference) !== 'info');
  return harmful.length > 0 ? harmful : group;
}

/** Who sends the value, where an edit matters. */
export function directionOf(group: readonly ScopedDifference[]): Direction {
  const directions = decisiveIn(group).map(({ scope }) => scope.direction);
  const [direction = 'none', other] = new Set(directions.filter((one) => one !== 'none'));
  return other ? 'both' : direction;
}

export const impactsOf = (group: readonly ScopedDifference[]): Impact[] =>
  byLevel(group).map((members) => ({
    level: levelIn(members[0] as ScopedDifference),
    operations: operationsReaching(members),
  }));
