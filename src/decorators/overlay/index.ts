import { OasError } from '../../error.js';
import { filled, settleVariables } from '../../fragments/variables.js';
import type { Document } from '../../openapi/document.js';
import { brokenReferences } from '../../openapi/references/dangling.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { withReattached } from '../../pipeline/detached.js';
import type { Source } from '../../syntax/source.js';
import { pointerTo } from '../../value/pointer.js';
import { type Action, actionsIn } from './actions.js';
import { applyAction } from './apply.js';

export const overlay = defineDecorator({
  name: 'overlay',
  summary: 'Apply an OpenAPI Overlay, 1.0 or 1.1',
  example: '--file overlay.yaml',
  author: 'fragment',
  options: {
    file: { type: 'list', placeholder: 'file', description: 'an overlay, in JSON or YAML' },
    actions: { type: 'object', isList: true, description: "an overlay's actions, applied after the files" },
  },
  async apply(input, { file: files, actions }, context) {
    const { variables, detached } = context;
    const overlays: ({ file: string } & Pick<Source, 'value' | 'placeOf'>)[] = [];
    for (const file of files) overlays.push({ ...(await context.load(file)), file });
    if (actions) {
      const value = { overlay: '1.1.0', info: { title: '', version: '' }, actions: [actions].flat() };
      overlays.push({ file: '.', value, placeOf: () => 'the inline overlay' });
    }
    if (overlays.length === 0) throw new OasError('overlay needs --file, or actions in the config.');

    const history: { action: Action; before: Document }[] = [];
    let document = input;
    for (const { file, value: written, placeOf } of overlays) {
      const value = filled(written, variables);
      context.next.fragments.push({ file, value });
      for (const action of await actionsIn({ value, placeOf })) {
        const targets = action.target(document.root);
        if (targets.length === 0) context.warn(`${action.name()} matches nothing.`);
        else {
          history.push({ action, before: document });
          document = applyAction(document, action, targets);
        }
      }
    }

    document = settleVariables(
      overlays.map(({ value }) => value),
      input,
      document,
      context,
    );

    // One action may restore what another broke, so only the end result is judged.
    const [completed] = withReattached(input, document, detached);
    const [broken] = brokenReferences(input, completed);
    if (!broken) return document;
    const culprit = history.findLast(
      ({ before }) => !brokenReferences(input, before).some(({ target }) => target === broken.target),
    );
    throw new OasError(
      `${culprit?.action.name()} leaves "${broken.target}" dangling at ${pointerTo(broken.path)}. Remove that reference too, or keep its target.`,
    );
  },
});
