import { Document } from '../../openapi/document.js';
import { type Miss, mergeFragment } from '../../openapi/merge/merge-fragment.js';
import { editInIsolation } from '../../openapi/references/inline.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { someReference } from '../../openapi/references/references.js';
import { schemaNameIn } from '../../openapi/references/resolve.js';
import { defineDecorator, pipelineOf } from '../../pipeline/decorator.js';
import { fragmentOptions, loadFragments } from '../../pipeline/fragments.js';
import { historyOf } from '../../pipeline/history.js';
import { skipLeaks } from '../../pipeline/skipping.js';
import { filled, warnOfPlaceholders } from '../../pipeline/variables.js';
import { asDict } from '../../value/value.js';
import { isWholeDocument, readyToJoin } from './join.js';
import { type MergeAll, reportMisses } from './misses.js';

/** A schema that a fragment refers to is meant to exist, however little it says. */
const isReferredTo = ({ path }: Miss, fragments: readonly Document[]): boolean =>
  path.length === 3 &&
  path[1] === 'schemas' &&
  fragments.some((fragment) => someReference(fragment, ({ target }) => schemaNameIn(fragment, target) === path[2]));

export const merge = defineDecorator({
  name: 'merge',
  summary: 'Add or correct anything by writing plain OpenAPI',
  example: '--file fragment.yaml',
  author: 'fragment',
  options: fragmentOptions('an OpenAPI document'),
  async apply(document, { only, ...sources }, context) {
    const { variables } = pipelineOf(context, document);
    const loaded = await loadFragments('merge', sources, 'Document', context, historyOf(context, document));
    const fragments: Document[] = [];
    for (const { name, value } of loaded) {
      const fragment = Document.of(asDict(filled(value, variables)));
      fragments.push(isWholeDocument(fragment) ? await readyToJoin(document, fragment, name, context) : fragment);
    }
    const mergeAll: MergeAll = (base, onMiss) =>
      fragments.reduce(
        (target, { root }) =>
          target.with(mergeFragment(target, { value: target.root, path: [] }, 'Document', root, { only, onMiss })),
        base,
      );

    const isMeantToExist = (miss: Miss): boolean => isReferredTo(miss, fragments);

    const misses: Miss[] = [];
    const edited = editInIsolation(document, (apart) =>
      mergeAll(apart, (miss) => {
        if (!isMeantToExist(miss)) misses.push(miss);
        return isMeantToExist(miss);
      }),
    );
    reportMisses(misses, document, mergeAll, context);

    // What a fragment declares was asked for, used or not, so it is merged again after the pruning.
    const merged = mergeAll(pruneOrphans(document, edited), isMeantToExist);
    const result = skipLeaks(document, merged, context);
    warnOfPlaceholders(
      loaded.map(({ value }) => value),
      variables,
      document,
      result,
      context,
    );
    return result;
  },
});
