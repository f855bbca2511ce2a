// Where HAL and JSON:API put a relation that the export lists as a plain field.

import { isNullable, isNullSchema } from '../openapi/schemas/nullability.js';
import { editProperties, keepRequired } from '../openapi/schemas/parts.js';
import { set } from '../value/edit.js';
import {
  asDict,
  child,
  type Dict,
  dictOf,
  type Entry,
  entriesOf,
  isDict,
  isEmpty,
  itemsOf,
  type Value,
} from '../value/value.js';
import { attributeKeyFor } from './envelopes.js';

export interface Relation {
  /** It holds the related resource, and not only its IRI. */
  readonly isEmbedded: boolean;
  readonly isMany: boolean;
}

/** Says whether a property is a relation, and of which kind. */
type RelationOf = (property: Value, name: string) => Relation | undefined;

export const IRI: Dict = { type: 'string', format: 'iri-reference' };

/** The example that API Platform gives every relation. */
export const STOCK_IRI = 'https://example.com/';

/** The relation whose IRI a property holds, by the properties that lead to it. HAL and JSON:API keep it inside a link. */
export const relationAt = (fieldPath: readonly string[]): string | undefined =>
  /^(?:_links\/([^/]+)\/href|data\/relationships\/([^/]+)\/data\/id|([^/]+))$/
    .exec(fieldPath.join('/'))
    ?.slice(1)
    .find(Boolean);

const objectOf = (properties: readonly Entry[], required: readonly string[] = []): Dict => ({
  type: 'object',
  properties: dictOf(properties),
  ...(required.length > 0 && { required }),
});

/** What describes a relation, and who may see it, goes with it to its new place. */
const describedAs = (schema: Dict, property: Value): Dict => ({
  ...schema,
  ...dictOf(
    entriesOf(asDict(property)).filter(([key]) => /^(description|deprecated|readOnly|writeOnly|x-.*)$/.test(key)),
  ),
});

const oneOrMany = (schema: Dict, { isMany }: Relation): Dict => (isMany ? { type: 'array', items: schema } : schema);

function relationsIn(properties: Value | undefined, relationOf: RelationOf) {
  return entriesOf(asDict(properties)).flatMap(([name, property]) => {
    const relation = relationOf(property, name);
    return relation ? [{ name, property, relation }] : [];
  });
}

/** The schema with its relations under `_links` and `_embedded`. An empty list has no `_embedded`, so that is never required. */
export function asHalResource(schema: Dict, relationOf: RelationOf): Dict {
  const relations = relationsIn(schema.properties, relationOf);
  const isField = (name: string): boolean => !relations.some((relation) => relation.name === name);
  const fields = editProperties(schema, (property, name) => (isField(name) ? property : undefined));
  const link = objectOf([['href', IRI]], ['href']);
  const sections = {
    _links: relations.map(
      ({ name, property, relation }): Entry => [name, describedAs(oneOrMany(link, relation), property)],
    ),
    _embedded: relations.flatMap(({ name, property, relation }): Entry[] =>
      relation.isEmbedded ? [[name, property]] : [],
    ),
  };
  return Object.entries(sections).reduce(
    (result, [key, entries]) => {
      if (entries.length === 0) return result;
      const old = child(result.properties, key);
      const section = isDict(old)
        ? set(old, 'properties', { ...dictOf(entries), ...asDict(old.properties) })
        : objectOf(entries);
      return set(result, 'properties', set(asDict(result.properties), key, section));
    },
    keepRequired(fields, (name) => isField(name) && name !== '_embedded'),
  );
}

/** An object that admits null if the property does, and in the same way. */
function nullableLike(object: Dict, property: Value): Dict {
  if (child(property, 'nullable') === true) return set(object, 'nullable', true);
  const admitsNull = isNullable(property) || itemsOf(child(property, 'anyOf')).some(isNullSchema);
  return admitsNull ? set(object, 'type', ['object', 'null']) : object;
}

/** The JSON:API document that sends these fields. */
export function asJsonApiBody(properties: Dict, required: readonly string[], relationOf: RelationOf): Dict {
  const relations = relationsIn(properties, relationOf);
  const text = { type: 'string' };
  const linkage = objectOf(
    [
      ['type', text],
      ['id', IRI],
    ],
    ['type', 'id'],
  );
  const relationships = relations.map(({ name, property, relation }): Entry => {
    const data = relation.isMany ? oneOrMany(linkage, relation) : nullableLike(linkage, property);
    return [name, describedAs(objectOf([['data', data]], ['data']), property)];
  });
  const attributes = entriesOf(properties).filter(([name]) => !relations.some((relation) => relation.name === name));
  const sectionOf = (entries: readonly Entry[], keyOf: (name: string) => string): Dict =>
    objectOf(
      entries.map(([name, schema]) => [keyOf(name), schema]),
      entries.flatMap(([name]) => (required.includes(name) ? [keyOf(name)] : [])),
    );
  const sections: Entry[] = [
    ['attributes', sectionOf(attributes, attributeKeyFor)],
    ['relationships', sectionOf(relationships, String)],
  ];
  const members = sections.filter(([, section]) => !isEmpty(asDict(child(section, 'properties'))));
  const needed = members.flatMap(([key, section]) => (child(section, 'required') ? [key] : []));
  return objectOf([['data', objectOf([['type', text], ['id', IRI], ...members], ['type', ...needed])]], ['data']);
}
