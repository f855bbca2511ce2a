import { isAbsolute, relative, resolve, sep } from 'node:path';
import { type Command, Option } from 'commander';
import { LEVELS_WORST_FIRST, type Level } from '../diff/classify.js';
import { asOasError, OasError } from '../error.js';
import { Repository } from '../io/git.js';
import { realPath } from '../io/paths.js';
import { downTo, REPORT_FORMATS, type ReportFormat, render } from '../report/index.js';
import type { Section } from '../report/report.js';
import { reportOption } from './flags.js';
import type { CommonFlags, Io, Session } from './session.js';

export interface ReportFlags extends CommonFlags {
  readonly report: ReportFormat;
  readonly level?: Level;
}

export const withReportFlags = (command: Command, formats: readonly string[] = REPORT_FORMATS): Command =>
  command
    .addOption(reportOption(formats))
    .addOption(new Option('--level <level>', 'list the findings of this level and above').choices(LEVELS_WORST_FIRST));

/** A CI server finds a file by its path from the repository's root, whatever folder the job runs in. */
async function rootFor({ cwd, env }: Io): Promise<string> {
  const repository = await Repository.around(cwd, env).catch(asOasError);
  return repository instanceof OasError ? (env.GITHUB_WORKSPACE ?? env.CI_PROJECT_DIR ?? cwd) : repository.root;
}

/** Prints the report, and makes a failure exit code 1. */
export async function writeReport(
  session: Session,
  sections: readonly Section[],
  { report, level }: ReportFlags,
  failsOn: readonly Level[] = ['breaking'],
): Promise<void> {
  const { io } = session;
  const root = ['github', 'gitlab', 'junit'].includes(report) ? await rootFor(io) : io.cwd;
  const fromRoot = (file: string): string => {
    const path = relative(realPath(root), realPath(resolve(io.cwd, file)));
    return isAbsolute(path) || path.startsWith('..') ? file : path.split(sep).join('/');
  };
  const shown = session.pasteableTitles(level ? downTo(sections, level) : sections);
  io.stdout.write(render(shown, report, { fromRoot, failsOn, hasFrames: io.stdout.isTTY }));
  if (sections.some(({ isFailure }) => isFailure)) session.exitCode = 1;
}

/** A report in another format goes to a file or a widget, so stderr tells the job's log what failed. */
export async function printReport(
  session: Session,
  sections: readonly Section[],
  flags: ReportFlags,
  failsOn: readonly Level[] = ['breaking'],
): Promise<void> {
  await writeReport(session, sections, flags, failsOn);
  if (flags.report === 'text') return;
  const failing = sections.map((section) => ({
    ...section,
    items: section.items.filter(({ level }) => failsOn.includes(level)),
  }));
  session.io.stderr.write(render(session.pasteableTitles(failing), 'text', { fromRoot: String, failsOn }));
}
