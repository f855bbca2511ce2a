// While a branch is being merged, a comparison with HEAD also sees what that branch broke on purpose. Its entries
// count then, also those that it has since removed as spent.

import { readOpenApi } from '../api-platform/read.js';
import type { Accepted } from '../config/policy.js';
import { asOasError, OasError } from '../error.js';
import type { Repository } from '../io/git.js';
import { labelOf, operationsOf } from '../openapi/operations/operations.js';
import { configAt, spentAt } from './at-revision.js';
import { baselineOf, type Project, pastAt } from './baseline.js';
import { isForOutput } from './entries.js';

/** The entries with a fingerprint that the merged branch has added since the two parted. */
async function entriesAddedBy(merged: string, project: Project, repository: Repository): Promise<Accepted[]> {
  const { config } = project;
  const files = config.entryLists().map(({ file }) => file);
  const known = await spentAt(repository, await repository.mergeBaseWith(merged), config, project);
  const entries: Accepted[] = [];
  for (const commit of await repository.commitsToMerge(merged, files)) {
    // A config that could not be read accepted nothing.
    const then = await configAt(repository, commit, config, project).catch(asOasError);
    if (then && !(then instanceof OasError)) entries.push(...then.formerEntries());
  }
  return entries.filter((entry) => entry.fingerprint !== undefined && !known.has(entry));
}

/** The other branch could not name the operations that only this one has, and that show the same change. */
async function withOwnOperations(
  entries: readonly Accepted[],
  merged: string,
  project: Project,
  repository: Repository,
): Promise<Accepted[]> {
  const { predecessors } = await baselineOf(await pastAt(merged, false, repository), project);
  const widened: Accepted[] = [];
  for (const [{ configured, document }, { content, description }] of predecessors) {
    const theirs = new Set(operationsOf((await readOpenApi(content, description)).document).map(labelOf));
    const operations = operationsOf(document)
      .map(labelOf)
      .filter((label) => !theirs.has(label));
    for (const entry of entries)
      if (isForOutput(entry, configured)) widened.push({ ...entry, outputs: [configured], operations });
  }
  return [...entries, ...widened];
}

/** None unless git is in the middle of a merge. If the other branch cannot be read, its breaks stay unaccepted. */
export async function mergedEntries(project: Project, repository: Repository): Promise<Accepted[]> {
  const merged = await repository.commitBeingMerged();
  if (merged === undefined) return [];
  const entries = await entriesAddedBy(merged, project, repository).catch(asOasError);
  if (entries instanceof OasError || entries.length === 0) return [];
  const all = await withOwnOperations(entries, merged, project, repository).catch(asOasError);
  return all instanceof OasError ? entries : all;
}
