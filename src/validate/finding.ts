import type { Path } from '../value/pointer.js';

export interface Finding {
  readonly id: string;
  readonly path: Path;
  readonly message: string;
}
