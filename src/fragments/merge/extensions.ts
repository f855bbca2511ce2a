// Null is a value of an `x-` key, so only a glob removes one.

import type { NodeType } from '../../openapi/grammar/node-types.js';
import { rewrite } from '../../openapi/grammar/walk.js';
import { matchesGlob } from '../../text/glob.js';
import { mapDict } from '../../value/edit.js';
import { type Dict, keysOf } from '../../value/value.js';

/** In these, a key that starts with `x-` is the user's data, or the name of a security scheme. */
const hasExtensions = (type: NodeType): boolean => type !== 'Extension' && type !== 'SecurityRequirement';

const isExtensionGlob = (key: string): boolean => key.startsWith('x-') && key.includes('*');

export const extensionGlobsIn = (fragment: Dict, type: NodeType): string[] =>
  hasExtensions(type) ? keysOf(fragment).filter((key) => isExtensionGlob(key) && fragment[key] === null) : [];

/** Removes the keys from the object and from all that stands in it. */
export const withoutExtensions = (root: Dict, rootType: NodeType, glob: string): Dict =>
  rewrite(root, rootType, (node, type) =>
    hasExtensions(type) ? mapDict(node, (value, key) => (matchesGlob(glob, key) ? undefined : value)) : node,
  );
