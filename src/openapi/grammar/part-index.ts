// One walk of an operation or a component finds all that the steps ask about it. Most parts are the same object in every
// step and output, and so are walked once in a run.

import { cached, memoized } from '../../value/memo.js';
import type { Path } from '../../value/pointer.js';
import { type Dict, isContainer, type List, startsWithDigit, type Value } from '../../value/value.js';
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

function enter(index: Index, value: Dict, type: NodeType, path: Path): void {
  referencesOf(value, type, index.references);
  for (const key in value) {
    if (VOCABULARY.has(key) || startsWithDigit(key)) continue;
    index.extended.push({ value, type, path: [...path] });
    return;
  }
}

/** One memo for each type, since an alias can put one object in two roles. */
const indexerFor = cached((rootType: NodeType) =>
  memoized((part: Dict | List) => {
    const index: Index = { references: [], extended: [] };
    walk(part, rootType, (node, type, path) => enter(index, node, type, path));
    return index;
  }),
);

export const indexOfPart = (part: Value | undefined, type: NodeType): Readonly<Index> =>
  isContainer(part) ? indexerFor(type)(part) : { references: [], extended: [] };

export const isIndexedPart = (type: NodeType, path: Path): boolean =>
  type === 'Operation' || (path.length === 3 && path[0] === 'components');

/** The index of a whole document, put together from those of its parts. */
export const indexOf = memoized((document: Dict): Readonly<Index> => {
  const index: Index = { references: [], extended: [] };
  walk(document, 'Document', (node, type, path) => {
    if (!isIndexedPart(type, path)) return enter(index, node, type, path);
    const { references, extended } = indexOfPart(node, type);
    for (const reference of references) index.references.push(reference);
    for (const inner of extended) index.extended.push({ ...inner, path: [...path, ...inner.path] });
    return SKIP;
  });
  return index;
});

/** The objects that have a key which passes the test, in the document's order. */
export function nodesWithKey(document: Dict, test: (key: string) => boolean): Node[] {
  const passes = (value: Dict): boolean => Object.keys(value).some(test);
  if (![...VOCABULARY].some(test)) return indexOf(document).extended.filter(({ value }) => passes(value));
  const found: Node[] = [];
  walk(document, 'Document', (value, type, path) => passes(value) && found.push({ value, type, path: [...path] }));
  return found;
}
