import { OasError } from '../error.js';
import { type Field, fieldOf, type NodeType } from '../openapi/grammar/node-types.js';
import { parameterIdAt } from '../openapi/operations/parameters.js';
import { editInIsolation, inlinedCopy } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { mergeEntries, withItems } from '../value/edit.js';
import { child, type Dict, equal, isDict, isList, type List, type Value } from '../value/value.js';

function mergeInto(document: Dict, fragment: Dict): Dict {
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

  const mergeDicts = (base: Dict, addition: Dict, field: Field): Dict => {
    const fieldAt = (key: string): Field => {
      if (field.shape === 'data') return field;
      return field.shape === 'one' ? fieldOf(field.type, key) : { shape: 'one', type: field.type };
    };
    return mergeEntries(base, addition, (old, added, key) => mergeValues(old, added, fieldAt(key)));
  };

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
    const target = addition.$ref === undefined && field.type !== 'Schema' ? inlinedCopy(document, base) : base;
    const merged = mergeDicts(target, addition, field);
    return merged === target ? base : merged;
  };

  return mergeDicts(document, fragment, { shape: 'one', type: 'Document' });
}

export const merge = defineDecorator({
  name: 'merge',
  summary: 'Add or correct anything by writing plain OpenAPI',
  example: '--file fragment.yaml',
  options: {
    file: { type: 'list', placeholder: 'file', description: 'a JSON or YAML file with a part of an OpenAPI document' },
    fragment: { type: 'object', description: 'a part of an OpenAPI document, merged after the files' },
  },
  async apply(document, { file: files, fragment: inline }, context) {
    const fragments: Dict[] = [];
    for (const file of files) {
      const source = await context.load(file);
      if (!isDict(source.value))
        throw new OasError(`${source.placeOf([])}: a fragment is an object, with keys such as paths.`);
      fragments.push(source.value);
    }
    if (inline) fragments.push(inline);
    if (fragments.length === 0) throw new OasError('merge needs --file, or a fragment in the config.');
    const merged = editInIsolation(document, (apart) => fragments.reduce(mergeInto, apart));
    // What a fragment declares was asked for, used or not.
    return fragments.reduce(mergeInto, pruneOrphans(document, merged));
  },
});
