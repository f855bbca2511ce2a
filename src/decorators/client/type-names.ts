// Names each type by its role. No name comes from a serialization group or a format while another one is free.

import type { Role } from '../../api-platform/bodies.js';
import type { ErrorSchemas } from '../../api-platform/errors.js';
import type { Document } from '../../openapi/document.js';
import { sectionOf } from '../../openapi/references/resolve.js';
import { equalSchemas } from '../../openapi/schemas/equal.js';
import { compareTexts, pascalCase } from '../../text/identifiers.js';
import { groupBy } from '../../value/group-by.js';
import { keysOf } from '../../value/value.js';
import { type BodyUse, embeddingsIn, isInlineKey, resourceOf } from './bodies.js';
import { candidatesFor, type Type } from './candidates.js';
import { asTypeName, type TypeClass } from './classes.js';
import { originOfKey } from './corrections/directions.js';
import { DIRECTIONS } from './corrections/server.js';
import { type LentNames, type Names, sortedByRanks } from './names.js';

const ROLES: readonly Role[] = ['item', 'output', 'member', 'input', 'patch', 'payload', 'error', 'collection'];

/** Who claims a name first. */
const ranksOf = ({ role, operation: { operation, isAction, rank } }: BodyUse): number[] => [
  Number(operation.section !== 'paths'),
  Number(isAction),
  ROLES.indexOf(role),
  rank,
];

export interface Typing {
  readonly uses: readonly BodyUse[];
  readonly errors: ErrorSchemas;
  /** Whether an embedded class must not be named like a list of its owner. */
  readonly sparesLists: boolean;
  typeClassOf(schema: string): TypeClass;
}

/**
 * Equal schemas of one class are one type. A request's body stays apart, so that its name survives a new field.
 * So do schemas that differ in the whole API, and are equal only for this audience.
 */
function typesIn(document: Document, { uses, typeClassOf }: Typing, whole: LentNames | undefined): Map<string, Type> {
  const firstUses = new Map(uses.toReversed().map((use) => [use.key, use]));
  const classAt = (key: string): TypeClass | undefined =>
    isInlineKey(key) ? undefined : typeClassOf(originOfKey(key).name);
  const kindOf = (key: string): string => {
    const use = firstUses.get(key);
    const isGeneric = use?.role === 'collection' || use?.role === 'error';
    const family = classAt(key)?.id ?? (isGeneric ? use.role : ((use && resourceOf(use.operation)) ?? key));
    const isRequest = use?.role === 'input' || use?.role === 'patch';
    return [
      family,
      isRequest && (isInlineKey(key) ? use.role : originOfKey(key).direction),
      whole?.byKey.get(key),
    ].join();
  };
  const groups = new Map(equalSchemas(document, kindOf).flatMap((group) => group.map((key) => [key, group])));
  const types = new Map<string, Type>();
  for (const key of keysOf(sectionOf(document, 'schemas'))) {
    if (types.has(key)) continue;
    const keys = (groups.get(key) ?? [key]).toSorted(compareTexts);
    const directions = keys.map((one) => originOfKey(one).direction);
    const direction = DIRECTIONS.find((one) => directions.includes(one)) ?? 'read';
    const type: Type = { keys, direction, class: keys.map(classAt).find(Boolean), uses: [], embeddings: [] };
    for (const one of keys) types.set(one, type);
  }
  return types;
}

/** The bodies by their roles, then what they embed, level by level, then the rest. */
function inClaimOrder(document: Document, types: ReadonlyMap<string, Type>, uses: readonly BodyUse[]): Type[] {
  const ordered = new Set<Type>();
  for (const use of uses) {
    const type = types.get(use.key);
    type?.uses.push(use);
    if (type) ordered.add(type);
  }
  for (const owner of ordered) {
    for (const { key, field } of embeddingsIn(document, owner.keys[0] ?? '')) {
      const type = types.get(key);
      type?.embeddings.push({ owner, field });
      if (type) ordered.add(type);
    }
  }
  const rest = [...types.keys()].sort().flatMap((key) => types.get(key) ?? []);
  return [...new Set([...ordered, ...rest])];
}

/** The new name of every schema. Those that get one name are equal. */
export function nameTypes(document: Document, typing: Typing, names: Names): Map<string, string> {
  const uses = sortedByRanks(typing.uses, ranksOf);
  const types = typesIn(document, { ...typing, uses }, names.whole);
  const ordered = inClaimOrder(document, types, uses);
  const renames = new Map<string, string>();
  const give = (type: Type | undefined, ...first: string[]): void => {
    if (!type || renames.has(type.keys[0] ?? '')) return;
    const { keys } = type;
    const exported = keys.filter((key) => !isInlineKey(key)).map((key) => originOfKey(key).name);
    const candidates = [...first, ...candidatesFor(type, (key) => names.derived(key), typing.sparesLists)];
    // A plain name in a pin is the client's name. It may be another schema's in the export.
    const aliases = exported.filter((name) => name !== pascalCase(name));
    const label = exported[0] ? `the schema ${exported[0]}` : `a body of ${type.uses[0]?.operation.name}`;
    const name = names.give({ keys, aliases: aliases.length > 0 ? aliases : [label], candidates });
    for (const key of keys) renames.set(key, name);
  };

  give(types.get(typing.errors.error ?? ''), 'ApiError');
  give(types.get(typing.errors.violations ?? ''), 'ConstraintViolation');
  const authored = ordered.filter((type) => type.class?.isNamedForItsUse);
  for (const variants of groupBy(authored, (type) => type.class?.id).values()) {
    const [first] = DIRECTIONS.flatMap((direction) => variants.filter((type) => type.direction === direction));
    give(first, asTypeName(first?.class?.name ?? ''));
  }
  const isCollection = (type: Type): boolean => type.uses[0]?.role === 'collection';
  for (const type of [...ordered.filter((one) => !isCollection(one)), ...ordered.filter(isCollection)]) give(type);
  return renames;
}
