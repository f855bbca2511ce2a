import { type CheckOptions, checkProject, type ProjectCheck } from '../project/check.js';
import { configsToCheck } from './check-arguments.js';
import { type CommandSpec, onlyOnce } from './command.js';
import { withStrictAndQuiet } from './flags.js';
import { isPlainPass, printReport, type ReportFlags, withReportFlags } from './reports.js';
import type { Session } from './session.js';

type CheckFlags = Omit<ReportFlags & CheckOptions, 'config'> & { readonly config?: readonly string[] };

async function check(session: Session, args: readonly string[], checkFlags: CheckFlags): Promise<void> {
  const { config: _, ...flags } = checkFlags;
  const checks: ProjectCheck[] = [];
  for (const config of await configsToCheck(session, args, checkFlags))
    checks.push(
      await checkProject({ ...flags, config }, session.host(flags), { listsLesser: flags.level !== undefined }),
    );
  const warnings = checks.flatMap((result) => result.warnings);
  const sections = checks.flatMap((result) => result.sections);
  const notes = checks.flatMap((result) => result.notes);
  session.warn(warnings, {});
  const passes = sections.filter((section) => isPlainPass(section, flags));
  const showsPasses = flags.report === 'markdown' || flags.report === 'junit';
  await printReport(session, showsPasses ? sections : sections.filter((section) => !passes.includes(section)), flags);
  const passed = checks.filter((result) => !result.sections.some(({ isFailure }) => isFailure));
  if (!showsPasses && passed.length > 0)
    session.summarize('ok', [passed.map(({ summary }) => summary).join('; ')], flags);
  session.note(notes, flags);
}

export const CHECK_COMMAND: CommandSpec = {
  name: 'check',
  summary: "Fail if the config's outputs are stale, and write nothing",
  example: '--staged',
  takesManyConfigs: true,
  configure: (command, session) =>
    withReportFlags(withStrictAndQuiet(command))
      .argument('[files...]', 'as lint-staged appends them: a config is checked too, and the rest is ignored')
      .option('--staged', 'check the files that are staged in git')
      .option('--against <revision>', 'also fail on breaking changes since a git revision', onlyOnce)
      .option('--merge-base', 'compare with the commit at which this branch left that revision')
      .option('--accept', "record today's breaking changes in the config")
      .action((files: string[], flags: CheckFlags) => check(session, files, flags)),
};
