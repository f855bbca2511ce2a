import type { Document } from '../../openapi/document.js';
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { mapDict, renameKey } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import type { Dict, Value } from '../../value/value.js';

export interface RepairSite {
  /** As it was before this pass. */
  readonly document: Document;
  readonly type: NodeType;
  readonly path: Path;
  /** The 1 of 3.1. */
  readonly minor: number;
  /** Says why an error is left as it is. */
  leave(reason: string): void;
}

/** Fixes one kind of error in one object, and returns the same object if it has none. */
export type RepairRule = (node: Dict, site: RepairSite) => Dict;

export type DocumentRule = (
  document: Document,
  warn: (message: string) => void,
) => { document: Document; fixed: number };

/** Keeps a key's information where it stands, under a name that OpenAPI allows. */
export function movedUnderX(node: Dict, key: string, site: RepairSite): Dict {
  if (!Object.hasOwn(node, `x-${key}`)) return renameKey(node, key, `x-${key}`);
  site.leave(`"${key}" does not belong here, and x-${key} is taken`);
  return node;
}

/** A rule that replaces single values. */
export const valueRule =
  (fix: (value: Value, key: string, site: RepairSite) => Value | undefined): RepairRule =>
  (node, site) =>
    mapDict(node, (value, key) => fix(value, key, site));
