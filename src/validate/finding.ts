import { typeAt } from '../openapi/grammar/node-types.js';
import type { Path } from '../value/pointer.js';

export interface Finding {
  readonly id: string;
  readonly path: Path;
  readonly message: string;
}

/** The same for findings that differ only in their place, and in names that the user chose. */
export function kindOf({ id, path, message }: Finding): string {
  if (id !== 'structure') return id;
  const parent = typeAt(path.slice(0, -1));
  const isKeyword = parent !== undefined && parent !== 'Paths' && parent !== 'Responses';
  return isKeyword ? message : message.replace(/^(item \d+ of )?"[^"]*"/, '');
}
