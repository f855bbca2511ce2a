import { mergeEntries, withItems } from '../value/edit.js';
import { child, type Dict, equal, isDict, isList, type List, type Value } from '../value/value.js';
import { type Field, fieldBelow, type NodeType } from './grammar/node-types.js';
import { parameterIdAt } from './operations/parameters.js';
import { inlinedCopy } from './references/inline.js';

/** Merges a fragment into `target`, an object of the document. The fragment wins a conflict. */
export function mergeFragment(document: Dict, target: Dict, targetType: NodeType, fragment: Dict): Dict {
  const idOf = (item: Value, type: NodeType): Value | undefined =>
    type === 'Tag'
      ? child(item, 'name')
      : (parameterIdAt(document, item) ?? parameterIdAt(fragment, item) ?? child(item, '$ref'));

  const mergeLists = (base: List, addition: List, type: NodeType): List => {
    const items = [...base];
    for (const item of addition) {
      const id = idOf(item, type);
      const index = id === undefined ? -1 : items.findIndex((other) => idOf(other, type) === id);
      items[index < 0 ? items.length : index] = mergeValues(items[index], item, { shape: 'one', type });
    }
    return withItems(base, items);
  };

  const mergeDicts = (base: Dict, addition: Dict, field: Field): Dict =>
    mergeEntries(base, addition, (old, added, key) => mergeValues(old, added, fieldBelow(field, key)));

  const mergeValues = (base: Value | undefined, addition: Value, field: Field): Value => {
    if (base !== undefined && equal(base, addition)) return base;
    if (
      isList(base) &&
      isList(addition) &&
      field.shape === 'list' &&
      (field.type === 'Parameter' || field.type === 'Tag')
    ) {
      return mergeLists(base, addition, field.type);
    }
    if (!isDict(base) || !isDict(addition)) return addition;
    if (field.shape !== 'one' || field.type === 'Extension') return mergeDicts(base, addition, field);
    // Keys beside a `$ref` are mostly ignored: a new one replaces the object, and an old one is copied in to be edited.
    if (typeof addition.$ref === 'string' && base.$ref === undefined) return addition;
    const own = addition.$ref === undefined && field.type !== 'Schema' ? inlinedCopy(document, base) : base;
    const merged = mergeDicts(own, addition, field);
    return merged === own ? base : merged;
  };

  return mergeDicts(target, fragment, { shape: 'one', type: targetType });
}
