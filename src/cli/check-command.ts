import { type CheckOptions, checkProject, type ProjectCheck } from '../project/check.js';
import { downTo } from '../report/index.js';
import { withChangesOnce } from '../report/outputs.js';
import type { Section } from '../report/report.js';
import { renderShort } from '../report/short.js';
import { renderText } from '../report/text.js';
import { configsToCheck } from './check-arguments.js';
import { type CommandSpec, onlyOnce } from './command.js';
import { type ReportFlags, withReportFlags, writeReport } from './reports.js';
import type { Session } from './session.js';

type CheckFlags = Omit<ReportFlags & CheckOptions, 'config'> & { readonly config?: readonly string[] };

/** Whether a report has more to say of a section than that it passes. */
const isNotable = ({ isFailure, items, onRequest = [], published = [] }: Section, { level }: ReportFlags): boolean =>
  isFailure || items.length + published.length + (level ? onRequest.length : 0) > 0;

/** The text for people: by edit, or with `--verbose` by file. */
function textFor(session: Session, sections: readonly Section[], flags: ReportFlags): string {
  const level = flags.level ?? (flags.verbose ? 'info' : undefined);
  const notable = sections.filter((section) => isNotable(section, { ...flags, level }));
  const shown = session.pasteableTitles(level ? downTo(notable, level) : notable);
  const options = { hasFrames: flags.report === 'text' && session.io.stdout.isTTY, listsAll: level !== undefined };
  return (flags.verbose ? renderText : renderShort)(shown, options)
    .map((line) => `${line}\n`)
    .join('');
}

/** A comment and a test report also show what has passed. */
function sectionsFor(sections: readonly Section[], flags: ReportFlags): readonly Section[] {
  if (flags.report === 'markdown') return flags.verbose ? sections : withChangesOnce(sections);
  return flags.report === 'junit' ? sections : sections.filter((section) => isNotable(section, flags));
}

async function check(session: Session, args: readonly string[], checkFlags: CheckFlags): Promise<void> {
  const { config: _, ...flags } = checkFlags;
  const listsLesser = flags.level !== undefined || flags.verbose === true;
  const checks: ProjectCheck[] = [];
  for (const config of await configsToCheck(session, args, checkFlags))
    checks.push(await checkProject({ ...flags, config }, session.host(flags), { listsLesser }));
  const warnings = checks.flatMap((result) => result.warnings);
  const sections = checks.flatMap((result) => result.sections);
  const notes = checks.flatMap((result) => result.notes);
  session.warn(warnings, {});
  // A report in another format goes to a file or a widget, so the job's log gets the text too.
  const isText = flags.report === 'text';
  if (!isText) await writeReport(session, sectionsFor(sections, flags), flags);
  session.io[isText ? 'stdout' : 'stderr'].write(textFor(session, sections, flags));
  const passed = checks.filter((result) => !result.sections.some(({ isFailure }) => isFailure));
  if (passed.length > 0) session.summarize('ok', [passed.map(({ summary }) => summary).join('; ')], flags);
  if (passed.length < checks.length) session.exitCode = 1;
  session.note(notes, flags);
}

export const CHECK_COMMAND: CommandSpec = {
  name: 'check',
  summary: "Fail if the config's outputs are stale, and write nothing",
  example: '--staged',
  takesManyConfigs: true,
  configure: (command, session) =>
    withReportFlags(command)
      .option('--strict', 'fail if the build warns; a change to the API fails only if it is breaking')
      .option('--quiet', 'print no summary')
      .argument('[files...]', 'as lint-staged appends them: a config is checked too, and other files are ignored')
      .option('--verbose', 'list every change, file by file')
      .option('--staged', 'check the files that are staged in git')
      .option('--against <revision>', 'also fail on breaking changes since a git revision', onlyOnce)
      .option('--merge-base', 'compare with the commit at which this branch left that revision')
      .option('--accept', "record today's breaking changes as intended")
      .option('--reason <text>', 'with --accept: why they are intended', onlyOnce)
      .action((files: string[], flags: CheckFlags) => check(session, files, flags)),
};
