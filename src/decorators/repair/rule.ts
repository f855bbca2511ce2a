import type { Document } from '../../openapi/document.js';
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { keysAllowedIn } from '../../openapi/grammar/versions.js';
import { isNearMiss } from '../../text/spelling.js';
import { mapDict, renameKey } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import type { Dict, Value } from '../../value/value.js';
import type { Doubt } from './doubts.js';

export interface RepairSite {
  /** As it was before this pass. */
  readonly document: Document;
  readonly type: NodeType;
  readonly path: Path;
  /** The 1 of 3.1. */
  readonly minor: number;
  /** Says why an error is left as it is. */
  leave(reason: string): void;
  /** Says what a fix has assumed, or that a key holds operations. */
  doubt(kind: Doubt['kind'], text: string, key?: string): void;
}

export interface RepairLog {
  /** Says that an error is left as it is, and why. */
  warn(message: string): void;
  doubt(doubt: Doubt): void;
}

/** Fixes one kind of error in one object, and returns the same object if it has none. */
export type RepairRule = (node: Dict, site: RepairSite) => Dict;

export type DocumentRule = (document: Document, log: RepairLog) => { document: Document; fixed: number };

/** In their proper place, these say where a client calls, what it sends or what it gets. */
const CONTRACT_KEYS = [
  'host basePath schemes servers security securityDefinitions securitySchemes scheme flows openIdConnectUrl',
  'parameters requestBody responses headers content schema properties items required enum collectionFormat',
].flatMap((keys) => keys.split(' '));

/** Keeps a key's information where it stands, under a name that OpenAPI allows. */
export function movedUnderX(node: Dict, key: string, site: RepairSite): Dict {
  if (Object.hasOwn(node, `x-${key}`)) {
    site.leave(`"${key}" does not belong here, and x-${key} is taken`);
    return node;
  }
  // A path item's `ref` is mostly a label.
  const meant = keysAllowedIn(site.type).find((allowed) => allowed !== '$ref' && isNearMiss(key, allowed));
  const moved = `is now x-${key}, which clients ignore`;
  if (meant) site.doubt('guess', `"${key}" may be meant as "${meant}", but ${moved}`, key);
  else if (CONTRACT_KEYS.includes(key)) site.doubt('guess', `"${key}" does not belong here, and ${moved}`, key);
  return renameKey(node, key, `x-${key}`);
}

/** A rule that replaces single values. */
export const valueRule =
  (fix: (value: Value, key: string, site: RepairSite) => Value | undefined): RepairRule =>
  (node, site) =>
    mapDict(node, (value, key) => fix(value, key, site));
