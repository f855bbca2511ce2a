import type { NodeType } from '../../openapi/grammar/node-types.js';
import { withEntries } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { type Dict, entriesOf } from '../../value/value.js';

export interface Site {
  readonly type: NodeType;
  readonly path: Path;
  /** The 1 of 3.1. */
  readonly minor: number;
  /** Says why a fault is left as it is. */
  leave(reason: string): void;
}

/** Mends one kind of fault in one object, and returns the same object if it has none. */
export type Rule = (node: Dict, site: Site) => Dict;

export type DocumentRule = (document: Dict, warn: (message: string) => void) => { document: Dict; faults: number };

/** Keeps a key's information where it stands, under a name that OpenAPI allows. */
export function movedUnderX(node: Dict, key: string, site: Site): Dict {
  if (!Object.hasOwn(node, `x-${key}`)) {
    return withEntries(
      node,
      entriesOf(node).map(([name, value]) => [name === key ? `x-${key}` : name, value]),
    );
  }
  site.leave(`"${key}" does not belong here, and x-${key} is taken`);
  return node;
}
