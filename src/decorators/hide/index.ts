import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { nodesWith } from '../../openapi/grammar/part-index.js';
import { AUDIENCE_KEY } from '../../openapi/marks/audiences.js';
import { INTERNAL_KEY, saysYes } from '../../openapi/marks/marks.js';
import { keepOperationsIf } from '../../openapi/operations/keep.js';
import type { Operation } from '../../openapi/operations/operations.js';
import { placedOperation } from '../../openapi/operations/operations.js';
import type { StepContext } from '../../pipeline/context.js';
import { noteChange } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { pruningAll, restrict } from '../../pipeline/restrict.js';
import { reportUnreadMarks } from '../../pipeline/unread-marks.js';
import { PathSet } from '../../value/path-tree.js';
import { child, type Dict, isContainer } from '../../value/value.js';
import { type Review, undecidedCount, undecidedInWords } from '../../visibility/approvals/review.js';
import { misspellingsOf, type VisibilityRule } from '../../visibility/rule.js';
import { spread } from '../../visibility/spread.js';
import { reviewOf } from './approvals.js';
import { NamedProperties } from './named-properties.js';
import { pruneWithVariants } from './unused-variants.js';

function hidingRule(keys: readonly string[], namedIn: VisibilityRule['namedIn']): VisibilityRule {
  const misspellings = keys.map((key) => ({ key, isMisspelt: misspellingsOf(key) }));
  return {
    keys,
    namedIn,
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

/** With a review, an operation is kept only if that has no mark for it, and nothing unused stays. */
function hideIn(
  document: Document,
  keys: readonly string[],
  named: NamedProperties,
  context: StepContext,
  review?: Review,
): Document {
  const unapproved = review?.marks() ?? [];
  const places = new PathSet(unapproved.map(({ path }) => path));
  const isMarked = (node: Dict): boolean => keys.some((key) => saysYes(child(node, key)));
  const isKept = (operation: Operation): boolean =>
    !isMarked(operation.node) &&
    !isMarked(operation.item) &&
    !(review && places.covers(placedOperation(document, operation).operation.path));
  const result = restrict(document, context, {
    name: 'hide',
    rule: hidingRule(keys, (state) => [...named.marksIn(state), ...(state === document ? unapproved : [])]),
    review,
    withoutOperations: (whole) => keepOperationsIf(whole, isKept, ({ item }) => !review && !isMarked(item)),
    prune: review ? pruningAll(document, context) : pruneWithVariants,
  });
  const { history } = context;
  named.checkProperties(history, result, context);
  const own = keys.filter((key) => key !== INTERNAL_KEY);
  const inUse = history.namesKnown((state) => own.filter((key) => nodesWith(state, key).length > 0));
  for (const key of own) if (!inUse.includes(key)) context.warn(`nothing has the mark "${key}".`);
  if (review && !history.hasJudged(AUDIENCE_KEY)) reportUnreadMarks(result, context);
  const undecided = review?.undecided() ?? [];
  if (undecided.length > 0)
    noteChange(
      context,
      `${undecidedCount(undecided)} in ${review?.file}, and left out. ${undecidedInWords(undecided).join('; ')}`,
    );
  return result;
}

export const hide = defineDecorator({
  name: 'hide',
  purpose: 'publish',
  summary: 'Remove whatever is marked x-internal, named, or not approved',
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
    approved: { type: 'text', placeholder: 'file', description: 'also hide all that this file does not approve' },
  },
  apply(document, { flag: keys, property, schema, approved }, context) {
    if (schema.length > 0 && property.length === 0)
      throw new OasError('--schema only limits --property. Name the properties to hide.');
    if (keys.length === 0) throw new OasError('--flag needs a key.');
    const named = new NamedProperties(property, schema);
    named.checkSchemas(context.history, context);
    // A plugin may use the result without waiting for it, so only reading a file makes it a promise.
    if (approved === undefined) return hideIn(document, keys, named, context);
    const marks = [
      ...keys.flatMap((key) => context.history.marks(key)),
      ...spread(document, named.marksIn(document)).all,
    ];
    return reviewOf(document, approved, marks, context).then((review) =>
      hideIn(document, keys, named, context, review),
    );
  },
});
