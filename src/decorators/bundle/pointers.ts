// Finds the references that may name a file.

import { type Field, fieldOf, type NodeField, one } from '../../openapi/grammar/node-types.js';
import { mappingTarget } from '../../openapi/grammar/reference-kinds.js';
import { walk } from '../../openapi/grammar/walk.js';
import type { Path } from '../../value/pointer.js';
import { asDict, child, entriesOf, isContainer, textOf, type Value } from '../../value/value.js';
import { isUrl } from './origins.js';

/** A `$ref` or an entry of a discriminator's mapping. */
export interface Pointer {
  readonly reference: string;
  /** The place of its text. */
  readonly path: Path;
  /** What it stands for: one object, or an index of them, such as all the schemas. */
  readonly field: NodeField;
}

const isIndex = (field: Field): field is NodeField => field.shape === 'map' || field.shape === 'list';

/** `at` is where the value stands, and starts each pointer's path. */
export function pointersIn(root: Value, rootField: NodeField, at: Path): Pointer[] {
  const found: Pointer[] = [];
  const addReference = (referrer: Value, field: NodeField, path: Path): void => {
    const reference = child(referrer, '$ref');
    if (typeof reference === 'string') found.push({ reference, path: [...path, '$ref'], field });
  };
  const search = (value: Value, start: Path): void =>
    walk(value, rootField.type, (node, type, inner) => {
      const path = [...start, ...inner];
      addReference(node, one(type), path);
      for (const [key, member] of entriesOf(node)) {
        const field = fieldOf(type, key);
        if (isIndex(field)) addReference(member, field, [...path, key]);
      }
      for (const [key, text] of type === 'Discriminator' ? entriesOf(asDict(node.mapping)) : []) {
        const reference = textOf(text);
        if (mappingTarget(reference) === reference)
          found.push({ reference, path: [...path, 'mapping', key], field: one('Schema') });
      }
    });
  if (rootField.shape === 'one') search(root, at);
  else if (isContainer(root)) {
    addReference(root, rootField, at);
    for (const [key, member] of Object.entries(root)) search(member, [...at, key]);
  }
  return found.filter(({ reference }) => !isUrl(reference));
}
