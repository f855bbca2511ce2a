import { textsIn } from '../openapi/references.js';
import type { Located } from './located.js';
import { SchemaView } from './schema-view.js';
import type { CompareSchemas, Scope } from './scope.js';

export function compareProperties(
  base: SchemaView,
  next: SchemaView,
  scope: Scope,
  compareSchemas: CompareSchemas,
): void {
  const hiddenBy = { request: 'readOnly', response: 'writeOnly', both: '', none: '' }[scope.direction];
  const isHidden = (property: Located[] | undefined): boolean =>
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
    if (had && !has) {
      scope.report(
        'property',
        isClosed(next) ? 'removed' : 'dropped',
        place,
        after ? `property became ${hiddenBy}` : 'property removed',
      );
    } else if (has && !had) {
      const effect = isRequired.has(name)
        ? isClosed(base)
          ? 'changed'
          : 'narrowed'
        : isClosed(base)
          ? 'widened'
          : 'added';
      scope.report('property', effect, place, `${isRequired.has(name) ? 'required' : 'optional'} property added`);
    } else if (Boolean(before) !== Boolean(after)) {
      const text = after ? `${isRequired.has(name) ? 'required' : 'optional'} property added` : 'property removed';
      scope.within('none').report('property', after ? 'added' : 'dropped', place, text);
    } else if (wasRequired.has(name) !== isRequired.has(name)) {
      (hidden ? scope.within('none') : scope).report(
        'required',
        isRequired.has(name) ? 'narrowed' : 'widened',
        place,
        isRequired.has(name) ? 'now required' : 'now optional',
      );
    }
  }
}
