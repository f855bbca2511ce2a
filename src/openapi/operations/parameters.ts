import { set, withItems } from '../../value/edit.js';
import { asList, type Dict, itemsOf, type Value } from '../../value/value.js';
import type { Document } from '../document.js';
import { resolve } from '../references/resolve.js';

/** What makes a parameter unique: its location and its name, which for a header is case-blind. */
export function parameterId(parameter: Dict | undefined): string | undefined {
  if (typeof parameter?.name !== 'string') return undefined;
  return `${String(parameter.in)} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`;
}

export const parameterIdAt = (document: Document, written: Value): string | undefined =>
  parameterId(resolve(document, written));

/** The parameters of an operation or a path item, as written. */
export const parametersOf = (owner: Dict): readonly Value[] => itemsOf(owner.parameters);

/** An operation or a path item with other parameters. An emptied list goes. */
export function withParameters(owner: Dict, parameters: readonly Value[]): Dict {
  const old = parametersOf(owner);
  if (parameters.length === old.length && parameters.every((parameter, index) => parameter === old[index]))
    return owner;
  return set(owner, 'parameters', parameters.length > 0 ? withItems(asList(owner.parameters), parameters) : undefined);
}
