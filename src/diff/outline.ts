// What reports for people know of a change beyond its message: whom it is about, who meets it, and what it follows from.

import { isFormatBase } from '../api-platform/envelopes.js';
import { groupBy } from '../value/group-by.js';
import type { ChangeUse, Outline } from './change.js';
import { subjectsIn } from './grouping.js';
import { byLevel, levelIn, worstOf } from './impact.js';
import { type Scope, type ScopedDifference, withUsers } from './scope.js';
import { below, labelOf, type Subject } from './subject.js';

type OutlineEdit = readonly ScopedDifference[];

const isBase = ({ kind, name }: Subject): boolean => kind === 'class' && isFormatBase(name);

/** The nearest schemas that include a format's base, which is no name that a consumer of the API knows. */
function subclassesOf(edit: OutlineEdit): Subject[] {
  const subclasses: Subject[] = [];
  const worst = worstOf(edit).map(({ scope }) => scope);
  const used = worst.filter(({ direction }) => direction !== 'none');
  const scopes = new Set(used.length > 0 ? used : worst);
  for (const { circumstances, users } of scopes) {
    const { schema } = circumstances;
    if (schema && !isBase(schema)) subclasses.push(schema);
    else for (const user of users) scopes.add(user);
  }
  return subclasses;
}

function subjectsOf(edit: OutlineEdit, leader: ScopedDifference): Subject[] {
  const { subject } = leader.at;
  const subclasses = isBase(subject) ? subclassesOf(edit).map((subclass) => below(subclass, ...subject.fieldPath)) : [];
  if (subclasses.length === 0) return subjectsIn(edit, leader);
  return Array.from(groupBy(subclasses, labelOf).values(), ([first]) => first as Subject);
}

function usesOf(edit: OutlineEdit): ChangeUse[] {
  return byLevel(edit).flatMap((members) => {
    const level = levelIn(members[0] as ScopedDifference);
    const own = members.filter(({ scope }) => scope.direction !== 'none').map(({ scope }) => scope);
    // An operation's own scope has no side. Those directly below it say which of its messages they are about.
    const meetings = [...withUsers(own)].flatMap(({ circumstances: { side }, users }) =>
      [...users].flatMap(({ operation }) => (operation === undefined ? [] : [{ side, operation }])),
    );
    const direct = own.flatMap(({ operation }) => (operation === undefined ? [] : [{ side: undefined, operation }]));
    return Array.from(
      groupBy([...direct, ...meetings], ({ side }) => side),
      ([side, found]) => ({ level, side, operations: [...new Set(found.map(({ operation }) => operation))].sort() }),
    );
  });
}

const isOneSided = (edit: OutlineEdit): boolean => edit.every(({ scope }) => scope.circumstances.isOneSided);

/** Where a whole schema came or went, its type changed from or to any, and all else in it follows from that. */
export class Causes {
  private readonly byScope: ReadonlyMap<Scope, readonly { readonly edit: OutlineEdit }[]>;

  constructor(edits: readonly OutlineEdit[]) {
    const typeChanges = edits.flatMap((edit) =>
      edit.flatMap(({ aspect, scope }) =>
        aspect === 'type' && scope.circumstances.isOneSided ? [{ edit, scope }] : [],
      ),
    );
    this.byScope = groupBy(typeChanges, ({ scope }) => scope);
  }

  private above(edit: OutlineEdit): OutlineEdit[] {
    if (!isOneSided(edit)) return [];
    const scopes = [...withUsers(edit.map(({ scope }) => scope))];
    const found = scopes.flatMap((scope) => this.byScope.get(scope) ?? []).map((cause) => cause.edit);
    return [...new Set(found)].filter((cause) => cause !== edit);
  }

  /** Only the outermost, which follow from nothing themselves. */
  of(edit: OutlineEdit): OutlineEdit[] {
    return this.above(edit).filter((cause) => this.above(cause).length === 0);
  }
}

export const outlineOf = (
  edit: OutlineEdit,
  leader: ScopedDifference,
): Pick<Outline, 'subjects' | 'uses' | 'wholeSchema'> => ({
  subjects: subjectsOf(edit, leader),
  uses: usesOf(edit),
  wholeSchema: leader.aspect === 'type' && isOneSided(edit) ? (leader.after ? 'added' : 'removed') : undefined,
});
