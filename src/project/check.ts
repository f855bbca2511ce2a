import { DiskFiles, type Files } from '../io/files.js';
import { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { lazy } from '../value/memo.js';
import type { Judgement } from './check-files.js';
import { type CheckOptions, checkUsage } from './check-options.js';
import type { ProjectCheck } from './check-result.js';
import { unlessPassedBefore } from './last-pass.js';

export type { CheckOptions, ProjectCheck };

/** Builds the outputs in memory, and judges the stored ones. Only `accept` changes a file of the project. */
export async function checkProject(
  options: CheckOptions,
  host: Host,
  { listsLesser = false } = {},
): Promise<ProjectCheck> {
  checkUsage(options);
  const repository = lazy(() => Repository.around(host.cwd, host.env));
  const files = options.staged ? (await repository()).staged() : new DiskFiles(host.cwd);
  async function judge(read: Files): Promise<Judgement> {
    // A pass that is repeated needs none of the code that builds.
    const { checkFiles } = await import('./check-files.js');
    return files.during(host, () => checkFiles(options, { files: read, repository, host, listsLesser }));
  }
  // The summary names the merge base, which is no file.
  if (!options.staged || options.mergeBase) return (await judge(files)).result;
  return unlessPassedBefore(options, { files, repository: await repository(), host }, judge);
}
