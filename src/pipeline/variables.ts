import type { Document } from '../openapi/document.js';
import { filledText, strayPlaceholdersIn, type Variables } from '../text/placeholders.js';
import { mapMembers, renameKeys } from '../value/edit.js';
import { isContainer, isDict, isList, type Value } from '../value/value.js';
import type { Context } from './decorator.js';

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

/** Warns of the placeholders that a step has written into the document as they are. */
export function warnOfPlaceholders(
  written: Value,
  variables: Variables,
  before: Document,
  after: Document,
  context: Context,
): void {
  const strays = new Set(textsAndKeysIn(written).flatMap((text) => strayPlaceholdersIn(text, variables)));
  const usesIn = (document: Document, stray: string): number =>
    textsAndKeysIn(document.root).filter((text) => text.includes(stray)).length;
  for (const stray of strays) {
    if (usesIn(after, stray) > usesIn(before, stray))
      context.warn(
        `${stray} is published as it is. Declare its value under \`variables\` in the config, and write %name%.`,
      );
  }
}
