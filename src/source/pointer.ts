import { child, type Value } from './value.js';

export type Path = readonly (string | number)[];

/** A JSON pointer as a `$ref` spells it: `#/paths/~1books`. */
export const pointerTo = (path: Path): string =>
  `#${path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')}`;

export const unescapeKey = (key: string): string =>
  key.includes('~') ? key.replaceAll('~1', '/').replaceAll('~0', '~') : key;

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce<Value | undefined>(child, root);
}
