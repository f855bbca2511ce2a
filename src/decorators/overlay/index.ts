import { OasError } from '../../error.js';
import { brokenReferences } from '../../openapi/references/dangling.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { pointerTo } from '../../value/pointer.js';
import type { Dict } from '../../value/value.js';
import { type Action, actionsIn } from './actions.js';
import { applyAction } from './apply.js';

export const overlay = defineDecorator({
  name: 'overlay',
  summary: 'Apply an OpenAPI Overlay, 1.0 or 1.1',
  example: '--file overlay.yaml',
  author: 'fragment',
  options: {
    file: { type: 'list', required: true, placeholder: 'file', description: 'an overlay, in JSON or YAML' },
  },
  async apply(input, { file: files }, context) {
    const history: { action: Action; before: Dict }[] = [];
    let document = input;
    for (const file of files) {
      for (const action of await actionsIn(await context.load(file))) {
        const targets = action.target(document);
        if (targets.length === 0) context.warn(`${action.name()} matches nothing.`);
        else {
          history.push({ action, before: document });
          document = applyAction(document, action, targets);
        }
      }
    }

    // One action may restore what another broke, so only the end result is judged.
    const [broken] = brokenReferences(input, document);
    if (!broken) return document;
    const culprit = history.findLast(
      ({ before }) => !brokenReferences(input, before).some(({ target }) => target === broken.target),
    );
    throw new OasError(
      `${culprit?.action.name()} leaves "${broken.target}" dangling at ${pointerTo(broken.path)}. Remove that reference too, or keep its target.`,
    );
  },
});
