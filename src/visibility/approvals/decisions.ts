// What people have decided about the parts of an API, for one audience.

import type { Part, PartUse } from '../../api-platform/parts.js';
import { groupBy } from '../../value/group-by.js';

export type Verdict = 'approved' | 'declined';

/** The verdicts on the parts of one name. An operation and a query parameter have no use. */
export type Verdicts = Map<PartUse | undefined, Verdict>;

export const DIRECTIONS = ['requests', 'responses'] as const;

const isDirection = (use: PartUse | undefined): boolean => DIRECTIONS.some((direction) => direction === use);

export class Decisions {
  readonly byName = new Map<string, Verdicts>();

  /** A verdict on a field that names no direction holds for both. */
  on({ name, use }: Pick<Part, 'name' | 'use'>): Verdict | undefined {
    const verdicts = this.byName.get(name);
    return verdicts?.get(use) ?? (isDirection(use) ? verdicts?.get(undefined) : undefined);
  }

  /** A no to a field that travels in only one direction holds for the other too, so that nobody is asked again. */
  record({ name, use }: Part, verdict: Verdict, travelsBothWays = false): void {
    const verdicts: Verdicts = this.byName.get(name) ?? new Map();
    this.byName.set(name, verdicts);
    if (!isDirection(use)) {
      verdicts.set(use, verdict);
      return;
    }
    const [own, other] = use === 'requests' ? DIRECTIONS : DIRECTIONS.toReversed();
    const otherVerdict = this.on({ name, use: other });
    verdicts.clear();
    if (verdict === 'declined' && (otherVerdict ? otherVerdict === verdict : !travelsBothWays))
      verdicts.set(undefined, verdict);
    else verdicts.set(own, verdict);
    if (otherVerdict && !verdicts.has(undefined)) verdicts.set(other, otherVerdict);
  }

  /** Forgets the verdicts on all other parts, and gives the names that have lost one. */
  keepOnly(parts: readonly Part[]): string[] {
    const existing = groupBy(parts, ({ name }) => name);
    const changed: string[] = [];
    for (const [name, verdicts] of this.byName) {
      const uses = existing.get(name)?.map(({ use }) => use) ?? [];
      const gone = [...verdicts.keys()].filter(
        (use) => !uses.includes(use) && !(use === undefined && uses.some(isDirection)),
      );
      for (const use of gone) verdicts.delete(use);
      if (verdicts.size === 0) this.byName.delete(name);
      if (gone.length > 0) changed.push(name);
    }
    return changed;
  }
}
