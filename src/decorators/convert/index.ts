import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { inlineLostTargets } from '../../openapi/references/inline.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { someOf } from '../../text/wording.js';
import { validate } from '../../validate/index.js';
import { renameKey, without } from '../../value/edit.js';
import { pointerTo } from '../../value/pointer.js';
import { downgraded } from './downgrade.js';
import { Losses } from './losses.js';
import { schemaFrom30 } from './schemas.js';

const FULL_VERSIONS = { '3.0': '3.0.3', '3.1': '3.1.0' };
type Version = keyof typeof FULL_VERSIONS;

function upgraded(document: Document): Document {
  const { root } = document.rewrite((node, type) => {
    if (type === 'Schema') return schemaFrom30(document, node);
    // 3.0 tolerates these everywhere, and gives them a meaning only in the query.
    return type === 'Header' || (type === 'Parameter' && node.in !== 'query')
      ? without(node, 'allowEmptyValue', 'allowReserved')
      : node;
  });
  const moved = root.webhooks === undefined ? renameKey(root, 'x-webhooks', 'webhooks') : root;
  return inlineLostTargets(document, document.with(moved));
}

interface Conversion {
  readonly document: Document;
  /** Those of a result whose input was invalid too. */
  readonly errors: readonly string[];
}

/** Refuses to make an invalid document of a valid one. */
export async function converted(
  input: Document,
  openapi: Version,
  warn: (message: string) => void,
): Promise<Conversion> {
  const [from, to] = [minorVersionOf(input), openapi === '3.0' ? 0 : 1];
  if (from === to) return { document: input, errors: [] };
  const losses = new Losses();
  const rewritten = from < to ? upgraded(input) : downgraded(input, to, losses);
  const document = rewritten.set('openapi', FULL_VERSIONS[openapi]);
  for (const warning of losses.warnings(openapi)) warn(warning);

  const errors = (await validate(document)).map(({ path, message }) => `${pointerTo(path)}: ${message}`);
  if (errors.length === 0 || (await validate(input)).length > 0) return { document, errors };
  throw new OasError(`OpenAPI ${openapi} cannot hold these parts. Change them first, with an overlay for instance:`, {
    details: errors,
  });
}

async function remedyFor(invalid: Document): Promise<string> {
  const { repaired } = await import('../repair/rules.js');
  return repaired(invalid).document === invalid ? 'Correct that in PHP, or with `merge`.' : 'Run `repair` first.';
}

export const convert = defineDecorator({
  name: 'convert',
  purpose: 'client',
  summary: 'Convert the document to another version of OpenAPI, or another file format',
  example: '--openapi 3.0',
  options: {
    openapi: {
      type: 'text',
      choices: ['3.0', '3.1'],
      description: 'the version to write; without it, only the file format changes',
    },
  },
  async apply(document, { openapi }, context) {
    if (openapi === undefined) return document;
    const { document: result, errors } = await converted(document, openapi, (message) => context.warn(message));
    if (errors.length > 0)
      context.warn(`the input is invalid, and so is the result (${someOf(errors, 1)}). ${await remedyFor(document)}`);
    return result;
  },
});
