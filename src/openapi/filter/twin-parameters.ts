import { originOf } from '../../value/edit.js';
import { type Path, valueAt } from '../../value/pointer.js';
import { asDict, child, type Dict, textOf, type Value } from '../../value/value.js';
import { typeAt } from '../grammar/node-types.js';
import { type Placed, placedAt, placedMembers } from '../schemas/parts.js';

const filterNameOf = (parameter: Value | undefined): string | undefined =>
  child(parameter, 'in') === 'query' ? textOf(child(parameter, 'name')).replace(/\[\]$/, '') : undefined;

/** API Platform lists one filter as both `x` and `x[]`, so a mark on one of them is a mark on both. */
export class TwinParameters {
  /** The names of the rejected filters, by the origin of their operation or path item. */
  private readonly rejected = new Map<Value, Set<string | undefined>>();

  constructor(private readonly markKeys: readonly string[]) {}

  /** Takes note of a rejected object, if it is a query parameter or the schema of one. */
  add(document: Dict, marked: Path): void {
    const path = marked.at(-1) === 'schema' ? marked.slice(0, -1) : marked;
    const name = typeAt(path) === 'Parameter' ? filterNameOf(valueAt(document, path)) : undefined;
    if (name === undefined || path[1] === 'parameters') return;
    const holder = originOf(asDict(valueAt(document, path.slice(0, -2))));
    this.rejected.set(holder, (this.rejected.get(holder) ?? new Set()).add(name));
  }

  /** The twins in an operation or a path item, apart from those with a mark of their own. */
  in(holder: Placed<Dict>): Path[] {
    const names = this.rejected.get(originOf(holder.value));
    if (!names) return [];
    const hasMark = (node: Value | undefined): boolean => this.markKeys.some((key) => child(node, key) !== undefined);
    return placedMembers(placedAt(holder, 'parameters'))
      .filter(({ value }) => names.has(filterNameOf(value)) && !hasMark(value) && !hasMark(child(value, 'schema')))
      .map(({ path }) => path);
  }
}
