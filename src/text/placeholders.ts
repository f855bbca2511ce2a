// `%name%` in a user's texts.

import { isNearMiss } from './spelling.js';

export type Variables = ReadonlyMap<string, string>;

export const isVariableName = (name: string): boolean => /^[A-Za-z_][\w-]*$/.test(name);

/** Replaces the declared names in one pass, so a value is never searched for more. */
export function filledText(text: string, variables: Variables): string {
  if (variables.size === 0 || !text.includes('%')) return text;
  const names = [...variables.keys()].map((name) => name.replaceAll('.', '\\.'));
  return text.replace(new RegExp(`%(${names.join('|')})%`, 'g'), (_, name: string) => variables.get(name) ?? '');
}

const namesIn = (text: string): string[] => Array.from(text.matchAll(/%([\w.-]+)(?=%)/g), ([, name = '']) => name);

/** The names in the text that are not declared, but are one slip from a name that is. */
export const misspeltNamesIn = (text: string, variables: Variables): string[] =>
  namesIn(text).filter(
    (name) => !variables.has(name) && [...variables.keys()].some((other) => isNearMiss(name, other)),
  );

/** What looks like a placeholder and is not declared: Symfony's, the shell's, or a misspelt one of these variables. */
export function strayPlaceholdersIn(text: string, variables: Variables): string[] {
  const foreign = text.match(/%env\([^)]*\)%|\$\{[A-Za-z_]\w*(?::?-[^}]*)?\}/g) ?? [];
  const ofOperation = namesIn(text).filter((name) => name.startsWith('operation.') && !variables.has(name));
  return [...foreign, ...[...ofOperation, ...misspeltNamesIn(text, variables)].map((name) => `%${name}%`)];
}
