// Reports the values that only one of two normal forms admits.

import { equal, type Value } from '../../value/value.js';
import { effectOf } from '../classify.js';
import type { Cursor } from '../cursor.js';
import type { Difference } from '../difference.js';
import type { Scope } from '../scope.js';
import { labelOf } from '../subject.js';
import { type Case, isScalar, KINDS } from './alternative.js';
import { branchNameOf, contentOf, typeOf } from './likeness.js';
import type { NormalForm } from './normal-form.js';
import { wholeSchemas } from './whole-schemas.js';

/** What one side admits and the other does not, by the keyword that a reader would blame. */
export class Unmatched {
  hasType = false;
  /** The other side lists its values, and this one does not. */
  isUnlisted = false;
  readonly values: Value[] = [];
  readonly branches: Case[] = [];

  constructor(
    private readonly own: NormalForm,
    private readonly other: NormalForm,
  ) {}

  /** Records a case that has no partner. */
  add(one: Case): void {
    const { own, other } = this;
    const isChoice = (form: NormalForm): boolean => form.alternatives.some(({ branch }) => branch);
    const isTypeAllowed = other.alternatives.some((alternative) =>
      alternative.allowsType(one.kind === 'number' ? 'integer' : one.kind),
    );
    const isListed =
      isTypeAllowed &&
      other.casesOf(one.kind).every(({ values }) => values) &&
      other.all('enum').length + other.all('const').length > 0;
    if (isListed && one.values) this.values.push(...one.values.values());
    else if (isListed) this.isUnlisted = true;
    else if (one.kind !== 'null' && (isChoice(own) || isChoice(other))) this.branches.push(one);
    else this.hasType = true;
  }
}

function typesOf(form: NormalForm): string[] | undefined {
  if (KINDS.every((kind) => form.casesOf(kind).length > 0)) return undefined;
  return [...new Set(form.cases.map(typeOf))];
}

function stringFormatOf(form: NormalForm): string | undefined {
  const [format, other] = new Set(form.casesOf('string').map(({ alternative }) => alternative.valuesOf('format')[0]));
  return typeof format === 'string' && other === undefined ? format : undefined;
}

/** Where a keyword changed: in a schema that both sides refer to, or else where they are used. */
function placeOf(base: NormalForm, next: NormalForm, keyword: string): Cursor {
  const [before, after] = [base.common.all(keyword)[0], next.common.all(keyword)[0]];
  const isSame = (one: Cursor | undefined, other: Cursor): boolean =>
    one !== undefined && labelOf(one.subject) === labelOf(other.subject);
  if (after && isSame(before, after) && !equal(before?.value, after.value)) return after;
  const target = next.site.target();
  return target && isSame(base.site.target(), target) ? (after ?? target) : next.site.at(keyword);
}

/** A branch is known by the schema that it refers to, or else by what it demands. */
function branchOf(one: Case): { branch: Value } & Pick<Difference, 'schemas'> {
  const name = branchNameOf(one);
  if (name !== undefined) return { branch: { name } };
  if (isScalar(one)) return { branch: { type: typeOf(one), demands: contentOf(one) } };
  const { branch, parts } = one.alternative;
  return { branch: { type: typeOf(one) }, schemas: wholeSchemas(branch ? [branch] : parts) };
}

export function reportUnmatched(
  base: NormalForm,
  next: NormalForm,
  lost: Unmatched,
  gained: Unmatched,
  scope: Scope,
): void {
  const typeEffect = effectOf(!lost.hasType, !gained.hasType);
  if (typeEffect)
    scope.report({
      aspect: 'type',
      effect: typeEffect,
      at: placeOf(base, next, 'type'),
      before: typesOf(base),
      after: typesOf(next),
      stringFormats: [base, next].map(stringFormatOf),
    });

  const enumEffect = effectOf(
    !lost.isUnlisted && lost.values.length === 0,
    !gained.isUnlisted && gained.values.length === 0,
  );
  if (enumEffect) {
    const valuesOf = (form: NormalForm, { isUnlisted, values }: Unmatched): Value[] | undefined => {
      if (isUnlisted) return undefined;
      const isOtherUnlisted = lost.isUnlisted || gained.isUnlisted;
      return isOtherUnlisted ? form.cases.flatMap((one) => [...(one.values?.values() ?? [])]) : values;
    };
    const [before, after] = [valuesOf(base, lost), valuesOf(next, gained)];
    scope.report({ aspect: 'enum', effect: enumEffect, at: placeOf(base, next, 'enum'), before, after });
  }

  const firstBranch = [...next.alternatives, ...base.alternatives].find(({ branch }) => branch)?.branch;
  const aspect = firstBranch?.path.at(-2) === 'oneOf' ? 'oneOf' : 'anyOf';
  for (const { branch, schemas } of lost.branches.map(branchOf))
    scope.report({ aspect, effect: 'narrowed', at: placeOf(base, next, aspect), before: branch, schemas });
  for (const { branch, schemas } of gained.branches.map(branchOf))
    scope.report({ aspect, effect: 'widened', at: placeOf(base, next, aspect), after: branch, schemas });
}
