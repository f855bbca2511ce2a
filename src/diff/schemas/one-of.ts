// The normal form reads oneOf as anyOf. That is exact unless a value fits two branches, which oneOf refuses.

import { equal, fingerprint } from '../../value/value.js';
import type { Cursor } from '../cursor.js';
import { pairUp } from '../pairing.js';
import type { CompareSchemas, Scope } from '../scope.js';
import type { Case, ValueKind } from './alternative.js';
import { liesBelow } from './bounds.js';
import { admitsValue, NormalForm } from './normal-form.js';
import { propertySchemas, requiredIn } from './objects.js';
import { wholeSchemas } from './whole-schemas.js';

/** Comparing every branch with every other takes too long beyond this many. */
const MAX_BRANCHES = 500;
/** How deep in two objects to look for a property that tells them apart. */
const MAX_DEPTH = 2;
const RANGES: Partial<Record<ValueKind, readonly [string, string]>> = {
  number: ['minimum', 'maximum'],
  string: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
};

function mayShareValue(a: Case, b: Case, depth: number): boolean {
  if (a.kind !== b.kind) return false;
  if (a.values || b.values)
    return [...((a.values ?? b.values)?.values() ?? [])].some(
      (value) => admitsValue(a, value) && admitsValue(b, value),
    );
  const range = RANGES[a.kind];
  if (range) return !liesBelow(a.alternative, b.alternative, range) && !liesBelow(b.alternative, a.alternative, range);
  const formOf = ({ alternative }: Case, name: string): NormalForm =>
    new NormalForm(propertySchemas(alternative, name).all);
  return (
    depth === MAX_DEPTH ||
    [...requiredIn(a.alternative), ...requiredIn(b.alternative)].every((name) =>
      mayOverlap(formOf(a, name), formOf(b, name), depth + 1),
    )
  );
}

const mayOverlap = (a: NormalForm, b: NormalForm, depth = 0): boolean =>
  a.isTooComplex || b.isTooComplex || a.cases.some((one) => b.cases.some((other) => mayShareValue(one, other, depth)));

function overlappingOneOfs(form: NormalForm): Cursor[] {
  return form.all('oneOf').filter((oneOf) => {
    const parent = oneOf.parent;
    if (parent.at('discriminator').exists) return false;
    if (oneOf.keys.length > MAX_BRANCHES) return true;
    const branches = oneOf.members().map((branch) => new NormalForm([branch], [parent]));
    return branches.some((branch, index) => branches.slice(0, index).some((other) => mayOverlap(branch, other)));
  });
}

const BRANCH_LIKENESSES = [
  (branch: Cursor) => fingerprint(branch.resolved().value ?? null),
  (branch: Cursor) => fingerprint(branch.value ?? null),
  () => '',
];

/** A warning to give if the probe finds any difference. */
export interface PendingWarning {
  readonly probe: Scope;
  report(): void;
}

/** Judges each oneOf with overlapping branches on the side that receives the values. */
export function compareOverlaps(
  base: NormalForm,
  next: NormalForm,
  scope: Scope,
  compareSchemas: CompareSchemas,
): PendingWarning[] {
  const receivers = { request: [next], response: [base], both: [next, base], probe: [next, base], none: [] };
  return receivers[scope.direction].flatMap((receiver) => {
    const sender = receiver === next ? base : next;
    const known = sender.all('oneOf');
    return overlappingOneOfs(receiver).flatMap((oneOf): PendingWarning[] => {
      const at = receiver === next ? oneOf : next.site;
      const report = (): void =>
        scope.report({
          aspect: 'oneOf',
          effect: 'undecided',
          at,
          schemas: wholeSchemas([...base.schemas, ...next.schemas]),
        });
      const counterpart =
        known.find(({ value }) => equal(value, oneOf.value)) ??
        known[receiver.all('oneOf').findIndex(({ value }) => value === oneOf.value)];
      if (!counterpart) {
        if (!sender.all('anyOf').some(({ value }) => equal(value, oneOf.value))) report();
        else if (receiver === next)
          scope.report({ aspect: 'oneOf', effect: 'narrowed', at, before: 'anyOf', after: 'oneOf' });
        else scope.report({ aspect: 'anyOf', effect: 'widened', at, before: 'oneOf', after: 'anyOf' });
        return [];
      }
      const probe = scope.within('probe');
      const reportMoreBranches = (): void => probe.report({ aspect: 'oneOf', effect: 'widened', at });
      // Inside another union, the sender's oneOf says nothing of the values of the other branches.
      if (
        sender.cases.some(
          ({ alternative }) => !alternative.all('oneOf').some(({ value }) => value === counterpart.value),
        )
      ) {
        if (sender.alternatives.length !== receiver.alternatives.length) reportMoreBranches();
        compareSchemas(base.schemas, next.schemas, probe);
      }
      for (const [sent, received] of pairUp(counterpart.members(), oneOf.members(), BRANCH_LIKENESSES)) {
        if (sent && received)
          compareSchemas([receiver === next ? sent : received], [receiver === next ? received : sent], probe);
        else if (received) reportMoreBranches();
      }
      return [{ probe, report }];
    });
  });
}
