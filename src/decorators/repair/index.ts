import { defineDecorator } from '../../pipeline/decorator.js';
import { count } from '../../text/wording.js';
import { validate } from '../../validate/index.js';
import { pointerTo } from '../../value/pointer.js';
import { REPAIR_KINDS, repaired } from './rules.js';

const SHOWN_ERRORS = 10;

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
    const { document, counts, left } = repaired(original, skip);
    for (const [kind, amount] of counts) context.note(`${kind}: ${amount} fixed`);
    for (const warning of left) context.warn(warning);

    const errors = await validate(document);
    context.note(
      errors.length === 0
        ? 'the result is valid.'
        : `the result is still invalid, with ${count(errors.length, 'error')}:`,
    );
    for (const { path, message } of errors.slice(0, SHOWN_ERRORS)) context.note(`${pointerTo(path)}: ${message}`);
    if (errors.length > SHOWN_ERRORS) context.note('`oas-tool validate` lists them all.');
    return document;
  },
});
