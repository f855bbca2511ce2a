import type { Cursor } from '../openapi/references/cursor.js';
import { textsIn } from '../openapi/references/references.js';
import { type Effect, effectOf } from './classify.js';
import { SchemaView } from './schema-view.js';
import type { CompareSchemas, Scope } from './scope.js';

/** A required property rules out the old values, and a closed object ruled out the new ones. */
const effectOfAdding = (isRequired: boolean, wasClosed: boolean): Effect =>
  effectOf(!isRequired, !wasClosed) ?? 'added';

export function compareProperties(
  base: SchemaView,
  next: SchemaView,
  scope: Scope,
  compareSchemas: CompareSchemas,
): void {
  const hiddenBy = { request: 'readOnly', response: 'writeOnly', both: '', none: '' }[scope.direction];
  const isHidden = (property: Cursor[] | undefined): boolean =>
    property !== undefined && new SchemaView(property).is(hiddenBy);
  const isClosed = (view: SchemaView): boolean =>
    [...view.all('additionalProperties'), ...view.all('unevaluatedProperties')].some(({ value }) => value === false);
  const requiredIn = (view: SchemaView): Set<string> =>
    new Set(view.all('required').flatMap(({ value }) => textsIn(value)));
  const labelOf = (holder: string, name: string): string => `${holder}.${name}`;
  const [olds, news] = [base.children('properties', labelOf), next.children('properties', labelOf)];
  const [wasRequired, isRequired] = [requiredIn(base), requiredIn(next)];

  for (const name of new Set([...olds.keys(), ...news.keys(), ...wasRequired, ...isRequired])) {
    const [before, after] = [olds.get(name), news.get(name)];
    const [wasHidden, hidden] = [isHidden(before), isHidden(after)];
    const place = after?.[0] ?? before?.[0] ?? next.home.at('required', labelOf(next.home.label, name));
    const [had, has] = [before !== undefined && !wasHidden, after !== undefined && !hidden];
    if (before && after) compareSchemas(before, after, scope, had && has ? scope.direction : 'none');
    const addition = `${isRequired.has(name) ? 'required' : 'optional'} property added`;
    if (had && !has) {
      const text = after ? `property became ${hiddenBy}` : 'property removed';
      scope.report('property', isClosed(next) ? 'removed' : 'dropped', place, text);
    } else if (has && !had) {
      scope.report('property', effectOfAdding(isRequired.has(name), isClosed(base)), place, addition);
    } else if (Boolean(before) !== Boolean(after)) {
      scope
        .within('none')
        .report('property', after ? 'added' : 'dropped', place, after ? addition : 'property removed');
    } else if (wasRequired.has(name) !== isRequired.has(name)) {
      (hidden ? scope.within('none') : scope).reportRequired('required', place, isRequired.has(name));
    }
  }
}
