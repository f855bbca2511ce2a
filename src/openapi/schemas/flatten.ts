// Writes a schema that extends others through `allOf` as one object.

import { mergeEntries, set, withEntries, without } from '../../value/edit.js';
import { asDict, asList, child, type Dict, entriesOf, equal, isDict, keysOf, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { textsIn } from '../grammar/reference-kinds.js';
import { withMarksOf } from '../marks/marks.js';
import { resolve } from '../references/resolve.js';
import { withRequired } from './parts.js';

const ANNOTATION = /^(title|description|examples?|externalDocs|deprecated|x-.*)$/;
const OF_A_PLAIN_OBJECT = /^(type|properties|required)$/;

/** Any other keyword, such as a discriminator, would mean something else beside more properties. */
const isPlainObject = (schema: Dict): boolean =>
  (schema.type ?? 'object') === 'object' &&
  keysOf(schema).every(
    (key) =>
      OF_A_PLAIN_OBJECT.test(key) || ANNOTATION.test(key) || (key === 'additionalProperties' && schema[key] === true),
  );

/** One schema for what both admit. The later one's annotations win. */
function intersection(earlier: Value, later: Value): Value {
  if (equal(earlier, later)) return earlier;
  const isMergeable = (key: string): boolean =>
    [undefined, child(later, key)].some((value) => equal(child(earlier, key), value)) ||
    /^(properties|required|items)$/.test(key) ||
    ANNOTATION.test(key);
  const isOpen = (schema: Dict): boolean => schema.$ref === undefined && (schema.additionalProperties ?? true) === true;
  if (!isDict(earlier) || !isDict(later) || !isOpen(earlier) || !isOpen(later) || !keysOf(later).every(isMergeable))
    return { allOf: [earlier, later] };
  const merged = mergeEntries(earlier, without(later, 'required'), (old, added, key) => {
    if (old === undefined) return added;
    if (key === 'items') return intersection(old, added);
    if (key !== 'properties') return added;
    return mergeEntries(asDict(old), asDict(added), (known, property) =>
      known === undefined ? property : intersection(known, property),
    );
  });
  return withRequired(merged, textsIn(later.required));
}

/** A base gives its fields and its marks. What describes it does not describe the schemas that extend it. */
const inherited = (base: Dict): Dict =>
  withMarksOf(without(base, ...keysOf(base).filter((key) => ANNOTATION.test(key))), base);

function plainObjectOf(document: Document, schema: Dict, trail: readonly Dict[]): Dict | undefined {
  const own = without(schema, 'allOf');
  if (trail.includes(schema) || !isPlainObject(own)) return undefined;
  const members = asList(schema.allOf).map((member) => {
    if (!isDict(member)) return undefined;
    if (member.$ref === undefined) return plainObjectOf(document, member, [...trail, schema]);
    const base = keysOf(member).length === 1 ? resolve(document, member) : undefined;
    const plain = base && plainObjectOf(document, base, [...trail, schema]);
    return plain && inherited(plain);
  });
  if (!members.every((member) => member !== undefined)) return undefined;
  return asDict([...members, own].reduce<Value>(intersection, {}));
}

/** The schema as it is if it extends anything but plain objects, or only wraps a reference. */
export function flattened(document: Document, schema: Dict): Dict {
  const [first, second] = asList(schema.allOf);
  const isWrapper = second === undefined && schema.properties === undefined && child(first, '$ref') !== undefined;
  const plain = first === undefined || isWrapper ? undefined : plainObjectOf(document, schema, []);
  return plain?.properties === undefined ? schema : withEntries(schema, entriesOf(set(plain, 'type', 'object')));
}
