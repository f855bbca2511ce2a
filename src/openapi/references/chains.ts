// Why a schema is in a document.

import { groupBy } from '../../value/group-by.js';
import { type Path, pointerTo } from '../../value/pointer.js';
import { child, entriesOf, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { COMPONENT_TYPES, fieldOf, type NodeType } from '../grammar/node-types.js';
import { isUse, referencesOf } from '../grammar/reference-kinds.js';
import { walk } from '../grammar/walk.js';
import { labelOf, operationsOf } from '../operations/operations.js';
import { hasDiscriminator, withSubtypes } from '../schemas/discriminators.js';
import { pathOf, sectionOf } from './resolve.js';
import { componentsOf } from './usage.js';

export interface Chain {
  /** `GET /books`, or the pointer of a part that belongs to no operation. */
  readonly from: string;
  /** The place of each reference on the way, such as `response 200`, `Book.editor`, and then the schema's name. */
  readonly steps: readonly string[];
}

/** The place in a component that refers to the schema, such as `Book.editor`. A chain of two steps passes through none. */
export const referrerOf = ({ steps }: Chain): string | undefined => (steps.length > 2 ? steps.at(-2) : undefined);

interface Edge {
  readonly place: string;
  /** The pointer of the component that it leads to. */
  readonly target: string;
}

function placeName(owner: string, path: Path): string {
  const [part, status] = path;
  const properties = path.flatMap((key, index) =>
    path[index - 1] === 'properties' && key !== 'properties' ? [`.${key}`] : [],
  );
  const start =
    owner || (part === 'responses' ? `response ${status}` : part === 'requestBody' ? 'request body' : String(part));
  return start + properties.join('');
}

function edgesFrom(document: Document, root: Value | undefined, rootType: NodeType, owner: string): Edge[] {
  const edges: Edge[] = [];
  walk(root, rootType, (node, type, path) => {
    for (const reference of referencesOf(node, type)) {
      const target = isUse(reference) ? pathOf(document, reference.target) : undefined;
      if (target?.[0] === 'components')
        edges.push({ place: placeName(owner, path), target: pointerTo(target.slice(0, 3)) });
    }
  });
  return edges;
}

const schemaPointer = (name: string): string => pointerTo(['components', 'schemas', name]);

/** For each component from which one of the schemas can be reached, the shortest way. */
function shortestChainsTo(document: Document, schemas: readonly string[]): Map<string, readonly string[]> {
  const edges = componentsOf(document).flatMap(({ section, name }) => {
    const component = child(sectionOf(document, section), name);
    const subtypes = section === 'schemas' && hasDiscriminator(component) ? withSubtypes(document, name) : [];
    return [
      ...edgesFrom(document, component, COMPONENT_TYPES.get(section) ?? 'Extension', name),
      ...subtypes.map((subtype) => ({ place: `${name} (discriminator)`, target: schemaPointer(subtype) })),
    ].map((edge) => ({ ...edge, source: pointerTo(['components', section, name]) }));
  });
  const byTarget = groupBy(edges, ({ target }) => target);
  const shortest = new Map<string, readonly string[]>(schemas.map((schema) => [schemaPointer(schema), [schema]]));
  for (const [reached, steps] of shortest) {
    for (const { source, place } of byTarget.get(reached) ?? [])
      if (!shortest.has(source)) shortest.set(source, [place, ...steps]);
  }
  return shortest;
}

/** The operations that use one of these schemas, each with its shortest chain of references. */
export function chainsTo(document: Document, schemas: readonly string[]): Chain[] {
  const shortest = shortestChainsTo(document, schemas);
  const starts = [
    ...operationsOf(document).map((operation) => ({
      from: labelOf(operation),
      edges: [operation.node, { parameters: operation.item.parameters ?? [] }].flatMap((part) =>
        edgesFrom(document, part, 'Operation', ''),
      ),
    })),
    ...entriesOf(document.root)
      .filter(([key]) => fieldOf('Document', key) === fieldOf('Extension', key))
      .map(([key, value]) => ({ from: pointerTo([key]), edges: edgesFrom(document, value, 'Extension', key) })),
  ];
  return starts.flatMap(({ from, edges }) => {
    const chains = edges.flatMap(({ place, target }) =>
      shortest.has(target) ? [[place, ...(shortest.get(target) ?? [])]] : [],
    );
    return chains
      .sort((a, b) => a.length - b.length)
      .slice(0, 1)
      .map((steps) => ({ from, steps }));
  });
}
