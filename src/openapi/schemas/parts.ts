import { type Path, valueAt } from '../../value/pointer.js';
import { child, type Dict, isContainer, isDict, type Value } from '../../value/value.js';
import { pathOf } from '../references/resolve.js';

/** A value and where it stands in the document. */
export interface Placed<Content = Value | undefined> {
  readonly value: Content;
  readonly path: Path;
}

export const placedAt = ({ value, path }: Placed, ...keys: string[]): Placed => ({
  value: valueAt(value, keys),
  path: [...path, ...keys],
});

export const placedMembers = (container: Placed): Placed[] =>
  (isContainer(container.value) ? Object.keys(container.value) : []).map((key) => placedAt(container, key));

/** What the `$ref` of an object leads to, if it has one that can be followed. */
export function placedTarget(document: Dict, { value }: Placed): Placed | undefined {
  const reference = child(value, '$ref');
  const path = typeof reference === 'string' ? pathOf(document, reference) : undefined;
  return path && { value: valueAt(document, path), path };
}

export const COMBINATORS: readonly string[] = ['allOf', 'anyOf', 'oneOf'];

/** An object, and all that describe the same value through `$ref` and the combinators. */
export function schemaParts(document: Dict, schema: Placed, combinators = COMBINATORS): Placed<Dict>[] {
  const parts = new Map<Dict, Placed<Dict>>();
  const pending = [schema];
  for (const placed of pending) {
    const { value, path } = placed;
    if (!isDict(value) || parts.has(value)) continue;
    parts.set(value, { value, path });
    const target = placedTarget(document, placed);
    if (target) pending.push(target);
    for (const key of combinators) if (value[key]) pending.push(...placedMembers(placedAt(placed, key)));
  }
  return [...parts.values()];
}
