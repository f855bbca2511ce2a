// How much the differences of one edit matter, and to which operations.

import { groupBy } from '../value/group-by.js';
import type { Impact } from './change.js';
import { LEVELS_WORST_FIRST, type Level, levelOf } from './classify.js';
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

export const impactsOf = (group: readonly ScopedDifference[]): Impact[] =>
  byLevel(group).map((members) => ({
    level: levelIn(members[0] as ScopedDifference),
    operations: operationsReaching(members),
  }));
