import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { mergeEntries, withItems } from '../../value/edit.js';
import { PathSet } from '../../value/path-tree.js';
import { type Path, pointerTo } from '../../value/pointer.js';
import { asDict, equal, isDict, isList, type Value } from '../../value/value.js';
import type { Action } from './actions.js';

const kindOf = (value: Value | undefined): string =>
  isList(value) ? 'a list' : isDict(value) ? 'an object' : 'a plain value';

/** Objects merge, lists are joined and plain values are replaced. */
function merged(target: Value | undefined, update: Value, path: Path, action: Action): Value {
  if (target === undefined) return update;
  if (kindOf(target) !== kindOf(update)) {
    throw new OasError(
      `${action.name()} cannot merge ${kindOf(update)} into ${kindOf(target)} at ${pointerTo(path)}. Remove it first.`,
    );
  }
  if (isList(target)) return withItems(target, target.concat(update));
  if (!isDict(target)) return equal(target, update) ? target : update;
  return mergeEntries(target, asDict(update), (old, added, key) => merged(old, added, [...path, key], action));
}

function valueToMerge(document: Document, action: Action): Value | undefined {
  if (!action.copy) return action.update;
  const sources = action.copy(document.root);
  if (sources.length !== 1)
    throw new OasError(`${action.name()} must copy one node, but its copy selects ${sources.length}.`);
  return document.at(sources[0] as Path);
}

export function applyAction(document: Document, action: Action, targets: readonly Path[]): Document {
  if (action.remove) {
    if (targets.some(({ length }) => length === 0))
      throw new OasError(`${action.name()} would remove the whole document.`);
    return document.edit(new PathSet(targets), () => undefined);
  }
  const update = valueToMerge(document, action);
  if (update === undefined) return document;
  return document.edit(new PathSet(targets), (target, path) =>
    merged(target, isList(target) && !isList(update) ? [update] : update, path, action),
  );
}
