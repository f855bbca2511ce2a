import { noteChange } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { count } from '../../text/wording.js';
import type { Finding } from '../../validate/finding.js';
import { validate } from '../../validate/index.js';
import { pointerTo } from '../../value/pointer.js';
import { tellDoubts } from './doubts.js';
import { REPAIR_KINDS, repaired } from './rules.js';

const SHOWN_ERRORS = 10;

function validityNotes(errors: readonly Finding[]): string[] {
  return [
    `the result is still invalid, with ${count(errors.length, 'error')}:`,
    ...errors.slice(0, SHOWN_ERRORS).map(({ path, message }) => `${pointerTo(path)}: ${message}`),
    ...(errors.length > SHOWN_ERRORS ? ['`oas-tool validate` lists them all.'] : []),
  ];
}

export const repair = defineDecorator({
  name: 'repair',
  purpose: 'client',
  summary: 'Fix the errors that make an export invalid OpenAPI',
  example: '--skip nullable',
  options: {
    skip: {
      type: 'list',
      placeholder: 'kind',
      choices: REPAIR_KINDS,
      description: 'a kind of error to leave as it is',
    },
  },
  async apply(original, { skip }, context) {
    const { document, counts, left, doubts } = repaired(original, skip);
    for (const [kind, amount] of counts) noteChange(context, `${kind}: ${amount} fixed`);
    for (const warning of left) context.warn(warning);
    tellDoubts(doubts, context);
    const isValidityWanted = !context.isQuiet && !context.validatesOutputs;
    if (!isValidityWanted) return document;
    const errors = await validate(document);
    if (errors.length === 0) noteChange(context, 'the result is valid.');
    else validityNotes(errors).forEach(context.note);
    return document;
  },
});
