import type { Document } from '../openapi/document.js';
import type { Context, StepContext } from '../pipeline/context.js';
import type { Step } from '../pipeline/decorator.js';
import { withApply } from '../pipeline/decorator.js';
import { filledText, strayPlaceholdersIn, type Variables } from '../text/placeholders.js';
import { isNearMiss, suggestion } from '../text/spelling.js';
import { mapMembers, renameKeys } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { entriesOf, isContainer, isDict, isList, type Value } from '../value/value.js';
import { withTypedTexts } from './typed-texts.js';

export function mapTextsAndKeys(value: Value, edit: (text: string) => string): Value {
  if (!isContainer(value)) return typeof value === 'string' ? edit(value) : value;
  const members = mapMembers(value, (member) => mapTextsAndKeys(member, edit));
  return isDict(members) ? renameKeys(members, edit) : members;
}

/** The value with the variables filled into its texts and keys. */
export const filled = (value: Value, variables: Variables): Value =>
  mapTextsAndKeys(value, (text) => filledText(text, variables));

export function textsAndKeysIn(value: Value): string[] {
  if (!isContainer(value)) return typeof value === 'string' ? [value] : [];
  return [...(isList(value) ? [] : Object.keys(value)), ...Object.values(value).flatMap(textsAndKeysIn)];
}

/** The values of the variables that are a whole text of `written`. */
export const loneValuesIn = (written: Value, variables: Variables): Set<string> =>
  new Set(textsAndKeysIn(written).flatMap((text) => variables.get(/^%(.+)%$/.exec(text)?.[1] ?? '') ?? []));

/** Each text and each key of a value, with the keys that lead to it. */
function placedTextsIn(value: Value, keys: readonly string[] = []): { text: string; keys: readonly string[] }[] {
  if (!isContainer(value)) return typeof value === 'string' ? [{ text: value, keys }] : [];
  if (isList(value)) return value.flatMap((item) => placedTextsIn(item, keys));
  return entriesOf(value).flatMap(([key, member]) => [{ text: key, keys }, ...placedTextsIn(member, [...keys, key])]);
}

const URL_OR_VERSION = /(url|path|paths|prefix|version|termsOfService)$/i;
const DATA = /^(example|examples|pattern|default|enum|const)$/;

/** Whether a placeholder makes the result wrong. In prose or in an example it may be meant, as in `LIKE '%word%'`. */
function isMistake(stray: string, text: string, keys: readonly string[], names: readonly string[]): boolean {
  const name = stray.slice(1, -1);
  const isMisspelt = stray.startsWith('%') && names.some((other) => isNearMiss(name, other));
  if (isMisspelt || name.startsWith('operation.')) return true;
  // The values of a server's variable are parts of its URL.
  if (keys.some((key) => DATA.test(key))) return keys.includes('servers');
  // Gateways have placeholders of their own, which they read from their `x-` keys.
  return URL_OR_VERSION.test(keys.at(-1) ?? '') || (text === stray && !keys.some((key) => key.startsWith('x-')));
}

/** Tells of the placeholders that a step has written into the document as they are. `names` are those that it fills in. */
function reportPlaceholders(
  written: Value,
  names: readonly string[],
  before: Value,
  after: Value,
  context: Context,
): void {
  const uses = placedTextsIn(written).flatMap(({ text, keys }) =>
    strayPlaceholdersIn(text, names).map((stray) => ({ stray, isWrong: isMistake(stray, text, keys, names) })),
  );
  const usesIn = (root: Value, stray: string): number =>
    textsAndKeysIn(root).reduce((sum, text) => sum + text.split(stray).length - 1, 0);
  const known = names.length > 0 ? `Only ${names.map((name) => `%${name}%`).join(', ')}` : 'Nothing';
  for (const [stray, own] of groupBy(uses, (use) => use.stray)) {
    if (usesIn(after, stray) <= usesIn(before, stray)) continue;
    const say = own.some(({ isWrong }) => isWrong) ? context.warn : context.note;
    say(
      `${stray} is published as it is.${suggestion(stray.slice(1, -1), names)} ${known} can be filled in here. ` +
        'Declare a value under `variables` in the config, and write %name%.',
    );
  }
}

/**
 * Ends a step that has filled variables into what the user has `written`: it gives numbers their type, and tells of the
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
  reportPlaceholders(written, [...variables.keys(), ...ownNames], before.root, after.root, context);
  const misfits: string[] = [];
  const result = withTypedTexts(before, after, loneValuesIn(written, variables), (problem) => misfits.push(problem));
  if (misfits[0] !== undefined) context.warn(misfits[0]);
  return result;
}

/** The step, with a word on each placeholder of its options that it writes into the document. */
export function warningOfPlaceholdersIn(options: Value, variables: Variables, step: Step): Step {
  const names = [...variables.keys()];
  if (textsAndKeysIn(options).every((text) => strayPlaceholdersIn(text, names).length === 0)) return step;
  const apply: Step['apply'] = async (document, context) => {
    const result = await step.apply(document, context);
    reportPlaceholders(options, names, document, result, context);
    return result;
  };
  return withApply(step, apply);
}
