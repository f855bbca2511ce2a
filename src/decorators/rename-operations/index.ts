import { OasError } from '../../error.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { labelOf, type Operation, operationsOf } from '../../openapi/operations/operations.js';
import { withOperationIds } from '../../openapi/operations/rename-operations.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import type { Context } from '../../pipeline/context.js';
import { noteChange } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { parsePins } from '../../pipeline/pins.js';
import { SELECTOR_OPTIONS, selection } from '../../pipeline/selection.js';
import { suggestion } from '../../text/spelling.js';
import { count, shellWord } from '../../text/wording.js';
import { planRenames } from './plan.js';

function pinsIn(pairs: readonly string[], operations: readonly Operation[], context: Context): Map<string, string> {
  const known = operations.flatMap((operation) => [...textsIn(operation.node.operationId), labelOf(operation)]);
  const pinned = parsePins(pairs, '--map', { isName: (name) => /^\S+$/.test(name), description: 'without spaces' });
  for (const [old, name] of pinned)
    if (!known.includes(old) && !known.includes(name))
      context.warn(`no operation has the id "${old}".${suggestion(old, known)}`);
  return pinned;
}

export const renameOperations = defineDecorator({
  name: 'rename-operations',
  purpose: 'client',
  summary: 'Give operations the names that a developer would choose',
  example: '--map api_me_get=whoAmI',
  options: {
    all: { type: 'flag', description: 'also name the operations that have a hand-written id, or none' },
    map: {
      type: 'list',
      pairs: true,
      placeholder: 'old=new',
      description: 'give one operation a name of your choice; old is its id, or a label such as GET /books',
    },
    ...SELECTOR_OPTIONS,
  },
  async apply(document, { all, map, ...selector }, context) {
    const isSelected = selection(document, selector, context);
    const pinned = pinsIn(map, operationsOf(document), context);
    const { renamings, collisions, pins } = await planRenames(
      document,
      pinned,
      (operation, isMachineMade) => (all || isMachineMade) && isSelected(operation),
    );
    if (collisions.length > 0) {
      throw new OasError('two operations cannot have one name. Pin other names:', {
        details: [
          ...collisions,
          pins.map((pin) => `--map ${shellWord(pin)}`).join(' '),
          `In the config: map: ${JSON.stringify(pins)}`,
        ],
      });
    }
    if (renamings.length === 0) return document;
    noteChange(context, `${count(renamings.length, 'operation')} renamed`);
    return pruneOrphans(document, withOperationIds(document, renamings));
  },
});
