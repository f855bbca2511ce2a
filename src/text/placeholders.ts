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

/** What looks like a placeholder and is not declared: Symfony's, the shell's, or a misspelt one of these variables. */
export function strayPlaceholdersIn(text: string, variables: Variables): string[] {
  const foreign = text.match(/%env\([^)]*\)%|\$\{[A-Za-z_]\w*(?::?-[^}]*)?\}/g) ?? [];
  const isStray = (name: string): boolean =>
    !variables.has(name) &&
    (name.startsWith('operation.') || [...variables.keys()].some((other) => isNearMiss(name, other)));
  const names = Array.from(text.matchAll(/%([\w.-]+)(?=%)/g), ([, name = '']) => name);
  return [...foreign, ...names.filter(isStray).map((name) => `%${name}%`)];
}
