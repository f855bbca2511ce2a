import { isMachineMade } from '../../api-platform/authorship.js';
import type { Document } from '../../openapi/document.js';
import { walkOperations } from '../../openapi/grammar/walk.js';
import { labelOf, type Operation, operationsOf } from '../../openapi/operations/operations.js';
import type { Renaming } from '../../openapi/operations/rename-operations.js';
import { freeName } from '../../text/wording.js';
import { without } from '../../value/edit.js';
import { groupBy } from '../../value/group-by.js';
import { textOf } from '../../value/value.js';

interface RenamePlan {
  readonly renamings: readonly Renaming[];
  /** A sentence for each name that several operations would have. */
  readonly collisions: readonly string[];
  /** Values for `--map` that end them. */
  readonly pins: readonly string[];
}

const idOf = ({ node }: Operation): string => textOf(node.operationId);

export function callbackIdsIn(document: Document): Set<string> {
  const own = new Set(operationsOf(document).map(({ node }) => node));
  const ids = new Set<string>();
  walkOperations(without(document.root, 'components'), (node) => own.has(node) || ids.add(textOf(node.operationId)));
  return ids;
}

/** `pinned` is keyed by the old id, or by a label such as `GET /books`. */
export async function planRenames(
  document: Document,
  pinned: ReadonlyMap<string, string>,
  isWanted: (operation: Operation, isMachineMade: boolean) => boolean,
): Promise<RenamePlan> {
  const { nameOf } = await import('./names.js');
  const operations = operationsOf(document);
  const pinOf = (operation: Operation): string | undefined =>
    pinned.get(labelOf(operation)) ?? pinned.get(idOf(operation));
  const pinnedNames = new Set(pinned.values());
  const named = operations.map((operation) => {
    const isDerived = isWanted(operation, isMachineMade(operation)) && !pinnedNames.has(idOf(operation));
    return { operation, name: pinOf(operation) ?? (isDerived ? nameOf(operation) : idOf(operation)) };
  });
  const isRenamed = ({ operation, name }: Renaming): boolean => name !== idOf(operation);

  const inCallbacks = callbackIdsIn(document);
  const claimants = groupBy(named, ({ name }) => name);
  const sharers = groupBy(operations, idOf);
  const taken = new Set([...claimants.keys(), ...inCallbacks]);
  const collisions: string[] = [];
  const pins: string[] = [];
  const shortestKeyOf = (operation: Operation): string => {
    const id = idOf(operation);
    return id !== '' && sharers.get(id)?.length === 1 ? id : labelOf(operation);
  };
  for (const [name, rivals] of claimants) {
    const labels = [
      ...rivals.map(({ operation }) => labelOf(operation)),
      ...(inCallbacks.has(name) ? ['a callback'] : []),
    ];
    const renamed = rivals.filter(isRenamed);
    if (renamed.length === 0 || labels.length === 1) continue;
    collisions.push(`${name} would be the name of ${labels.join(' and ')}.`);
    // If nothing has the name yet, the first may keep it.
    const isNameFree = renamed.length === labels.length;
    for (const { operation } of renamed.slice(isNameFree ? 1 : 0)) {
      const version = /\/(v\d+)\//.exec(operation.path)?.[1] ?? '';
      const free = freeName(name + version.toUpperCase(), '', (other) => taken.has(other));
      taken.add(free);
      pins.push(`${shortestKeyOf(operation)}=${free}`);
    }
  }
  return { renamings: named.filter(isRenamed), collisions, pins };
}
