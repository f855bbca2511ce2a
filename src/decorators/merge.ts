import { inputOf } from '../openapi/marks/history.js';
import { mergeFragment } from '../openapi/merge-fragment.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { defineDecorator, pipelineOf } from '../pipeline/decorator.js';
import { loadFragments } from '../pipeline/fragments.js';
import { skipLeaks } from '../pipeline/guards.js';
import type { Dict } from '../value/value.js';

export const merge = defineDecorator({
  name: 'merge',
  summary: 'Add or correct anything by writing plain OpenAPI',
  example: '--file fragment.yaml',
  author: 'fragment',
  options: {
    file: { type: 'list', placeholder: 'file', description: 'a JSON or YAML file with a part of an OpenAPI document' },
    fragment: { type: 'object', description: 'a part of an OpenAPI document, merged after the files' },
  },
  async apply(document, options, context) {
    const fragments = await loadFragments(
      'merge',
      options,
      'Document',
      [document, inputOf(pipelineOf(context, document).revision)],
      context,
    );
    const mergeAll = (base: Dict): Dict =>
      fragments.reduce((result, fragment) => mergeFragment(result, result, 'Document', fragment), base);
    // What a fragment declares was asked for, used or not, so it is merged again after the pruning.
    return skipLeaks(document, mergeAll(pruneOrphans(document, editInIsolation(document, mergeAll))), context);
  },
});
