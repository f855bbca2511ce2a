import { fragmentOptions, loadFragments } from '../../fragments/load.js';
import { isComplete } from '../../fragments/merge/completeness.js';
import { mergeFragments } from '../../fragments/merge/merge-fragment.js';
import { reportIssues } from '../../fragments/report-issues.js';
import { filled, loneValuesIn, settleVariables } from '../../fragments/variables.js';
import { Document } from '../../openapi/document.js';
import { COMPONENT_TYPES } from '../../openapi/grammar/node-types.js';
import { declaredTags } from '../../openapi/operations/tags.js';
import { editInIsolation } from '../../openapi/references/inline.js';
import type { Kept } from '../../openapi/references/prune.js';
import { eachReference } from '../../openapi/references/references.js';
import { schemaNameIn } from '../../openapi/references/resolve.js';
import { componentsOf } from '../../openapi/references/usage.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { detachOrphans } from '../../pipeline/detached.js';
import { skipLeaks } from '../../pipeline/skipping.js';
import { cached } from '../../value/memo.js';
import { asDict } from '../../value/value.js';
import { isWholeDocument, readyToJoin } from './join.js';
import { explainerOfRemoved } from './restricted.js';
import { variantsLeftBehind } from './variants.js';

function schemasNamedIn(fragments: readonly Document[]): Set<string> {
  const names = new Set<string>();
  for (const fragment of fragments) {
    eachReference(fragment, ({ target }) => {
      const name = schemaNameIn(fragment, target);
      if (name !== undefined) names.add(name);
    });
  }
  return names;
}

/** The root tags of a fragment, and the components that it writes in full. */
const declaredIn = (fragment: Document): Kept => ({
  components: componentsOf(fragment).filter(({ section, name }) =>
    isComplete(COMPONENT_TYPES.get(section) ?? 'Extension', fragment.at(['components', section, name]) ?? null),
  ),
  tags: declaredTags(fragment),
});

export const merge = defineDecorator({
  name: 'merge',
  summary: 'Add or correct anything by writing plain OpenAPI',
  example: '--file fragment.yaml',
  author: 'fragment',
  options: fragmentOptions('an OpenAPI document'),
  async apply(document, { only, ...sources }, context) {
    const { variables, detached } = context;
    const { written: loaded, ...reading } = await loadFragments('merge', sources, 'Document', context, context.history);
    const fragments: Document[] = [];
    for (const { name, value } of loaded) {
      const fragment = Document.of(asDict(filled(value, variables)));
      fragments.push(isWholeDocument(fragment) ? await readyToJoin(document, fragment, name, context) : fragment);
    }
    const roots = fragments.map(({ root }) => root);
    const wantedSchemas = schemasNamedIn(fragments);
    // An edit of a schema that is about to come back must not stand in for it.
    for (const { path } of detached) if (path[1] === 'schemas') wantedSchemas.delete(String(path[2]));
    const written = loaded.map(({ value }) => value);
    const options = { ...reading, only, wantedSchemas, untyped: loneValuesIn(written, variables) };
    const mergedInto = cached((base: Document) =>
      mergeFragments(base, { value: base.root, path: [] }, 'Document', roots, options),
    );
    const edited = editInIsolation(document, (apart) => apart.with(mergedInto(apart).value));
    const merged = mergedInto(document);
    reportIssues([merged], { explain: explainerOfRemoved(edited, merged.issues, context) }, context);
    for (const root of roots) variantsLeftBehind(document, edited, root).forEach(context.note);
    const result = skipLeaks(detachOrphans(document, edited, context, fragments.map(declaredIn)), context);
    return settleVariables(written, document, result, context);
  },
});
