// A `*` in the name of a part edits each part that matches, as it selects them in `remove-parameters`.

import { type Field, fieldBelow } from '../../openapi/grammar/node-types.js';
import { matchesGlob } from '../../text/glob.js';
import { child, isContainer, isList, textOf, type Value } from '../../value/value.js';
import { OTHER_TAGS } from './tags.js';

const MEDIA_RANGE = /^(\*|[^*/]+)\/\*$/;

/** `4XX` and `image/*` are OpenAPI's own keys, and so no globs. */
export function isGlob(field: Field, name: string): boolean {
  if (field.shape !== 'one' || !name.includes('*')) return false;
  if (field.type === 'Tag') return name === OTHER_TAGS;
  if (field.type === 'MediaType') return !MEDIA_RANGE.test(name);
  return field.type === 'Parameter' || field.type === 'Response' || field.type === 'Header';
}

export function hasGlobBelow(value: Value, field: Field): boolean {
  if (!isContainer(value) || field.shape === 'data') return false;
  return Object.entries(value).some(([key, member]) => {
    const below = fieldBelow(field, key);
    return isGlob(below, isList(value) ? textOf(child(member, 'name')) : key) || hasGlobBelow(member, below);
  });
}

/** Whether a name in a fragment stands for the name of a part. A slash separates nothing here. */
export function standsFor(field: Field, written: string, name: string): boolean {
  return isGlob(field, written) ? matchesGlob(written.replaceAll('*', '**'), name) : written === name;
}

/**
 * The edits in the order in which to apply them. A glob reaches a part that the same fragment adds, and a part's own
 * name wins over a glob.
 */
export function inOrderOfEffect<Edit>(
  edits: readonly Edit[],
  hasGlob: (edit: Edit) => boolean,
  isNew: (edit: Edit) => boolean,
): readonly Edit[] {
  const [globs, named] = [edits.filter(hasGlob), edits.filter((edit) => !hasGlob(edit))];
  return globs.length === 0 ? edits : [...named.filter(isNew), ...globs, ...named];
}
