// What makes a case on one side the counterpart of one on the other.

import { asDict, child, entriesOf, fingerprint } from '../../value/value.js';
import { labelOf } from '../subject.js';
import type { Case } from './alternative.js';
import { CONDITIONS, CONSTRAINTS } from './vocabulary.js';

/** The keywords of a case, wherever among its parts they stand. */
function keywordsOf({ alternative }: Case, counts: (keyword: string) => boolean): string {
  const entries = alternative.parts.flatMap(({ value }) => entriesOf(asDict(value)).filter(([key]) => counts(key)));
  return [...new Set(entries.map(fingerprint))].sort().join();
}

export const contentOf = (one: Case): string => keywordsOf(one, (keyword) => CONSTRAINTS.has(keyword)) + one.isInteger;

/** The keywords that may still rule out a listed value, since they cannot be tried on it. */
const UNEVALUATED = [...CONDITIONS, 'format'];
export const unevaluatedIn = (one: Case): string => keywordsOf(one, (keyword) => UNEVALUATED.includes(keyword));
export const unevaluatedNamesIn = ({ alternative }: Case): string =>
  UNEVALUATED.map((keyword) => alternative.all(keyword).length).join();

const propertyNamesOf = ({ alternative }: Case): string =>
  alternative
    .all('properties')
    .flatMap(({ keys }) => keys)
    .sort()
    .join();

/** The constants by which a union's branches are usually told apart. */
const constantsOf = ({ alternative }: Case): string =>
  fingerprint(
    alternative
      .all('properties')
      .flatMap((properties) =>
        properties.members().map(({ value }) => child(value, 'const') ?? child(value, 'enum') ?? ''),
      )
      .filter(Boolean),
  );

export const typeOf = ({ kind, isInteger }: Case): string => (isInteger ? 'integer' : kind);

/** The name of the schema that its branch refers to. */
export function branchNameOf({ alternative }: Case): string | undefined {
  const target = alternative.branch?.target();
  return target && labelOf(target.subject);
}

export const nameOf = (one: Case): string => branchNameOf(one) ?? typeOf(one);

export const LIKENESSES = [
  (one: Case) => nameOf(one) + contentOf(one),
  contentOf,
  (one: Case) => nameOf(one) + propertyNamesOf(one) + constantsOf(one),
  nameOf,
  (one: Case) => propertyNamesOf(one) + constantsOf(one),
  propertyNamesOf,
  () => '',
];
