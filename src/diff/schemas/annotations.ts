// The keywords that rule out no value: those that describe, and those that a schema's type ignores.

import { equal, fingerprint, isContainer, textOf } from '../../value/value.js';
import type { Cursor } from '../cursor.js';
import type { Alternative } from './alternative.js';
import { listsWithEnumsIn } from './list-enums.js';
import type { NormalForm } from './normal-form.js';
import { requiredIn } from './objects.js';
import type { SubschemaComparison } from './subschemas.js';
import { isAnnotation, KEYWORDS_BY_KIND, TYPED_KEYWORDS } from './vocabulary.js';

const keysIn = ({ base, next }: SubschemaComparison): string[] => [
  ...new Set([...base.parts, ...next.parts].flatMap(({ keys }) => keys)),
];

/** `30` and `"30"` are the same default in a URL. */
function isOtherDefault(before: Cursor, after: Cursor): boolean {
  const spelled = ({ value }: Cursor): string => (isContainer(value) ? fingerprint(value) : textOf(value));
  return before.exists && after.exists && spelled(before) !== spelled(after) && !equal(before.value, after.value);
}

export function compareAnnotations(comparison: SubschemaComparison): void {
  const { base, next, home, scope } = comparison;
  for (const keyword of keysIn(comparison).filter((key) => isAnnotation(key) && key !== 'discriminator')) {
    const before = base.all(keyword)[0] ?? home.absent();
    const after = next.all(keyword)[0] ?? home.at(keyword, before.subject);
    // A client that leaves the value out now gets something else.
    if (keyword === 'default' && scope.direction === 'request' && isOtherDefault(before, after)) {
      const aspect = scope.circumstances.isParameter ? 'default' : 'propertyDefault';
      scope.report({ aspect, effect: 'changed', at: after, keyword, before: before.value, after: after.value });
    } else scope.reportPlain(before, after, keyword);
  }
}

/** Whether a keyword of the alternative applies to some value of the whole schema. */
function isInEffect(form: NormalForm, { parts }: Alternative, keyword: string): boolean {
  const parents = parts.filter((part) => part.at(keyword).exists).map(({ value }) => value);
  return [...form.cases, ...listsWithEnumsIn(form)].some(
    ({ kind, alternative }) =>
      KEYWORDS_BY_KIND[kind]?.includes(keyword) && alternative.parts.some(({ value }) => parents.includes(value)),
  );
}

/** Such as `properties` beside `type: array`, with which PHP's arrays are often documented. */
export function compareIgnoredKeywords(
  comparison: SubschemaComparison,
  baseForm: NormalForm,
  nextForm: NormalForm,
): void {
  const { base, next, home, scope } = comparison;
  for (const keyword of keysIn(comparison).filter((key) => TYPED_KEYWORDS.has(key))) {
    if (isInEffect(baseForm, base, keyword) || isInEffect(nextForm, next, keyword)) continue;
    if (keyword === 'required' && equal([...requiredIn(base)].sort(), [...requiredIn(next)].sort())) continue;
    const [olds, news] = [base.all(keyword), next.all(keyword)];
    for (let index = 0; index < Math.max(olds.length, news.length); index++)
      scope.reportPlain(olds[index] ?? home.absent(), news[index] ?? home.at(keyword).absent(), keyword);
  }
}
