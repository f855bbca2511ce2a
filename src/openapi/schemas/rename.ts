import { mapDict, set, setIn, withEntries } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { asDict, child, type Dict, type Entry, entriesOf, isDict, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import type { NodeType } from '../grammar/node-types.js';
import { mappingTarget } from '../grammar/reference-kinds.js';
import { unlessReferring } from '../references/references.js';
import { pathOf, referenceTo, schemaNameIn, sectionOf } from '../references/resolve.js';
import { alternativesOf, hasDiscriminators } from './discriminators.js';

type Renames = ReadonlyMap<string, string>;

/** A discriminator's value is the schema's name unless a mapping says otherwise, and that value must not change. */
function withOldNamesMapped(document: Document, renames: Renames): Document {
  if (!hasDiscriminators(document)) return document;
  return document.rewrite((node, type, path) => {
    if (type !== 'Schema' || !isDict(node.discriminator)) return node;
    const mapping = asDict(node.discriminator.mapping);
    const mapped = new Set(Object.values(mapping).map((text) => schemaNameIn(document, mappingTarget(String(text)))));
    const added = alternativesOf(document, node, path)
      .filter((name) => renames.has(name) && !mapped.has(name) && child(mapping, name) === undefined)
      .map((name): Entry => [name, referenceTo(['components', 'schemas', name])]);
    if (added.length === 0) return node;
    return setIn(node, ['discriminator', 'mapping'], withEntries(mapping, [...entriesOf(mapping), ...added]));
  });
}

function withReferencesRenamed(document: Document, renames: Renames): Document {
  const renamedTarget = cached((text: string): string => {
    const [top, section, name = '', ...inside] = (text.includes('#/components/') && pathOf(document, text)) || [];
    const newName = top === 'components' && section === 'schemas' ? renames.get(name) : undefined;
    return newName === undefined
      ? text
      : text.slice(0, text.indexOf('#')) + referenceTo(['components', 'schemas', newName, ...inside]);
  });
  const renamed = (text: Value | undefined): Value | undefined =>
    typeof text === 'string' ? renamedTarget(text) : text;
  const remapped = (text: Value | undefined): Value | undefined => renames.get(String(text)) ?? renamed(text);
  const repoint = (node: Dict, type: NodeType): Dict => {
    if (type !== 'Discriminator') return node.$ref === undefined ? node : set(node, '$ref', renamed(node.$ref));
    const mapping = isDict(node.mapping) ? mapDict(node.mapping, remapped) : node.mapping;
    return set(set(node, 'mapping', mapping), 'defaultMapping', remapped(node.defaultMapping));
  };
  return document.rewrite(
    repoint,
    unlessReferring(document, ({ target }) => renamedTarget(target) !== target),
  );
}

/**
 * Renames schemas where they stand, and every reference to them. Schemas that end up with one name are merged: the
 * caller vouches that they are equal.
 */
export function renameSchemas(document: Document, renames: Renames): Document {
  if (renames.size === 0) return document;
  const repointed = withReferencesRenamed(withOldNamesMapped(document, renames), renames);
  const schemas = sectionOf(repointed, 'schemas');
  const taken = new Set(Object.keys(schemas).filter((name) => !renames.has(name)));
  const entries = entriesOf(schemas).flatMap(([name, schema]): Entry[] => {
    const newName = renames.get(name);
    if (newName === undefined) return [[name, schema]];
    if (taken.has(newName)) return [];
    taken.add(newName);
    return [[newName, schema]];
  });
  return repointed.setIn(['components', 'schemas'], withEntries(schemas, entries));
}
