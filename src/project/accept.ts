// `check --accept` records today's breaking changes in the config or its `accepted` file, and removes the spent entries.

import { editEntries } from '../config/edit-entries.js';
import { type Accepted, entriesIn } from '../config/policy.js';
import { asOasError, OasError } from '../error.js';
import type { Repository } from '../io/git.js';
import { type FileText, writeFiles } from '../io/write-files.js';
import type { Item } from '../report/report.js';
import { count, shellWord } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import type { Dict, Value } from '../value/value.js';
import { spentAt } from './at-revision.js';
import type { Baseline, Project } from './baseline.js';
import { type Comparison, isBreaking } from './comparison.js';

/** A breaking change in one output. */
interface Acceptable {
  readonly item: Item;
  readonly comparison: Comparison;
}

/** An entry counts for each of its operations in each of its outputs, so none of those pairs may be unharmed today. */
const canShareEntry = (a: Acceptable, b: Acceptable): boolean =>
  [[a, b] as const, [b, a] as const].every(
    ([own, other]) =>
      (own.item.operations.length === 0) === (other.item.operations.length === 0) &&
      other.item.operations.every(
        (label) => own.item.operations.includes(label) || !own.comparison.operations().has(label),
      ),
  );

function byEntry(alike: readonly Acceptable[]): Acceptable[][] {
  const groups: Acceptable[][] = [];
  for (const finding of alike) {
    const group = groups.find((members) => members.every((member) => canShareEntry(member, finding)));
    if (group) group.push(finding);
    else groups.push([finding]);
  }
  return groups;
}

function oneOrMore(texts: readonly string[]): Value {
  const distinct = [...new Set(texts)];
  return distinct.length === 1 ? (distinct[0] as string) : distinct;
}

function entryFor(findings: readonly Acceptable[], { spent }: Baseline, reason: string): Dict {
  const { id, message, fingerprint } = (findings[0] as Acceptable).item;
  const facts = (findings[0] as Acceptable).item.facts?.() ?? [];
  const operations = findings.flatMap(({ item }) => item.operations).sort();
  const occurrence = spent.nextOccurrence(fingerprint);
  return {
    id,
    change: message,
    ...(reason && { reason }),
    output: oneOrMore(findings.map(({ comparison }) => comparison.output)),
    ...(operations.length > 0 && { operation: oneOrMore(operations) }),
    fingerprint,
    ...(facts.length > 0 && { facts }),
    ...(occurrence > 1 && { occurrence }),
  };
}

/** Tells the spent entries, apart from those of this branch's own commits, which its pull request still needs. */
async function removableEntries(
  { spent }: Baseline,
  project: Project,
  repository: Repository,
): Promise<(entry: Accepted) => boolean> {
  const entries = project.config.policy().accepted;
  const fork = entries.some((entry) => spent.has(entry)) ? await repository.forkPoint() : undefined;
  const merged =
    fork === undefined ? spent : await spentAt(repository, fork, project.config, project).catch(asOasError);
  return (entry) => !(merged instanceof OasError) && spent.has(entry) && merged.has(entry);
}

const entryCount = (amount: number, kind = ''): string => `${amount} ${kind}${amount === 1 ? 'entry' : 'entries'}`;

export interface Acceptance {
  /** What was done, and what was not. */
  readonly notes: readonly string[];
  readonly hasEdited: boolean;
}

/** The reason is for the new entries. Without any, it is for those that accept today's changes and have none yet. */
export async function accept(
  comparisons: readonly Comparison[],
  baseline: Baseline,
  project: Project,
  repository: Repository,
  givenReason = '',
): Promise<Acceptance> {
  const reason = givenReason.trim();
  const findings = comparisons.flatMap((comparison) =>
    comparison.items.filter(isBreaking).map((item) => ({ item, comparison })),
  );
  const changes = [...groupBy(findings, ({ item }) => item.fingerprint).values()];
  const entries = changes.flatMap(byEntry).map((group) => entryFor(group, baseline, reason));
  const isRemovable = await removableEntries(baseline, project, repository);
  const accepted = new Set(comparisons.flatMap(({ items }) => items).map(({ fingerprint }) => fingerprint));
  const wantsReason = (entry: Accepted): boolean =>
    reason !== '' && entries.length === 0 && accepted.has(entry.fingerprint ?? '') && !baseline.spent.has(entry);

  const lists = project.config.entryLists();
  const texts: FileText[] = [];
  const notes: string[] = [];
  let hasRecorded = false;
  for (const list of lists) {
    const { name } = list.source;
    const indexesOf = (test: (entry: Accepted) => boolean): number[] =>
      entriesIn(list).flatMap((entry, index) => (test(entry) ? [index] : []));
    const added = list === lists.at(-1) ? entries : [];
    const removed = indexesOf(isRemovable);
    const explained = indexesOf((entry) => wantsReason(entry) && !entry.reason);
    const kept = indexesOf((entry) => wantsReason(entry) && (entry.reason ?? reason) !== reason);
    const reasons = new Map(explained.map((index) => [index, reason]));
    if (added.length + removed.length + explained.length > 0)
      texts.push({ file: list.file, text: await editEntries(list, removed, added, reasons) });
    hasRecorded ||= added.length + explained.length > 0;

    const staging = `Stage it: git add -- ${shellWord(name)}`;
    const recorded = `${count(changes.length, 'breaking change')}${reason ? '' : ' without a reason'}`;
    if (added.length > 0) notes.push(`recorded ${recorded} under "${list.key}" in ${name}. ${staging}`);
    if (explained.length > 0) notes.push(`added the reason to ${entryCount(explained.length)} in ${name}. ${staging}`);
    if (kept.length > 0)
      notes.push(`kept the earlier reason of ${entryCount(kept.length)}. To change it, edit ${name}.`);
    if (removed.length > 0)
      notes.push(
        `removed ${entryCount(removed.length, 'spent ')} from ${name}, which ${baseline.revision} already holds.`,
      );
  }
  if (!hasRecorded)
    notes.unshift(
      `recorded nothing${reason && ', not even the reason'}: no breaking change since ${baseline.revision} is left to accept.`,
    );
  writeFiles(texts);
  return { notes, hasEdited: texts.length > 0 };
}
