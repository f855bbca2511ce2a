// What Redoc is given in place of the document: the same API, with samples, and in the form that Redoc shows in full.

import { isIri, isStockExample } from '../../api-platform/iris.js';
import type { Document } from '../../openapi/document.js';
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { editEndpoints, editOperations } from '../../openapi/operations/edit.js';
import { unresolvedReferences } from '../../openapi/references/dangling.js';
import { set, setAll, without } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { asDict, type Dict, dictOf, entriesOf, textOf } from '../../value/value.js';
import { withInertHtml } from '../prose.js';
import type { Samples } from '../samples/curl.js';
import { declarationOf, OTHER, tagGroupsOf, tagsOrOther, titleOf } from '../tags.js';

const withSamples = (document: Document, samples: Samples): Document =>
  editOperations(document, (operation) =>
    setAll(without(operation.node, 'x-code-samples'), {
      tags: tagsOrOther(operation),
      'x-codeSamples': samples.of(operation),
    }),
  );

/** Once there are groups, Redoc hides a tag that is in none. It does not know a tag's `parent` or `summary`. */
function withSidebar(document: Document): Document {
  const groups = tagGroupsOf(document);
  const tags = [...new Set(groups.flatMap((group) => group.tags))].map((name) =>
    setAll(declarationOf(document, name), { name, 'x-displayName': titleOf(document, name) }),
  );
  const isGrouped = groups.some(({ name }) => name !== OTHER);
  return document.set('tags', tags).set('x-tagGroups', isGrouped ? groups.map((group) => ({ ...group })) : undefined);
}

/** Redoc looks for every method directly under the path. */
const withMethodsUnderPaths = (document: Document): Document =>
  editEndpoints(document, ({ item }) => {
    const more = entriesOf(asDict(item.additionalOperations)).map(
      ([method, node]) => [method.toLowerCase(), node] as const,
    );
    return setAll(without(item, 'additionalOperations'), dictOf(more));
  });

/** Redoc would try to load such a reference, and then show nothing but an error. */
const withoutUnresolvedReferences = (document: Document): Document =>
  unresolvedReferences(document).reduce((result, { kind, path, target, type }) => {
    if (kind === 'mapping') return result.setIn(path, undefined);
    if (kind !== '$ref') return result;
    const name: Dict = type === 'Parameter' ? { name: target, in: 'query' } : {};
    return result.setIn(path, { ...name, description: `See ${target}` });
  }, document);

type Edit = (node: Dict, path: Path) => Dict;

function editsFor({ values }: Samples): Partial<Record<NodeType, Edit>> {
  return {
    // API Platform repeats the summary.
    Operation: (node) => (node.description === node.summary ? without(node, 'description') : node),
    MediaType: (node) =>
      node.itemSchema && !node.schema ? set(node, 'schema', { type: 'array', items: node.itemSchema }) : node,
    Example: (node) => set(node, 'value', node.value ?? node.dataValue ?? node.serializedValue),
    Schema(node, path) {
      if (!isIri(node) || !isStockExample(node.example)) return node;
      const property = path.slice(0, path.lastIndexOf('properties') + 2);
      return set(node, 'example', values.iriFor(property) ?? node.example);
    },
  };
}

export function viewOf(document: Document, samples: Samples): Document {
  const edits = editsFor(samples);
  const shown = withSamples(document, samples).rewrite((node, type, path) => {
    const edited = edits[type]?.(node, path) ?? node;
    return textOf(edited.description).includes('<')
      ? set(edited, 'description', withInertHtml(textOf(edited.description)))
      : edited;
  });
  return withoutUnresolvedReferences(withMethodsUnderPaths(withSidebar(shown)));
}
