import { defineDecorator, noteChange, pipelineOf } from '../../pipeline/decorator.js';
import { historyOf } from '../../pipeline/history.js';
import { skipLeaks } from '../../pipeline/skipping.js';
import { count } from '../../text/wording.js';
import { Bundler } from './bundler.js';

export const bundle = defineDecorator({
  name: 'bundle',
  summary: 'Pull in what a $ref to a local file names',
  example: 'openapi.yaml -o whole.yaml',
  author: 'fragment',
  options: {},
  async apply(document, _options, context) {
    const bundler = new Bundler(document, pipelineOf(context, document), historyOf(context, document));
    const bundled = await bundler.bundled();
    if (bundled !== document) noteChange(context, `read ${count(bundler.fileCount, 'file')}`);
    return skipLeaks(document, bundled, context);
  },
});
