import { isAbsolute, relative, resolve, sep } from 'node:path';
import { type Command, Option } from 'commander';
import { LEVELS_WORST_FIRST, type Level } from '../diff/classify.js';
import { asOasError, OasError } from '../error.js';
import { Repository } from '../io/git.js';
import { realPath } from '../io/write-files.js';
import { downTo, REPORT_FORMATS, type ReportFormat, render } from '../report/index.js';
import type { Section } from '../report/report.js';
import type { CommonFlags, Io, Session } from './session.js';

export interface ReportFlags extends CommonFlags {
  readonly report: ReportFormat;
  readonly level?: Level;
}

export const reportOption = (formats: readonly string[]): Option =>
  new Option('--report <format>', 'the format of the report').choices(formats).default('text');

export const withReportFlags = (command: Command): Command =>
  command
    .addOption(reportOption(REPORT_FORMATS))
    .addOption(new Option('--level <level>', 'hide the findings below this level').choices(LEVELS_WORST_FIRST));

/** A CI server finds a file by its path from the repository's root, whatever folder the job runs in. */
async function rootFor({ cwd, env }: Io): Promise<string> {
  const repository = await Repository.around(cwd, env).catch(asOasError);
  return repository instanceof OasError ? (env.GITHUB_WORKSPACE ?? env.CI_PROJECT_DIR ?? cwd) : repository.root;
}

/** Prints the report, and makes a failure exit code 1. */
export async function printReport(
  session: Session,
  sections: readonly Section[],
  { report, level = 'info' }: ReportFlags,
  failsOn: readonly Level[] = ['breaking'],
): Promise<void> {
  const { io } = session;
  const root = ['github', 'gitlab', 'junit'].includes(report) ? await rootFor(io) : io.cwd;
  const fromRoot = (file: string): string => {
    const path = relative(realPath(root), realPath(resolve(io.cwd, file)));
    return isAbsolute(path) || path.startsWith('..') ? file : path.split(sep).join('/');
  };
  io.stdout.write(render(downTo(sections, level), report, { fromRoot, failsOn, hasFrames: io.stdout.isTTY }));
  if (sections.some(({ isFailure }) => isFailure)) session.exitCode = 1;
}
