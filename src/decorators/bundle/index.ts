import { noteChange } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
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
    const bundler = new Bundler(document, context);
    const bundled = await bundler.bundled();
    if (bundled !== document) noteChange(context, `read ${count(bundler.fileCount, 'file')}`);
    return skipLeaks(bundled, context);
  },
});
