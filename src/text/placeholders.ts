// `%name%` in a user's texts.

import { isNearMiss } from './spelling.js';

export type Variables = ReadonlyMap<string, string>;

export const isVariableName = (name: string): boolean => /^[A-Za-z_][\w-]*$/.test(name);

const RAW = 'raw:([^%\\s]+)';

/** Replaces the declared names in one pass, so a value is never searched for more. `%raw:name%` gives `%name%`. */
export function filledText(text: string, variables: Variables): string {
  if (!text.includes('%')) return text;
  const names = [RAW, ...[...variables.keys()].map((name) => name.replaceAll('.', '\\.'))];
  return text.replace(
    new RegExp(`%(${names.join('|')})%`, 'g'),
    (_, name: string, raw: string | undefined) => variables.get(name) ?? `%${raw}%`,
  );
}

/** `%C3%A9` is an encoded letter, and `%Y-%m` a date's format, so they need no escape. */
const ESCAPED = /%(?![\da-f]{2}%[\da-f]{2})(raw:[^%\s]+|env\([^%\s]*\)|[a-z_](?:[\w.-]*\w)?)%/gi;

/** The text as it has to be written, so that filling in variables gives it back. */
export const escapedText = (text: string): string => text.replace(ESCAPED, '%raw:$1%');

const namesIn = (text: string): string[] => Array.from(text.matchAll(/%([\w.-]+)(?=%)/g), ([, name = '']) => name);

/** The names in the text that are not declared, but are one slip from a name that is. */
export const misspeltNamesIn = (text: string, variables: Variables): string[] =>
  namesIn(text).filter(
    (name) => !variables.has(name) && [...variables.keys()].some((other) => isNearMiss(name, other)),
  );

/** `%C3%A9` is an encoded letter, and `%Y-%m` or `%dT%H` a date's format. */
const isOrdinary = (name: string, rest: string): boolean =>
  !/^[A-Za-z_].*\w$/.test(name) ||
  (/^[\da-f]{2}/i.test(name) && /^([\dA-F]{2}|[\da-f]{2})/.test(rest)) ||
  (name.length === 2 && /^[A-Za-z]/.test(rest));

/** Symfony's and the shell's ways to name an environment variable, with its name in a group. */
const FOREIGN = /%env\((?:[^)]*:)?([^):]*)\)%|\$\{([A-Za-z_][\w.]*)(?::?-[^}]*)?\}/g;

export const environmentNamesIn = (text: string): string[] =>
  Array.from(text.matchAll(FOREIGN), ([, symfony, shell]) => symfony ?? shell ?? '');

/** The placeholders that stay in a text when these names are filled in. */
export function strayPlaceholdersIn(text: string, names: readonly string[]): string[] {
  if (!/[%${]/.test(text)) return [];
  const rest = filledText(text.replace(new RegExp(`%${RAW}%`, 'g'), ' '), new Map(names.map((name) => [name, ' '])));
  const undeclared = Array.from(rest.matchAll(/%([\w.-]+)(?=%(.{0,2}))/g))
    .filter(([, name = '', after = '']) => !isOrdinary(name, after))
    .map(([start]) => `${start}%`);
  // Postman's `{{token}}` is ordinary in a description, so Twig's form counts only with a name that could be filled in.
  const inTwig = Array.from(rest.matchAll(/\{\{ *([\w.-]+) *\}\}/g)).flatMap(([whole, name = '']) =>
    names.includes(name) ? [whole] : [],
  );
  return [...(rest.match(FOREIGN) ?? []), ...undeclared, ...inTwig];
}
