import { groupBy } from '../../value/group-by.js';
import type { Path } from '../../value/pointer.js';
import { asDict, child, type Dict, itemsOf, type Value } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { referencesOf } from '../grammar/reference-kinds.js';
import { someReference } from '../references/references.js';
import { referenceChain, schemaNameIn, sectionOf } from '../references/resolve.js';

/** For each schema, those that extend it through `allOf`. */
const childrenByBase = perDocument((document) => {
  const extensions = Object.entries(sectionOf(document, 'schemas')).flatMap(([name, schema]) =>
    itemsOf(child(schema, 'allOf')).flatMap((member) =>
      referenceChain(document, member).map((base): { name: string; base: Value | undefined } => ({ name, base })),
    ),
  );
  return groupBy(extensions, ({ base }) => base);
});

export const hasDiscriminator = (schema: Value | undefined): boolean =>
  [schema, ...itemsOf(child(schema, 'allOf'))].some((part) => child(part, 'discriminator') !== undefined);

/** A named schema and those that extend it at any depth. Its discriminator can name each, though nothing refers to them. */
export function withSubtypes(document: Document, base: string): string[] {
  const line = new Set([base]);
  for (const name of line) {
    for (const subtype of childrenByBase(document).get(child(sectionOf(document, 'schemas'), name)) ?? [])
      line.add(subtype.name);
  }
  return [...line];
}

/** The schemas that the discriminator of the schema at `path` can pick by their names. */
export function alternativesOf(document: Document, schema: Dict, path: Path): string[] {
  const branches = [...itemsOf(schema.oneOf), ...itemsOf(schema.anyOf)];
  if (branches.length > 0)
    return branches.flatMap((branch) => schemaNameIn(document, String(child(branch, '$ref'))) ?? []);
  const [top, section, name, inside = 'allOf'] = path;
  return top === 'components' && section === 'schemas' && inside === 'allOf'
    ? withSubtypes(document, String(name))
    : [];
}

export const hasDiscriminators = (document: Document): boolean =>
  someReference(document, ({ kind }) => kind === 'discriminator');

/** Every schema that some discriminator tells apart from others. */
export function discriminatedSchemas(document: Document): Set<string> {
  const names = new Set<string>();
  if (!hasDiscriminators(document)) return names;
  document.walk((node, type, path) => {
    if (type !== 'Schema' || node.discriminator === undefined) return;
    const mapped = referencesOf(asDict(node.discriminator), 'Discriminator').flatMap(
      ({ target }) => schemaNameIn(document, target) ?? [],
    );
    for (const name of [...alternativesOf(document, node, path), ...mapped]) names.add(name);
  });
  return names;
}
