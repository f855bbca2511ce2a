import { renameKeys, set } from '../../value/edit.js';
import { asDict, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { pathOf, referenceTo } from '../references/resolve.js';

/** Renames paths where they stand, and every pointer into them. */
export function renamePaths(document: Document, renames: ReadonlyMap<string, string>): Document {
  if (renames.size === 0) return document;
  const repointed = (text: Value | undefined): Value | undefined => {
    const [top, path = '', ...inside] =
      (typeof text === 'string' && text.includes('#/paths/') && pathOf(document, text)) || [];
    const renamed = top === 'paths' ? renames.get(path) : undefined;
    return renamed === undefined ? text : referenceTo(['paths', renamed, ...inside]);
  };
  const edited = document.rewrite((node, type) =>
    set(type === 'Link' ? set(node, 'operationRef', repointed(node.operationRef)) : node, '$ref', repointed(node.$ref)),
  );
  return edited.set(
    'paths',
    renameKeys(asDict(edited.root.paths), (path) => renames.get(path) ?? path),
  );
}
