import { normalize } from 'node:path';
import type { Accepted, Policy } from '../config/config.js';
import type { DetailedChange, Impact } from '../diff/change.js';
import { someOf } from '../text/wording.js';

export type JudgedChange = DetailedChange & { readonly isAccepted?: boolean };

/** Applies the config's `levels` and `ignore` to changes, and remembers which entries it has used. */
export class Judge {
  private readonly used = new Set<Accepted>();

  constructor(private readonly policy: Policy = { accepted: [], levels: new Map() }) {}

  private impactsOf(change: DetailedChange): Impact[] {
    const impacts = [change, ...change.milder];
    const level = this.policy.levels.get(change.id);
    // What no operation uses, such as a change to an unused schema, stays info.
    const isOnTheWire =
      change.level !== 'info' || change.operations.length > 0 || /^(component|tag|detail)-/.test(change.id);
    return level && isOnTheWire
      ? [{ level, operations: [...new Set(impacts.flatMap(({ operations }) => operations))].sort() }]
      : impacts;
  }

  /** A change stays for the operations that no entry names. One that is accepted for all of them is listed as info. */
  judge(change: DetailedChange, output?: string): JudgedChange {
    const entries = this.policy.accepted.filter(
      (entry) =>
        entry.id === change.id &&
        (entry.fingerprint ?? change.fingerprint) === change.fingerprint &&
        (output === undefined || normalize(entry.output ?? output) === normalize(output)),
    );
    const accepts = (operation: string | undefined): boolean => {
      const matching = entries.filter(({ operations }) => !operations || operations.includes(operation ?? ''));
      for (const entry of matching) this.used.add(entry);
      return matching.length > 0;
    };
    const impacts = this.impactsOf(change);
    const worst = impacts[0] as Impact;
    if (worst.level === 'info') return { ...change, level: worst.level, operations: worst.operations };
    for (const { level, operations } of impacts.filter((impact) => impact.level !== 'info')) {
      const remaining = operations.filter((operation) => !accepts(operation));
      if (remaining.length > 0 || (operations.length === 0 && !accepts(undefined)))
        return { ...change, level, operations: remaining };
    }
    return {
      ...change,
      level: 'info',
      operations: worst.operations,
      message: `${change.message} (accepted)`,
      isAccepted: true,
    };
  }

  /** A note for each entry of `ignore` that has accepted nothing so far. */
  unusedEntries(): string[] {
    return this.policy.accepted
      .filter((entry) => !this.used.has(entry))
      .map(
        ({ place, id, operations }) =>
          `${place}: the ignore entry ${id}${operations ? ` for ${someOf(operations)}` : ''} matches no change here.`,
      );
  }
}
