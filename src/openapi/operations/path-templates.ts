import type { Dict } from '../../value/value.js';

export const variablesIn = (path: string): string[] =>
  Array.from(path.matchAll(/\{([^}]+)\}/g), ([, name = '']) => name);

/** Paths that are the same in this form are the same path to a server. */
export const withoutVariableNames = (path: string): string => path.replace(/\{[^}]*\}/g, '{}');

/** The variables that no path parameter declares. None if a parameter cannot be read, since it may be the one. */
export const undeclaredVariables = (path: string, parameters: readonly (Dict | undefined)[]): string[] =>
  parameters.includes(undefined)
    ? []
    : variablesIn(path).filter(
        (name) => !parameters.some((parameter) => parameter?.in === 'path' && parameter.name === name),
      );
