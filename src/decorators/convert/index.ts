import { OasError } from '../../error.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { rewrite } from '../../openapi/grammar/walk.js';
import { inlineLostTargets } from '../../openapi/references/inline.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { someOf } from '../../text/wording.js';
import { validate } from '../../validate/index.js';
import { renameKey, set, without } from '../../value/edit.js';
import { pointerTo } from '../../value/pointer.js';
import type { Dict } from '../../value/value.js';
import { downgraded } from './downgrade.js';
import { Losses } from './losses.js';
import { schemaFrom30 } from './schemas.js';

const FULL_VERSIONS = { '3.0': '3.0.3', '3.1': '3.1.0' };

function upgraded(document: Dict): Dict {
  const converted = rewrite(document, 'Document', (node, type) => {
    if (type === 'Schema') return schemaFrom30(document, node);
    // 3.0 tolerates these everywhere, and gives them a meaning only in the query.
    return type === 'Header' || (type === 'Parameter' && node.in !== 'query')
      ? without(node, 'allowEmptyValue', 'allowReserved')
      : node;
  });
  const moved = document.webhooks === undefined ? renameKey(converted, 'x-webhooks', 'webhooks') : converted;
  return inlineLostTargets(document, moved);
}

export const convert = defineDecorator({
  name: 'convert',
  purpose: 'client',
  summary: 'Convert the document to another version of OpenAPI',
  example: '--openapi 3.0',
  options: {
    openapi: { type: 'text', required: true, choices: ['3.0', '3.1'], description: 'the version to write' },
  },
  async apply(document, { openapi }, context) {
    const [from, to] = [minorVersionOf(document), minorVersionOf({ openapi })];
    if (from === to) return document;
    const losses = new Losses();
    const result = set(
      from < to ? upgraded(document) : downgraded(document, to, losses),
      'openapi',
      FULL_VERSIONS[openapi],
    );
    for (const warning of losses.warnings(openapi)) context.warn(warning);

    const errors = (await validate(result)).map(({ path, message }) => `${pointerTo(path)}: ${message}`);
    if (errors.length === 0) return result;
    if ((await validate(document)).length === 0)
      throw new OasError(
        `OpenAPI ${openapi} cannot hold these parts. Change them first, with an overlay for instance:`,
        { details: errors },
      );
    context.warn(`the input is invalid, and so is the result (${someOf(errors, 1)}). Run \`repair\` first.`);
    return result;
  },
});
