import type { Document } from '../openapi/document.js';
import type { Context, StepContext } from '../pipeline/context.js';
import type { Step } from '../pipeline/decorator.js';
import { filledText, strayPlaceholdersIn, type Variables } from '../text/placeholders.js';
import { suggestion } from '../text/spelling.js';
import { mapMembers, renameKeys } from '../value/edit.js';
import { isContainer, isDict, isList, type Value } from '../value/value.js';
import { withTypedTexts } from './typed-texts.js';

/** The value with the variables filled into its texts and keys. */
export function filled(value: Value, variables: Variables): Value {
  if (typeof value === 'string') return filledText(value, variables);
  if (!isContainer(value) || variables.size === 0) return value;
  const members = mapMembers(value, (member) => filled(member, variables));
  return isDict(members) ? renameKeys(members, (key) => filledText(key, variables)) : members;
}

export function textsAndKeysIn(value: Value): string[] {
  if (!isContainer(value)) return typeof value === 'string' ? [value] : [];
  return [...(isList(value) ? [] : Object.keys(value)), ...Object.values(value).flatMap(textsAndKeysIn)];
}

/** The values of the variables that are a whole text of `written`. */
export const loneValuesIn = (written: Value, variables: Variables): Set<string> =>
  new Set(textsAndKeysIn(written).flatMap((text) => variables.get(/^%(.+)%$/.exec(text)?.[1] ?? '') ?? []));

/** Warns of the placeholders that a step has written into the document as they are. `names` are those that it fills in. */
function warnOfPlaceholders(
  written: Value,
  names: readonly string[],
  before: Value,
  after: Value,
  context: Context,
): void {
  const strays = new Set(textsAndKeysIn(written).flatMap((text) => strayPlaceholdersIn(text, names)));
  const usesIn = (root: Value, stray: string): number =>
    textsAndKeysIn(root).reduce((sum, text) => sum + text.split(stray).length - 1, 0);
  const known = names.length > 0 ? `Only ${names.map((name) => `%${name}%`).join(', ')}` : 'Nothing';
  for (const stray of strays) {
    if (usesIn(after, stray) <= usesIn(before, stray)) continue;
    context.warn(
      `${stray} is published as it is.${suggestion(stray.slice(1, -1), names)} ${known} can be filled in here. ` +
        'Declare a value under `variables` in the config, and write %name%.',
    );
  }
}

/**
 * Ends a step that has filled variables into what the user has `written`: it gives numbers their type, and warns of the
 * placeholders that stay. `ownNames` are those that the step fills in besides the config's.
 */
export function settleVariables(
  written: Value,
  before: Document,
  after: Document,
  context: StepContext,
  ownNames: readonly string[] = [],
): Document {
  const { variables } = context;
  warnOfPlaceholders(written, [...variables.keys(), ...ownNames], before.root, after.root, context);
  const misfits: string[] = [];
  const result = withTypedTexts(before, after, loneValuesIn(written, variables), (problem) => misfits.push(problem));
  if (misfits[0] !== undefined) context.warn(misfits[0]);
  return result;
}

/** The step, with a warning for each placeholder of its options that it writes into the document. */
export function warningOfPlaceholdersIn(options: Value, variables: Variables, step: Step): Step {
  const names = [...variables.keys()];
  if (textsAndKeysIn(options).every((text) => strayPlaceholdersIn(text, names).length === 0)) return step;
  const apply: Step['apply'] = async (document, context) => {
    const result = await step.apply(document, context);
    warnOfPlaceholders(options, names, document, result, context);
    return result;
  };
  // The function carries the step's author.
  return { ...step, apply: Object.assign(apply, step.apply) };
}
