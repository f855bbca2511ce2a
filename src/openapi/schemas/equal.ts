import { set } from '../../value/edit.js';
import { groupBy } from '../../value/group-by.js';
import { asDict, child, entriesOf, equal, fingerprint, isDict, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { rewrite } from '../grammar/walk.js';
import { referencesIn } from '../references/references.js';
import { pathOf, sectionOf } from '../references/resolve.js';
import { discriminatedSchemas } from './discriminators.js';

interface Shape {
  readonly name: string;
  /** The schema, with the names of the schemas it refers to blanked out. */
  readonly blanked: Value;
  /** Those names, in the order of the places they stand at. */
  readonly targets: readonly string[];
}

function shapeOf(document: Document, name: string, schema: Value): Shape {
  if (!isDict(schema) || referencesIn(document, schema, 'Schema').length === 0)
    return { name, blanked: schema, targets: [] };
  const targets = new Map<string, string>();
  const blanked = rewrite(schema, 'Schema', (node, _type, path) => {
    if (typeof node.$ref !== 'string') return node;
    const [top, section, target, ...inside] = pathOf(document, node.$ref) ?? [];
    if (top !== 'components' || section !== 'schemas' || target === undefined) return node;
    targets.set(JSON.stringify(path), target);
    return set(node, '$ref', inside);
  });
  return { name, blanked, targets: [...targets.keys()].sort().map((place) => targets.get(place) ?? '') };
}

/** Up to so many shapes, comparing them is faster than taking their fingerprints. */
const FEW_SHAPES = 32;

function groupedAlike(shapes: readonly Shape[]): Shape[][] {
  const firstLike = ({ blanked }: Shape): Shape | undefined => shapes.find((other) => equal(other.blanked, blanked));
  const groups =
    shapes.length > FEW_SHAPES ? groupBy(shapes, ({ blanked }) => fingerprint(blanked)) : groupBy(shapes, firstLike);
  return [...groups.values()];
}

/** What equal schemas have in common and most others do not, at a fraction of the cost of their shape. */
const outlineOf = (schema: Value): string =>
  [schema, child(schema, 'properties')].map((part) => Object.keys(asDict(part)).sort()).join('|');

/** Parts the groups until the members of each refer to the same groups. Only referrers of what moved are looked at again. */
function refined(initial: readonly Shape[][]): Set<Shape>[] {
  const shapes = initial.flat();
  const referrers = groupBy(
    shapes.flatMap((shape) => shape.targets.map((target) => ({ shape, target }))),
    ({ target }) => target,
  );
  const groups: Set<Shape>[] = [];
  const groupOf = new Map<string, number>();
  const open = (members: readonly Shape[]): void => {
    for (const { name } of members) groupOf.set(name, groups.length);
    groups.push(new Set(members));
  };
  initial.forEach(open);

  const signature = ({ targets }: Shape): string => JSON.stringify(targets.map((name) => groupOf.get(name) ?? name));
  for (let suspects = shapes; suspects.length > 0; ) {
    const leaving = [...groupBy(suspects, ({ name }) => groups[groupOf.get(name) as number] as Set<Shape>)].flatMap(
      ([group, members]) => {
        const parts = [...groupBy(members, signature).values()].sort((a, b) => b.length - a.length);
        if (members.length === group.size) parts.shift();
        for (const shape of parts.flat()) group.delete(shape);
        return parts;
      },
    );
    leaving.forEach(open);
    suspects = [...new Set(leaving.flat().flatMap(({ name }) => referrers.get(name)?.map(({ shape }) => shape) ?? []))];
  }
  return groups;
}

/**
 * Groups of two or more schemas that are equal, also through cycles and references to equal schemas. Only schemas of
 * one `kindOf` can be equal, and none that a discriminator tells apart.
 */
export function equalSchemas(document: Document, kindOf: (name: string) => string): string[][] {
  const discriminated = discriminatedSchemas(document);
  const candidates = groupBy(entriesOf(sectionOf(document, 'schemas')), ([name, schema]) =>
    discriminated.has(name) ? name : `${kindOf(name)} ${outlineOf(schema)}`,
  );
  const alike = [...candidates.values()]
    .filter(({ length }) => length > 1)
    .flatMap((group) => groupedAlike(group.map(([name, schema]) => shapeOf(document, name, schema))));
  return refined(alike)
    .filter(({ size }) => size > 1)
    .map((group) => [...group].map(({ name }) => name));
}
