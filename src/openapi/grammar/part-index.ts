// One walk of an operation or a component finds all that the steps ask about it. Most parts are the same object in every
// step and output, and so are walked once in a run.

import { setIn } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { type Path, pathIn, pointerTo } from '../../value/pointer.js';
import { type Dict, isContainer, isDict, type List, startsWithDigit, type Value } from '../../value/value.js';
import { type Document, perDocument, perPart } from '../document.js';
import type { NodeType } from './node-types.js';
import { type Reference, referencesOf } from './reference-kinds.js';
import { VOCABULARY } from './versions.js';
import { SKIP, walk } from './walk.js';

export interface Node {
  readonly value: Dict;
  readonly type: NodeType;
  readonly path: Path;
}

interface Index {
  readonly references: Reference[];
  /** The objects with a key that OpenAPI does not define, such as a mark. */
  readonly extended: Node[];
}

const emptyIndex = (): Index => ({ references: [], extended: [] });

/** A key that OpenAPI does not define, and that is no status code. */
const isExtension = (key: string): boolean => !VOCABULARY.has(key) && !startsWithDigit(key);

function enter(index: Index, value: Dict, type: NodeType, path: Path): void {
  referencesOf(value, type, index.references);
  for (const key in value) {
    if (!isExtension(key)) continue;
    index.extended.push({ value, type, path: [...path] });
    return;
  }
}

/** One memo for each type, since an alias can put one object in two roles. */
const indexerFor = cached((rootType: NodeType) =>
  perPart((part: Dict | List): Index => {
    const index = emptyIndex();
    walk(part, rootType, (node, type, path) => enter(index, node, type, path));
    return index;
  }),
);

export const indexOfPart = (document: Document, part: Value | undefined, type: NodeType): Readonly<Index> =>
  isContainer(part) ? indexerFor(type)(document, part) : emptyIndex();

export const isIndexedPart = (type: NodeType, path: Path): boolean =>
  type === 'Operation' || (path.length === 3 && path[0] === 'components');

/** The index of `paths`, or of a section of `components`, put together from those of its parts. */
const sectionIndexerFor = cached((pointer: string) =>
  perPart((section: Dict | List, document): Index => {
    const index = emptyIndex();
    const place = pathIn(pointer);
    // The walk starts at the root, so that it knows the types and the paths. The objects on the way belong to no section.
    walk(setIn({}, place, section), 'Document', (node, type, path) => {
      if (path.length < place.length) return undefined;
      if (!isIndexedPart(type, path)) return enter(index, node, type, path);
      const { references, extended } = indexOfPart(document, node, type);
      for (const reference of references) index.references.push(reference);
      for (const inner of extended) index.extended.push({ ...inner, path: path.concat(inner.path) });
      return SKIP;
    });
    return index;
  }),
);

/** The indexes of a document's sections, in its order. A step leaves most sections alone, and so their indexes. */
export const indexesOf = perDocument((document): readonly Readonly<Index>[] => {
  const indexesIn = (node: Dict, type: NodeType, path: Path): Index[] => {
    const own = emptyIndex();
    enter(own, node, type, path);
    const below = Object.entries(node).flatMap(([key, member]) => {
      if (type === 'Document' && key === 'components' && isDict(member)) return indexesIn(member, 'Components', [key]);
      return isContainer(member) ? sectionIndexerFor(pointerTo([...path, key]))(document, member) : [];
    });
    return [own, ...below];
  };
  return indexesIn(document.root, 'Document', []);
});

/** The objects that pass a test, in the document's order. If that needs an extension, the index has them all. */
function nodesPassing(document: Document, needsExtension: boolean, passes: (value: Dict) => boolean): Node[] {
  if (needsExtension)
    return indexesOf(document).flatMap(({ extended }) => extended.filter(({ value }) => passes(value)));
  const found: Node[] = [];
  document.walk((value, type, path) => passes(value) && found.push({ value, type, path: [...path] }));
  return found;
}

export const nodesWith = (document: Document, key: string): Node[] =>
  nodesPassing(document, isExtension(key), (value) => Object.hasOwn(value, key));

/** The objects that have a key which passes the test. */
export const nodesWithSomeKey = (document: Document, test: (key: string) => boolean): Node[] =>
  nodesPassing(document, ![...VOCABULARY].some(test), (value) => Object.keys(value).some(test));
