// Every way in which one part of a document names another.
import { pointerTo } from '../../value/pointer.js';
import { asDict, child, type Dict, isDict, itemsOf, keysOf, type Value } from '../../value/value.js';
import type { NodeType } from './node-types.js';

export interface Reference {
  /** A `tag` need not be declared, and a link (`operationId`, `operationRef`) does not keep its target alive. */
  readonly kind: '$ref' | 'mapping' | 'security' | 'operationRef' | 'operationId' | 'tag' | 'discriminator';
  /** A URI reference, bare names of components included; the plain name for `operationId` and `tag`. A `discriminator` names its subtypes without writing them, so its target is empty. */
  readonly target: string;
  /** Of the object that makes the reference. */
  readonly type: NodeType;
}

export const isLink = ({ kind }: Reference): boolean => kind === 'operationId' || kind === 'operationRef';

/** Whether a reference needs its target, and so keeps it in the document. */
export const isUse = ({ kind }: Reference): boolean => kind === '$ref' || kind === 'mapping' || kind === 'security';

const COMPONENT_NAME = /^[^#/]+$/;
const FILE_NAME = /\.(json|ya?ml)$/i;

const componentPointer = (section: string, name: string): string =>
  pointerTo(['components', section, name]).replaceAll('%', '%25');

/** A mapping holds a pointer or a schema's bare name. */
export const mappingTarget = (text: string): string =>
  COMPONENT_NAME.test(text) && !FILE_NAME.test(text) ? componentPointer('schemas', text) : text;

export const schemeTarget = (name: string): string =>
  name.includes('#') ? name : componentPointer('securitySchemes', name);

function add(found: Reference[], type: NodeType, kind: Reference['kind'], target: Value | undefined): void {
  if (typeof target === 'string') found.push({ kind, target, type });
}

/** The references that the object itself makes, without those of its children. They are added to `found`. */
export function referencesOf(node: Dict, type: NodeType, found: Reference[] = []): Reference[] {
  add(found, type, '$ref', node.$ref);
  switch (type) {
    case 'Schema':
      add(found, type, '$ref', node.$dynamicRef);
      break;
    case 'Discriminator':
      add(found, type, 'discriminator', '');
      for (const text of [...Object.values(asDict(node.mapping)), node.defaultMapping])
        if (typeof text === 'string') add(found, type, 'mapping', mappingTarget(text));
      break;
    case 'SecurityRequirement':
      for (const name of keysOf(node)) add(found, type, 'security', schemeTarget(name));
      break;
    case 'Link':
      add(found, type, 'operationId', node.operationId);
      add(found, type, 'operationRef', node.operationRef);
      break;
    case 'Operation':
      for (const tag of textsIn(node.tags)) add(found, type, 'tag', tag);
      break;
  }
  // PHP may write `security` as one requirement instead of a list of them.
  if ((type === 'Document' || type === 'Operation') && isDict(node.security)) {
    for (const name of keysOf(node.security))
      if (!isDict(child(node.security, name))) add(found, type, 'security', schemeTarget(name));
  }
  return found;
}

/** The strings in a list, also one that PHP wrote as an object, or a lone string. */
export function textsIn(value: Value | undefined): string[] {
  if (typeof value === 'string') return [value];
  return itemsOf(value).filter((item) => typeof item === 'string');
}
