// API Platform writes the choices of a list beside `type: array`, not in its items. No array fits such an enum, so
// the normal form has no case for the list. The server means the items, and refuses any other value there.

import { fingerprint, isContainer, itemsOf, type Value } from '../../value/value.js';
import { effectOf } from '../classify.js';
import type { Cursor } from '../cursor.js';
import type { Scope } from '../scope.js';
import type { Case } from './alternative.js';
import type { CasePair } from './cases.js';
import type { NormalForm } from './normal-form.js';

const choicesIn = ({ alternative }: Case): Value[] =>
  alternative.valuesOf('enum').flatMap((list) => [...itemsOf(list)]);

/** The cases that such lists would have without their enum. */
export function listsWithEnumsIn({ alternatives }: NormalForm): Case[] {
  return alternatives
    .filter((alternative) => alternative.allowsType('array') && !alternative.allowsType('string'))
    .map((alternative): Case => ({ kind: 'array', alternative, isInteger: false, values: undefined }))
    .filter((list) => choicesIn(list).length > 0 && !choicesIn(list).some(isContainer));
}

function lacking(these: readonly Value[], those: readonly Value[]): Value[] {
  const known = new Set(those.map(fingerprint));
  // Null is a value of the list itself, which the normal form does see.
  return these.filter((value) => value !== null && !known.has(fingerprint(value)));
}

/** Reports the choices that differ, and gives the pairs of lists, whose other keywords remain to be compared. */
export function pairListsWithEnums(base: NormalForm, next: NormalForm, scope: Scope): CasePair[] {
  const news = listsWithEnumsIn(next);
  return listsWithEnumsIn(base).flatMap((old, index) => {
    const current = news[index];
    if (!current) return [];
    const [before, after] = [lacking(choicesIn(old), choicesIn(current)), lacking(choicesIn(current), choicesIn(old))];
    const effect = effectOf(before.length === 0, after.length === 0);
    if (effect)
      scope.report({ aspect: 'enum', effect, at: current.alternative.all('enum')[0] as Cursor, before, after });
    return [{ before: old, after: current }];
  });
}
