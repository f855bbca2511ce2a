// Following references inside the document. Those to other files and URLs are never followed.
import { memoized } from '../../value/memo.js';
import { type Path, pathIn, pointerTo, valueAt } from '../../value/pointer.js';
import { asDict, type Dict, isDict, type Value } from '../../value/value.js';
import { walk } from '../grammar/walk.js';

/** The schemas that `$id`, `$anchor` or `$dynamicAnchor` name, by the reference that would reach them. */
const schemaIds = memoized((document: Dict): ReadonlyMap<string, readonly string[]> => {
  const ids = new Map<string, readonly string[]>();
  walk(document, 'Document', (node, type, path) => {
    if (type !== 'Schema') return;
    if (typeof node.$id === 'string') ids.set(node.$id, path.map(String));
    for (const anchor of [node.$anchor, node.$dynamicAnchor]) {
      if (typeof anchor === 'string') ids.set(`#${anchor}`, path.map(String));
    }
  });
  return ids;
});

function percentDecoded(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A `%` that starts no escape stands for itself.
  }
}

const keysIn = (fragment: string): string[] => pathIn(percentDecoded(fragment));

/** Where a reference points, whether or not something is there. Undefined for what lies outside the document. */
export function pathOf(document: Dict, reference: string): readonly string[] | undefined {
  if (reference === '#' || reference.startsWith('#/')) return keysIn(reference);
  const ids = schemaIds(document);
  const [base = '', fragment = ''] = reference.split('#');
  const resource = ids.get(base);
  if (base !== '' && !resource) return undefined;
  if (fragment !== '' && !fragment.startsWith('/')) return ids.get(`#${fragment}`);
  return resource && [...resource, ...keysIn(fragment)];
}

export function targetOf(document: Dict, reference: string): Value | undefined {
  const path = pathOf(document, reference);
  return path && valueAt(document, path);
}

export const isExternal = (document: Dict, reference: string): boolean =>
  !reference.startsWith('#') && pathOf(document, reference) === undefined;

/** An object and each one its `$ref` leads to in turn. The last still has a `$ref` if that could not be followed. */
export function referenceChain(document: Dict, start: Value | undefined): Dict[] {
  const chain = new Set<Dict>();
  let node = start;
  while (isDict(node) && !chain.has(node)) {
    chain.add(node);
    node = typeof node.$ref === 'string' ? targetOf(document, node.$ref) : undefined;
  }
  return [...chain];
}

/** The object at the end of the `$ref`s, if they lead to one. */
export function resolve(document: Dict, start: Value | undefined): Dict | undefined {
  const last = referenceChain(document, start).at(-1);
  return typeof last?.$ref === 'string' ? undefined : last;
}

export const sectionOf = (document: Dict, section: string): Dict => asDict(valueAt(document, ['components', section]));

export const referenceTo = (path: Path): string => encodeURI(pointerTo(path));

/** The name of the schema that a reference points at, as opposed to into. */
export function schemaNameIn(document: Dict, reference: string): string | undefined {
  const [top, section, name, inside] = pathOf(document, reference) ?? [];
  return top === 'components' && section === 'schemas' && inside === undefined ? name : undefined;
}
