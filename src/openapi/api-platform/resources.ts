// Which resource a schema or an operation belongs to, and where each format puts a resource's fields.

import { originOf } from '../../value/edit.js';
import { asDict, child, type Dict, type Entry, entriesOf, isDict, itemsOf, type Value } from '../../value/value.js';
import { operationsOf, tagsOf } from '../operations/operations.js';
import { textsIn } from '../references/references.js';
import { resolve, schemaNameIn, sectionOf } from '../references/resolve.js';
import { COMBINATORS } from '../schemas/parts.js';
import { parseSchemaName } from './schema-names.js';

/** The properties under which the formats put a resource, or its fields. Longer ones come first. */
const ENVELOPES = [
  ['data', 'attributes'],
  ['data', 'relationships'],
  ['_embedded', 'item'],
  ['_embedded'],
  ['_links'],
  ['hydra:member'],
  ['member'],
];
const ENVELOPE_KEYS = new Set([...ENVELOPES.flat(), 'items']);

/** The way to a field, the same in every format: `data.attributes.price` and `member.price` give `price`. */
export function withoutEnvelope(names: readonly string[]): readonly string[] {
  const envelope = ENVELOPES.find((keys) => keys.length < names.length && keys.every((key, i) => key === names[i]));
  return envelope ? withoutEnvelope(names.slice(envelope.length)) : names;
}

/** The named schemas that a body is, or is a collection of. Relations and shared bases do not count. */
function schemasServedBy(document: Dict, schema: Value | undefined, found: Set<string>, isNamed = false): void {
  if (!isDict(schema)) return;
  const name = typeof schema.$ref === 'string' ? schemaNameIn(document, schema.$ref) : undefined;
  if (name !== undefined && !found.has(name) && !/BaseSchema/.test(name)) {
    schemasServedBy(document, child(sectionOf(document, 'schemas'), name), found.add(name), true);
  }
  const members = COMBINATORS.flatMap((key) =>
    itemsOf(schema[key]).filter((member) => !isNamed || key !== 'allOf' || !child(member, '$ref')),
  );
  const wrapped = entriesOf(asDict(schema.properties)).flatMap(([key, inner]) =>
    ENVELOPE_KEYS.has(key) && !(isNamed && (key === 'items' || child(inner, '$ref'))) ? [inner] : [],
  );
  for (const inner of [schema.items, ...members, ...wrapped]) schemasServedBy(document, inner, found, isNamed);
}

/** The media types of an operation's request and of its successful responses. */
export function bodiesOf(document: Dict, operation: Dict): Entry[] {
  const successes = entriesOf(asDict(operation.responses)).flatMap(([status, body]) =>
    /^[2d]/.test(status) ? [body] : [],
  );
  return [operation.requestBody, ...successes].flatMap((body) => entriesOf(asDict(resolve(document, body)?.content)));
}

export function servedSchemas(document: Dict, bodies: readonly Entry[]): string[] {
  const found = new Set<string>();
  for (const [, mediaType] of bodies) schemasServedBy(document, child(mediaType, 'schema'), found);
  return [...found];
}

/** API Platform tags an operation with its resource's short name, which may have dots: `Admin.User`. */
export function resourceNamed(name: string, tags: ReadonlySet<string>): string {
  const prefixes = [...name.matchAll(/[.:-]|_noid|$/g)].map(({ index }) => name.slice(0, index));
  return prefixes.findLast((prefix) => tags.has(prefix)) ?? parseSchemaName(name).resource;
}

export const tagsInUse = (document: Dict): Set<string> => new Set(operationsOf(document).flatMap(tagsOf));

/** What identifies a named schema through edits and renames. */
export const schemaOrigin = (document: Dict, name: string): Value =>
  originOf(asDict(child(sectionOf(document, 'schemas'), name)));

/** Learns the resources from some states of one document, and knows their schemas again after any renaming. */
export class Resources {
  private readonly byOrigin = new Map<Value, Set<string>>();
  private readonly names = new Set<string>();
  private readonly tags: ReadonlySet<string>;

  constructor(documents: readonly Dict[]) {
    this.tags = new Set(documents.flatMap((document) => [...tagsInUse(document)]));
    for (const document of documents) {
      const schemas = sectionOf(document, 'schemas');
      for (const [name, schema] of entriesOf(schemas)) this.learn(schema, resourceNamed(name, this.tags));
      // After `rename-schemas` in a pipe, only the tag tells that ProductRead is a Product.
      for (const operation of operationsOf(document)) {
        for (const name of servedSchemas(document, bodiesOf(document, operation.node))) {
          const tag = tagsOf(operation).find(
            (prefix) => name.startsWith(prefix) && /^[A-Z]/.test(name.slice(prefix.length)),
          );
          if (tag !== undefined && !this.tags.has(resourceNamed(name, this.tags))) this.learn(schemas[name], tag);
        }
      }
    }
  }

  private learn(schema: Value | undefined, resource: string): void {
    this.names.add(resource);
    if (isDict(schema))
      this.byOrigin.set(originOf(schema), (this.byOrigin.get(originOf(schema)) ?? new Set()).add(resource));
  }

  ofSchema(document: Dict, name: string): string[] {
    return [...(this.byOrigin.get(schemaOrigin(document, name)) ?? [resourceNamed(name, this.tags)])];
  }

  /** JSON:API's collections are written inline, so there the tag is all that names the resource. */
  ofOperation(document: Dict, operation: Dict, bodies = bodiesOf(document, operation)): string[] {
    const tagged = bodies.length > 0 ? textsIn(operation.tags).filter((tag) => this.names.has(tag)) : [];
    return [
      ...new Set([...servedSchemas(document, bodies).flatMap((name) => this.ofSchema(document, name)), ...tagged]),
    ];
  }
}
