import type { Section } from '../report/report.js';

export interface ProjectCheck {
  /** At least one for each output. */
  readonly sections: readonly Section[];
  /** What to say in place of their titles, if none is a failure. */
  readonly summary: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
