import { type Dict, itemsOf, type Value } from '../../value/value.js';
import { resolve } from '../references/resolve.js';

/** What makes a parameter unique: its location and its name, which for a header is case-blind. */
export function parameterId(parameter: Dict | undefined): string | undefined {
  if (typeof parameter?.name !== 'string') return undefined;
  return `${String(parameter.in)} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`;
}

export const parameterIdAt = (document: Dict, written: Value): string | undefined =>
  parameterId(resolve(document, written));

/** The parameters of an operation or a path item, as written. */
export const parametersOf = (owner: Dict): readonly Value[] => itemsOf(owner.parameters);
