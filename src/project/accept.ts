// `check --accept` records today's breaking changes in the config, and removes the spent entries.

import { editIgnore } from '../config/edit-ignore.js';
import { asOasError, OasError } from '../error.js';
import type { Repository } from '../io/git.js';
import { writeFiles } from '../io/write-files.js';
import type { Item } from '../report/report.js';
import { count } from '../text/wording.js';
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

function entryFor(findings: readonly Acceptable[], { spent }: Baseline): Dict {
  const { id, message, fingerprint } = (findings[0] as Acceptable).item;
  const operations = findings.flatMap(({ item }) => item.operations).sort();
  const occurrence = spent.nextOccurrence(fingerprint);
  return {
    id,
    change: message,
    output: oneOrMore(findings.map(({ comparison }) => comparison.output)),
    ...(operations.length > 0 && { operation: oneOrMore(operations) }),
    fingerprint,
    ...(occurrence > 1 && { occurrence }),
  };
}

/** The indexes of the spent entries, apart from those of this branch's own commits, which its pull request still needs. */
async function removableEntries({ spent }: Baseline, project: Project, repository: Repository): Promise<number[]> {
  const entries = project.config.policy().accepted;
  const fork = entries.some((entry) => spent.has(entry)) ? await repository.forkPoint() : undefined;
  const merged =
    fork === undefined ? spent : await spentAt(repository, fork, project.config, project).catch(asOasError);
  if (merged instanceof OasError) return [];
  return entries.flatMap((entry, index) => (spent.has(entry) && merged.has(entry) ? [index] : []));
}

/** Returns a note for each thing that it did. Without any, the config is untouched. */
export async function accept(
  comparisons: readonly Comparison[],
  baseline: Baseline,
  project: Project,
  repository: Repository,
): Promise<string[]> {
  const findings = comparisons.flatMap((comparison) =>
    comparison.items.filter(isBreaking).map((item) => ({ item, comparison })),
  );
  const changes = [...groupBy(findings, ({ item }) => item.fingerprint).values()];
  const added = changes.flatMap(byEntry).map((group) => entryFor(group, baseline));
  const removed = await removableEntries(baseline, project, repository);
  if (added.length + removed.length === 0) return [];

  const { file, source } = project.config;
  writeFiles([{ file, text: await editIgnore(source, removed, added) }]);
  const spent = `${removed.length} spent ${removed.length === 1 ? 'entry' : 'entries'}`;
  return [
    ...(added.length > 0
      ? [`recorded ${count(changes.length, 'breaking change')} under "ignore" in ${source.name}.`]
      : []),
    ...(removed.length > 0 ? [`removed ${spent} from ${source.name}, which ${baseline.revision} already holds.`] : []),
  ];
}
