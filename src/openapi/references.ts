// Every way in which one part of a document names another.
import { type Path, pointerTo } from '../source/pointer.js';
import { asDict, asList, child, type Dict, isDict, keysOf, type Value } from '../source/value.js';
import type { NodeType } from './grammar.js';
import { walk } from './walk.js';

export interface Reference {
  /** A `tag` need not be declared, and a link (`operationId`, `operationRef`) does not keep its target alive. */
  readonly kind: '$ref' | 'mapping' | 'security' | 'operationRef' | 'operationId' | 'tag';
  /** A URI reference, bare names of components included; the plain name for `operationId` and `tag`. */
  readonly target: string;
}

const COMPONENT_NAME = /^[^#/]+$/;
const FILE_NAME = /\.(json|ya?ml)$/i;

const componentPointer = (section: string, name: string): string =>
  pointerTo(['components', section, name]).replaceAll('%', '%25');

/** A mapping holds a pointer or a schema's bare name. */
export const mappingTarget = (text: string): string =>
  COMPONENT_NAME.test(text) && !FILE_NAME.test(text) ? componentPointer('schemas', text) : text;

const schemeTarget = (name: string): string => (name.includes('#') ? name : componentPointer('securitySchemes', name));

/** The references that the object itself makes, without those of its children. */
export function referencesOf(node: Dict, type: NodeType): Reference[] {
  const found: Reference[] = [];
  const add = (kind: Reference['kind'], text: Value | undefined, toTarget?: (text: string) => string): void => {
    if (typeof text === 'string') found.push({ kind, target: toTarget ? toTarget(text) : text });
  };
  add('$ref', node.$ref);
  switch (type) {
    case 'Schema':
      add('$ref', node.$dynamicRef);
      break;
    case 'Discriminator':
      for (const text of [...Object.values(asDict(node.mapping)), node.defaultMapping])
        add('mapping', text, mappingTarget);
      break;
    case 'SecurityRequirement':
      for (const name of keysOf(node)) add('security', name, schemeTarget);
      break;
    case 'Link':
      add('operationId', node.operationId);
      add('operationRef', node.operationRef);
      break;
    case 'Operation':
      for (const tag of textsIn(node.tags)) add('tag', tag);
      break;
  }
  // PHP may write `security` as one requirement instead of a list of them.
  if ((type === 'Document' || type === 'Operation') && isDict(node.security)) {
    for (const name of keysOf(node.security))
      if (!isDict(child(node.security, name))) add('security', name, schemeTarget);
  }
  return found;
}

/** The strings in a list, also one that PHP wrote as an object, or a lone string. */
export function textsIn(value: Value | undefined): string[] {
  const items = isDict(value) ? Object.values(value) : typeof value === 'string' ? [value] : asList(value);
  return items.filter((item) => typeof item === 'string');
}

export function eachReference(
  root: Value | undefined,
  rootType: NodeType,
  visit: (reference: Reference, path: Path) => void,
): void {
  walk(root, rootType, (node, type, path) => {
    for (const reference of referencesOf(node, type)) visit(reference, path);
  });
}
