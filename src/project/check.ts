import { DiskFiles, type Files } from '../io/files.js';
import { Repository } from '../io/git.js';
import type { StagedFiles } from '../io/git-files.js';
import type { Host } from '../io/host.js';
import { shellWord } from '../text/wording.js';
import { lazy } from '../value/memo.js';
import type { Judgement } from './check-files.js';
import { type CheckOptions, checkUsage } from './check-options.js';
import type { ProjectCheck } from './check-result.js';
import { unlessPassedBefore } from './last-pass.js';

export type { CheckOptions, ProjectCheck };

/** What is missing may be on the disk already, such as an accepted entry or an approval. */
async function withUnstaged(result: ProjectCheck, files: StagedFiles): Promise<ProjectCheck> {
  const unstaged = result.sections.some(({ isFailure }) => isFailure) ? await files.unstaged() : [];
  if (unstaged.length === 0) return result;
  const names = unstaged.map((file) => shellWord(files.nameOf(file))).join(' ');
  const note = `this check did not see what is on the disk but not staged. To include that, run: git add -- ${names}`;
  return { ...result, notes: [note, ...result.notes] };
}

/** Builds the outputs in memory, and judges the stored ones. Only `accept` changes a file of the project. */
export async function checkProject(
  options: CheckOptions,
  host: Host,
  { listsLesser = false } = {},
): Promise<ProjectCheck> {
  checkUsage(options);
  const repository = lazy(() => Repository.around(host.cwd, host.env));
  const staged = options.staged ? (await repository()).staged() : undefined;
  const files = staged ?? new DiskFiles(host.cwd);
  async function judge(read: Files): Promise<Judgement> {
    // A pass that is repeated needs none of the code that builds.
    const { checkFiles } = await import('./check-files.js');
    return files.during(host, () => checkFiles(options, { files: read, repository, host, listsLesser }));
  }
  if (!staged) return (await judge(files)).result;
  // The summary names the merge base, which is no file.
  const result = options.mergeBase
    ? (await judge(files)).result
    : await unlessPassedBefore(options, { files, repository: await repository(), host }, judge);
  return withUnstaged(result, staged);
}
