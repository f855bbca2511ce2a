import { buildsFile } from '../config/each-pattern.js';
import type { Accepted, Policy } from '../config/policy.js';
import type { DetailedChange, Impact } from '../diff/change.js';
import { aspectIn, type Level } from '../diff/classify.js';
import { isDue } from '../diff/deprecation.js';
import { someOf } from '../text/wording.js';
import { isForOperation, isForOutput, SpentEntries } from './entries.js';

export interface JudgedChange extends DetailedChange {
  readonly isAccepted?: boolean;
  /** What it means to a client, which is the same whether or not the team has accepted it. */
  readonly severity: Level;
}

const NO_POLICY: Policy = { accepted: [], levels: new Map(), outputLevels: new Map(), allowDeprecatedRemoval: false };

/** Applies the config's policy to changes, and remembers which entries of `ignore` it has used. */
export class Judge {
  private readonly used = new Set<Accepted>();
  private readonly unaccepted: { readonly change: DetailedChange; readonly output: string | undefined }[] = [];

  constructor(
    private readonly policy = NO_POLICY,
    private readonly now = new Date(),
    private readonly spent = new SpentEntries(),
  ) {}

  /** Those of the output with this very name, or else of the most specific one with `each`. */
  private levelsOf(output: string): ReadonlyMap<string, Level> | undefined {
    const { outputLevels } = this.policy;
    const patterns = [...outputLevels.keys()].filter((file) => buildsFile(file, output));
    const [longest = ''] = patterns.sort((a, b) => b.length - a.length);
    return outputLevels.get(output) ?? outputLevels.get(longest);
  }

  private configuredLevel({ id, level, releaseNote }: DetailedChange, output: string | undefined): Level | undefined {
    const own = output === undefined ? undefined : this.levelsOf(output);
    // A property that arrives as required has another id, and must not get past a guard on additions for that.
    const ids = releaseNote?.heading === 'Added' && level === 'info' ? [id, `${aspectIn(id)}-added`] : [id];
    return [own, this.policy.levels].flatMap((levels) => ids.flatMap((key) => levels?.get(key) ?? []))[0];
  }

  private impactsOf(change: DetailedChange, output: string | undefined): Impact[] {
    const impacts = [change, ...change.milder];
    const level = this.configuredLevel(change, output);
    // What no operation uses, such as a change to an unused schema, stays info.
    const isOnTheWire =
      change.level !== 'info' || change.operations.length > 0 || /^(component|tag|detail)-/.test(change.id);
    return level && isOnTheWire
      ? [{ level, operations: [...new Set(impacts.flatMap(({ operations }) => operations))].sort() }]
      : impacts;
  }

  /** Whether entries accept a change for one operation, or for none if it has none. */
  private accepts(change: DetailedChange, output: string | undefined, operation: string | undefined): boolean {
    const entries = this.policy.accepted.filter(
      (entry) =>
        isForOutput(entry, output) && isForOperation(entry, operation) && !this.spent.covers(entry, output, operation),
    );
    const matching = entries.filter(
      ({ id, fingerprint = change.fingerprint }) => id === change.id && fingerprint === change.fingerprint,
    );
    // An entry may also know a change by the sentences that its parts once had. Then each part needs one.
    const fingerprinted = entries.filter(({ fingerprint }) => fingerprint !== undefined);
    const parts = fingerprinted.length > 0 ? (change.formerParts?.() ?? []) : [];
    const entriesByPart = parts
      .filter(({ operations }) => operation === undefined || operations.includes(operation))
      .map((part) => fingerprinted.filter(({ fingerprint }) => fingerprint === part.fingerprint));
    for (const entry of [...matching, ...entriesByPart.flat()]) this.used.add(entry);
    return matching.length > 0 || (entriesByPart.length > 0 && entriesByPart.every(({ length }) => length > 0));
  }

  /** A change stays for the operations that no entry names. One that is accepted for all of them is listed as info. */
  judge(change: DetailedChange, output?: string): JudgedChange {
    const impacts = this.impactsOf(change, output);
    const worst = impacts[0] as Impact;
    // A team may want to review what is harmless, but that does not make it harmful.
    const severity = change.level === 'info' ? 'info' : worst.level;
    const asInfo = { ...change, level: 'info', operations: worst.operations, severity } as const;
    const mayGo = this.policy.allowDeprecatedRemoval && change.deprecation && isDue(change.deprecation, this.now);
    if (worst.level === 'info' || mayGo) return asInfo;

    for (const { level, operations } of impacts.filter((impact) => impact.level !== 'info')) {
      const remaining = operations.filter((operation) => !this.accepts(change, output, operation));
      const isAccepted = operations.length > 0 ? remaining.length === 0 : this.accepts(change, output, undefined);
      if (isAccepted) continue;
      const judged = { ...change, level, operations: remaining, severity };
      this.unaccepted.push({ change: judged, output });
      return judged;
    }
    return { ...asInfo, message: `${change.message} (accepted)`, isAccepted: true };
  }

  /** A change that the entry would accept, were it not for its fingerprint. */
  private nearMissOf(entry: Accepted): DetailedChange | undefined {
    return this.unaccepted.find(
      ({ change, output }) =>
        entry.fingerprint !== undefined &&
        aspectIn(entry.id) === aspectIn(change.id) &&
        isForOutput(entry, output) &&
        [...change.operations, undefined].some((operation) => isForOperation(entry, operation)),
    )?.change;
  }

  /** A note for each entry of `ignore` that has accepted nothing so far, and is not spent. */
  unusedEntries(isExpected: (entry: Accepted) => boolean = () => true): string[] {
    return this.policy.accepted
      .filter((entry) => !this.used.has(entry) && !this.spent.has(entry) && isExpected(entry))
      .map((entry) => {
        const { place, id, operations } = entry;
        const note = `${place}: the ignore entry ${id}${operations ? ` for ${someOf(operations)}` : ''} matches no change here.`;
        const nearMiss = this.nearMissOf(entry);
        return nearMiss
          ? `${note} If "${nearMiss.message}" is intended, delete the entry and accept again, with check --accept.`
          : note;
      });
  }
}
