// One edit is one change, however many formats, serialization groups and operations show it.

import { resourcesOf, type Use } from '../api-platform/resources.js';
import { groupBy } from '../value/group-by.js';
import { fingerprint, isList, type Value } from '../value/value.js';
import { fingerprintOf } from './change.js';
import type { Difference } from './difference.js';
import { worstOf } from './impact.js';
import type { Aspect } from './kinds.js';
import { operationsReaching, type ScopedDifference } from './scope.js';
import type { Subject } from './subject.js';

/** Their lists are the user's data, in which the order counts. Any other list is a set. */
const ORDERED: readonly Aspect[] = ['default', 'propertyDefault', 'detail'];

/** What a difference says, apart from the name of its subject. */
function factsOf({ aspect, keyword, at, before, after, deprecation, successor }: Difference): string {
  const { kind, within, fieldPath } = at.subject;
  const canonical = (side: Value | undefined): Value[] => {
    if (side === undefined) return [];
    return [isList(side) && !ORDERED.includes(aspect) ? side.map(fingerprint).sort() : side];
  };
  const deprecated = deprecation ? [deprecation.sunset ?? ''] : [];
  const facts = [kind, within, fieldPath, keyword ?? aspect, canonical(before), canonical(after), deprecated];
  return fingerprint(successor ? [...facts, successor.name] : facts);
}

const nameOf = ({ at }: Difference): string => at.subject.name;

/** Whether one body offers both in different formats, which makes them one class whatever their schemas are called. */
function isOneClass(these: readonly Difference[], those: readonly Difference[]): boolean {
  const usesIn = (differences: readonly Difference[]): Use[] =>
    differences.flatMap(({ at }) => resourcesOf(at.document).variantAt(at.path)?.uses ?? []);
  const others = usesIn(those);
  return usesIn(these).some((use) =>
    others.some((other) => use.operation === other.operation && use.role === other.role && use.format !== other.format),
  );
}

/** Only groups that share an operation are held against the model, which takes time on a large document. */
function joinedByClass<Member extends ScopedDifference>(groups: readonly Member[][]): Member[][] {
  const classes: Member[][] = [];
  const byOperation = new Map<string, Member[][]>();
  for (const group of groups) {
    const operations = operationsReaching(group);
    const neighbours = new Set(operations.flatMap((operation) => byOperation.get(operation) ?? []));
    const known = [...neighbours].find((members) => isOneClass(members, group));
    if (known) known.push(...group);
    else classes.push(group);
    for (const operation of operations)
      byOperation.set(operation, [...(byOperation.get(operation) ?? []), known ?? group]);
  }
  return classes;
}

/** Of differences that say the same, those about one subject. */
function bySubject<Member extends ScopedDifference>(alike: Member[]): Member[][] {
  const [{ aspect, at }] = alike as [Member];
  // An upgrade of API Platform flips this on every filter at once.
  if (aspect === 'allowEmptyValue') return [alike];
  const named = [...groupBy(alike, nameOf).values()];
  return named.length > 1 && at.subject.kind === 'class' ? joinedByClass(named) : named;
}

/** In the order in which they were found. */
export function editsIn<Member extends ScopedDifference>(differences: readonly Member[]): Member[][] {
  const byFirst = new Map(
    [...groupBy(differences, factsOf).values()].flatMap(bySubject).map((edit) => [edit[0], edit]),
  );
  return differences.map((difference) => byFirst.get(difference)).filter((edit) => edit !== undefined);
}

/** Parameters count one by one. The names of one class are known by the shortest. */
export function subjectsIn(edit: readonly Difference[], { at: { subject } }: Difference): Subject[] {
  const names = [...new Set(edit.map(nameOf))].sort();
  const shown = subject.kind === 'parameter' ? names : names.sort((a, b) => a.length - b.length).slice(0, 1);
  return shown.map((name) => ({ ...subject, name }));
}

/** Covers all that makes an edit this one and not the next, and nothing of its wording or its place in the file. */
export function fingerprintOfEdit(id: string, edit: readonly ScopedDifference[], formats: readonly string[]): string {
  const worst = worstOf(edit);
  const setOf = (texts: readonly string[]): string => fingerprint([...new Set(texts)].sort());
  return fingerprintOf(
    id,
    factsOf(worst[0] as Difference),
    setOf(worst.map(nameOf)),
    setOf(formats),
    setOf(worst.map(({ scope }) => scope.direction).filter((direction) => direction !== 'none')),
    setOf(worst.flatMap(({ schemas }) => (schemas === undefined ? [] : [fingerprint(schemas)]))),
  );
}
