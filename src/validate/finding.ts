import type { Path } from '../source/pointer.js';

export interface Finding {
  readonly id: string;
  readonly path: Path;
  readonly message: string;
}
