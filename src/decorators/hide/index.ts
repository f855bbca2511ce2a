import { OasError } from '../../error.js';
import { nodesWith } from '../../openapi/grammar/part-index.js';
import { INTERNAL_KEY, saysYes } from '../../openapi/marks/marks.js';
import { keepOperationsIf } from '../../openapi/operations/keep.js';
import type { Operation } from '../../openapi/operations/operations.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { restrict } from '../../pipeline/restrict.js';
import { child, type Dict, isContainer } from '../../value/value.js';
import { misspellingsOf, type VisibilityRule } from '../../visibility/rule.js';
import { NamedProperties } from './named-properties.js';

function hidingRule(keys: readonly string[], named: NamedProperties): VisibilityRule {
  const misspellings = keys.map((key) => ({ key, isMisspelt: misspellingsOf(key) }));
  return {
    keys,
    namedIn: (document) => named.marksIn(document),
    mayHoldNearMiss: (key) => misspellings.some(({ isMisspelt }) => isMisspelt(key)),
    isMeantForReaders: (operation) => keys.every((key) => child(operation, key) === false),
    nearMissIn(node) {
      for (const written in node) {
        const meant = misspellings.find(({ isMisspelt }) => isMisspelt(written))?.key;
        if (meant && !isContainer(node[written]) && saysYes(node[written]))
          return `its key "${written}" is nearly the mark "${meant}". Correct the spelling, or give both to --flag.`;
      }
      return undefined;
    },
  };
}

export const hide = defineDecorator({
  name: 'hide',
  purpose: 'publish',
  summary: 'Remove whatever is marked x-internal, and the fields that you name',
  example: "--property costPrice --schema 'Product*'",
  options: {
    flag: {
      type: 'list',
      placeholder: 'key',
      default: INTERNAL_KEY,
      description: 'the key that marks a part as internal',
    },
    property: { type: 'list', placeholder: 'glob', description: 'also hide the fields of this name' },
    schema: { type: 'list', placeholder: 'glob', description: 'limit --property to these schemas or resources' },
  },
  apply(document, { flag, property, schema }, context) {
    if (schema.length > 0 && property.length === 0)
      throw new OasError('--schema only limits --property. Name the properties to hide.');
    if (flag.length === 0) throw new OasError('--flag needs a key.');
    const { history } = context;
    const named = new NamedProperties(property, schema);
    named.checkSchemas(history, context);
    const isMarked = (node: Dict): boolean => flag.some((key) => saysYes(child(node, key)));
    const isKept = ({ node, item }: Operation): boolean => !isMarked(node) && !isMarked(item);
    const result = restrict(document, context, {
      name: 'hide',
      rule: hidingRule(flag, named),
      withoutOperations: (whole) => keepOperationsIf(whole, isKept, ({ item }) => !isMarked(item)),
      prune: pruneOrphans,
    });
    named.checkProperties(history, result, context);
    const own = flag.filter((key) => key !== INTERNAL_KEY);
    const inUse = history.namesKnown((state) => own.filter((key) => nodesWith(state, key).length > 0));
    for (const key of own) if (!inUse.includes(key)) context.warn(`nothing has the mark "${key}".`);
    return result;
  },
});
