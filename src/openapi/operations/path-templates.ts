export const variablesIn = (path: string): string[] =>
  Array.from(path.matchAll(/\{([^}]+)\}/g), ([, name = '']) => name);

/** Paths that are the same in this form are the same path to a server. */
export const withoutVariableNames = (path: string): string => path.replace(/\{[^}]*\}/g, '{}');
