// A `*` in a name is a glob, but some APIs do have a parameter `filter[*]`, or document their headers as `X-Meta-*`.

import { type Document, perDocument } from '../openapi/document.js';
import { type NodeType, one } from '../openapi/grammar/node-types.js';
import { SKIP, walk } from '../openapi/grammar/walk.js';
import type { History } from '../pipeline/history.js';
import { isNearMiss } from '../text/spelling.js';
import { type Dict, textOf } from '../value/value.js';
import { isComplete } from './merge/completeness.js';
import { isGlob, standsFor } from './merge/globs.js';

const TYPES: readonly NodeType[] = ['Parameter', 'Header', 'MediaType'];

function namedPartsIn(root: Dict, rootType: NodeType): { type: NodeType; name: string; node: Dict }[] {
  const parts: ReturnType<typeof namedPartsIn> = [];
  walk(root, rootType, (node, type, path) => {
    if (TYPES.includes(type)) parts.push({ type, node, name: textOf(type === 'Parameter' ? node.name : path.at(-1)) });
    return type === 'Schema' && SKIP;
  });
  return parts;
}

const partsOf = perDocument((document: Document) => namedPartsIn(document.root, 'Document'));

function isMeantAsGlob(type: NodeType, written: string, names: readonly string[]): boolean {
  const [stem = ''] = written.split('*');
  const isSlipFor = (name: string): boolean =>
    [-1, 0, 1].some((extra) => isNearMiss(stem, name.slice(0, stem.length + extra)));
  return (
    /^\*+$/.test(written) ||
    names.some((name) => standsFor(one(type), written.toLowerCase(), name.toLowerCase()) || isSlipFor(name))
  );
}

/** The names with a `*` that stand for themselves: the API has that very name, or the part is complete and nothing is like it. */
export function literalNamesIn(fragment: Dict, rootType: NodeType, history: History): string[] {
  const namesOf = (wanted: NodeType): string[] =>
    history.namesKnown((document) => [
      ...new Set(partsOf(document).flatMap(({ type, name }) => (type === wanted ? name : []))),
    ]);
  return namedPartsIn(fragment, rootType)
    .filter(({ type, name, node }) => {
      if (!isGlob(one(type), name)) return false;
      const names = namesOf(type);
      return names.includes(name) || (isComplete(type, node) && !isMeantAsGlob(type, name, names));
    })
    .map(({ name }) => name);
}
