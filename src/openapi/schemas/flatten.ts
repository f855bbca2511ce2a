// Writes a schema that extends others through `allOf` as one object.

import { mapDict, mergeEntries, only, set, setAll, withEntries, without } from '../../value/edit.js';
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

/** What these keywords cover depends on the `properties` beside them, in ways that a merge cannot keep. */
const COVERS_OTHER_PROPERTIES = ['patternProperties', 'unevaluatedProperties'];

function areMergeable(earlier: Dict, later: Dict): boolean {
  const both = [earlier, later];
  const isMergeable = (key: string): boolean =>
    [undefined, later[key]].some((value) => equal(earlier[key], value)) ||
    /^(properties|additionalProperties|required|items)$/.test(key) ||
    ANNOTATION.test(key);
  const hasMap = both.some(({ additionalProperties }) => isDict(additionalProperties));
  return (
    both.every((schema) => schema.$ref === undefined && schema.additionalProperties !== false) &&
    !(hasMap && both.some((schema) => COVERS_OTHER_PROPERTIES.some((key) => key in schema))) &&
    keysOf(later).every(isMergeable)
  );
}

/** A property that only one schema declares is an additional one to the other. */
function sharedProperties(earlier: Dict, later: Dict): Dict {
  const schemaOf = ({ properties, additionalProperties }: Dict, name: string): Value =>
    child(properties, name) ?? additionalProperties ?? true;
  const all = setAll(asDict(earlier.properties), asDict(later.properties));
  return mapDict(all, (_, name) => intersection(schemaOf(earlier, name), schemaOf(later, name)));
}

/** One schema for what both admit. The later one's annotations win. */
function intersection(earlier: Value, later: Value): Value {
  if (later === true || equal(earlier, later)) return earlier;
  if (earlier === true) return later;
  if (!isDict(earlier) || !isDict(later) || !areMergeable(earlier, later)) return { allOf: [earlier, later] };
  const merged = mergeEntries(earlier, without(later, 'required'), (old, added, key) =>
    old !== undefined && (key === 'items' || key === 'additionalProperties') ? intersection(old, added) : added,
  );
  const properties = merged.properties && sharedProperties(earlier, later);
  return withRequired(set(merged, 'properties', properties), textsIn(later.required));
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

const isBlank = (member: Value): boolean => member === true || equal(member, {});

/** A union and its discriminator mean the same beside more properties. */
const UNION_KEYWORDS = ['oneOf', 'anyOf', 'discriminator'];

/** Some generators ignore a union that stands beside an `allOf`. So it joins the flat object, or else the `allOf`. */
function flattenedWithUnion(document: Document, schema: Dict): Dict {
  const [rest, union] = [without(schema, ...UNION_KEYWORDS), only(schema, UNION_KEYWORDS)];
  const plain = plainObjectOf(document, rest, [schema]);
  return plain
    ? withEntries(schema, entriesOf(setAll(plain, union)))
    : set(rest, 'allOf', [...asList(schema.allOf), union]);
}

/** The schema as it is if it extends anything but plain objects, or only wraps a reference. */
export function flattened(document: Document, schema: Dict): Dict {
  if (asList(schema.allOf).length === 0) return schema;
  if (schema.oneOf || schema.anyOf) return flattenedWithUnion(document, schema);
  const [first, second] = asList(schema.allOf).filter((member) => !isBlank(member));
  const isWrapper = second === undefined && schema.properties === undefined && child(first, '$ref') !== undefined;
  const plain = isWrapper ? undefined : plainObjectOf(document, schema, []);
  return plain?.properties === undefined ? schema : withEntries(schema, entriesOf(set(plain, 'type', 'object')));
}

/** `allOf: [{}, X]` is X, and so is `allOf: [{ type: object }, X]` if X is an object. */
export function unwrapped(document: Document, schema: Dict): Dict {
  const members = asList(schema.allOf);
  const reference = members.find((member) => child(member, '$ref') !== undefined);
  if (!isDict(reference) || members.length < 2 || keysOf(schema).length > 1) return schema;
  const type = only(resolve(document, reference) ?? {}, ['type', 'nullable']);
  return members.every((member) => member === reference || isBlank(member) || equal(member, type)) ? reference : schema;
}
