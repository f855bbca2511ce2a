import { buildsFile } from '../config/each-pattern.js';
import type { Accepted, Policy } from '../config/policy.js';
import type { DetailedChange, Impact } from '../diff/change.js';
import { aspectIn, type Level } from '../diff/classify.js';
import { isDue } from '../diff/deprecation.js';
import { someOf } from '../text/wording.js';
import { isForOperation, isForOutput, SpentEntries } from './entries.js';

export interface JudgedChange extends DetailedChange {
  readonly isAccepted?: boolean;
  /** Why it was accepted, if its entries say. */
  readonly reason?: string;
  /** What it means to a client, which is the same whether or not the team has accepted it. */
  readonly severity: Level;
}

const NO_POLICY: Policy = { accepted: [], levels: new Map(), outputLevels: new Map(), allowDeprecatedRemoval: false };

/** Whether it adds something optional, which only `levels` can make a failure. */
const isAddition = ({ level, releaseNote }: DetailedChange): boolean =>
  releaseNote?.heading === 'Added' && level === 'info';

/** An entry without an id lets a route break. It does not let one past a guard on what is published. */
const isForChange = ({ id, fingerprint }: Accepted, change: DetailedChange): boolean =>
  (id === undefined ? !isAddition(change) : id === change.id) &&
  (fingerprint ?? change.fingerprint) === change.fingerprint;

/** Whether the entry reads as if it were for one change, and is for all of a kind. */
const seemsNarrow = ({ change, fingerprint, operations, paths }: Accepted): boolean =>
  change !== undefined && !fingerprint && !operations && !paths;

/** The entries for the shares of a change, if each share has one. */
const ifAllFound = (entriesByShare: readonly (readonly Accepted[])[]): Accepted[] =>
  entriesByShare.every(({ length }) => length > 0) ? entriesByShare.flat() : [];

/** Applies the config's policy to changes, and remembers which accepted entries it has used. */
export class Judge {
  private readonly used = new Set<Accepted>();
  /** For an entry that only seems narrow, a change that it has accepted and does not describe. */
  private readonly undescribed = new Map<Accepted, string>();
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

  private configuredLevel(change: DetailedChange, output: string | undefined): Level | undefined {
    const { id } = change;
    const own = output === undefined ? undefined : this.levelsOf(output);
    // A property that arrives as required has another id, and must not get past a guard on additions for that.
    const ids = isAddition(change) ? [id, `${aspectIn(id)}-added`] : [id];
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

  /** The entries that accept a change for one operation, or for none if it has none. */
  private accepting(change: DetailedChange, output: string | undefined, operation: string | undefined): Accepted[] {
    const entries = this.policy.accepted.filter(
      (entry) =>
        isForOutput(entry, output) && isForOperation(entry, operation) && !this.spent.covers(entry, output, operation),
    );
    const matching = entries.filter((entry) => isForChange(entry, change));
    for (const entry of matching.filter(seemsNarrow))
      if (entry.change !== change.message) this.undescribed.set(entry, change.message);
    // An entry may also know a change by the sentences that its parts once had. Then each part needs one.
    const fingerprinted = entries.filter(({ fingerprint }) => fingerprint !== undefined);
    const parts = fingerprinted.length > 0 ? (change.formerParts?.() ?? []) : [];
    const entriesByPart = parts
      .filter(({ operations }) => operation === undefined || operations.includes(operation))
      .map((part) => fingerprinted.filter(({ fingerprint }) => fingerprint === part.fingerprint));
    // Several accepted commits may add up to one change. Then each of its old and new values needs an entry.
    const facts = fingerprinted.length > 0 ? (change.facts?.() ?? []) : [];
    const byFacts = ifAllFound(facts.map((fact) => fingerprinted.filter((entry) => entry.facts.includes(fact))));
    for (const entry of [...matching, ...entriesByPart.flat(), ...byFacts]) this.used.add(entry);
    return [...matching, ...ifAllFound(entriesByPart), ...byFacts];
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

    const reasons = new Set<string>();
    const accepts = (operation: string | undefined): boolean => {
      const entries = this.accepting(change, output, operation);
      for (const { reason } of entries) if (reason) reasons.add(reason);
      return entries.length > 0;
    };
    for (const { level, operations } of impacts.filter((impact) => impact.level !== 'info')) {
      const remaining = operations.filter((operation) => !accepts(operation));
      const isAccepted = operations.length > 0 ? remaining.length === 0 : accepts(undefined);
      if (isAccepted) continue;
      const judged = { ...change, level, operations: remaining, severity };
      this.unaccepted.push({ change: judged, output });
      return judged;
    }
    return { ...asInfo, message: `${change.message} (accepted)`, isAccepted: true, reason: [...reasons].join('; ') };
  }

  /** A change that the entry would accept, were it not for its fingerprint. */
  private nearMissOf(entry: Accepted): DetailedChange | undefined {
    return this.unaccepted.find(
      ({ change, output }) =>
        entry.fingerprint !== undefined &&
        aspectIn(entry.id ?? '') === aspectIn(change.id) &&
        isForOutput(entry, output) &&
        [...change.operations, undefined].some((operation) => isForOperation(entry, operation)),
    )?.change;
  }

  /** A note for each entry that has accepted more than its `change` says. */
  wideEntries(): string[] {
    return Array.from(
      this.undescribed,
      ([{ place, id }, message]) =>
        `${place}: the entry accepts every ${id}, such as "${message}". Its "change" is only a text, so narrow it with "operation".`,
    );
  }

  /** A note for each entry that has accepted nothing so far, and is not spent. One for paths waits for later changes. */
  unusedEntries(isExpected: (entry: Accepted) => boolean = () => true): string[] {
    return this.policy.accepted
      .filter((entry) => !entry.paths && !this.used.has(entry) && !this.spent.has(entry) && isExpected(entry))
      .map((entry) => {
        const { place, id, operations } = entry;
        const note = `${place}: the ignore entry ${id}${operations ? ` for ${someOf(operations)}` : ''} matches no change here.`;
        if (operations?.some((operation) => operation.includes('*'))) return `${note} A glob goes under "path".`;
        const nearMiss = this.nearMissOf(entry);
        return nearMiss
          ? `${note} If "${nearMiss.message}" is intended, delete the entry and accept again, with check --accept.`
          : note;
      });
  }
}
