import { child, type Value } from './value.js';

type Key = string | number;
export type Path = readonly Key[];

/** A JSON pointer as a `$ref` spells it: `#/paths/~1books`. */
export const pointerTo = (path: Path): string =>
  `#${path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')}`;

/** A key for a map of places, cheaper to make than a pointer. */
export const pathKey = (path: Path): string => path.join('\0');

export function pathIn(pointer: string): string[] {
  const keys = pointer.split('/').slice(1);
  return pointer.includes('~') ? keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')) : keys;
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  let value = root;
  for (let depth = 0; depth < path.length && value !== undefined; depth++) value = child(value, path[depth] as Key);
  return value;
}

/** Whether a place is another one, or lies inside it. */
export const isWithin = (path: Path, outer: Path): boolean =>
  outer.length <= path.length && outer.every((key, index) => String(key) === String(path[index]));
