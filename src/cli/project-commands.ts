// The commands that work on a config.

import { asOasError } from '../error.js';
import type { Files } from '../io/files.js';
import { WatchedFiles } from '../io/watched-files.js';
import { type CheckOptions, checkProject, type ProjectCheck } from '../project/check.js';
import { type InitOptions, newConfigFile, writeStarterConfig } from '../project/init.js';
import { readInput } from '../project/input.js';
import { runProject } from '../project/run.js';
import { render } from '../report/index.js';
import { inNewRun } from '../value/memo.js';
import { configsToCheck } from './check-arguments.js';
import { type CommandSpec, onlyOnce } from './command.js';
import { withStrictAndQuiet } from './flags.js';
import { printReport, type ReportFlags, withReportFlags } from './reports.js';
import type { CommonFlags, Session } from './session.js';

interface RunFlags extends CommonFlags {
  readonly verbose?: boolean;
  readonly watch?: boolean;
}

type CheckFlags = Omit<ReportFlags & CheckOptions, 'config'> & { readonly config?: readonly string[] };

async function run(session: Session, flags: RunFlags, files: Files = session.files): Promise<void> {
  const { outputs, invalid, notes, warnings } = await runProject(flags, session.host(flags), files);
  session.warn(warnings, {});
  if (invalid.length > 0) {
    session.io.stderr.write(`${render(invalid, 'text', { fromRoot: String, failsOn: [] })}Nothing was written.\n`);
    session.exitCode = 1;
    return;
  }
  // The steps' notes are the same at every run, so they come only with a file that has changed.
  if (flags.verbose || outputs.some(({ written }) => written)) session.note(notes, flags);
  for (const { name, written, notes: ownNotes } of outputs) {
    const [counts, ...details] = ownNotes;
    const headline = `${written ? 'written' : 'up to date'}: ${counts}`;
    session.summarize(name, written || flags.verbose ? [headline, ...details] : [headline], flags);
  }
}

/** An error leaves the outputs as they were, and the next change gets its chance. */
async function watch(session: Session, flags: RunFlags): Promise<void> {
  const { cwd, signal } = session.io;
  while (!signal?.aborted) {
    const files = new WatchedFiles(cwd);
    await inNewRun(() => run(session, flags, files)).catch((error: unknown) => session.fail(asOasError(error)));
    session.note(['watching for changes. Stop with Ctrl-C.'], flags);
    await files.changed(signal);
  }
}

async function check(session: Session, args: readonly string[], checkFlags: CheckFlags): Promise<void> {
  const { config: _, ...flags } = checkFlags;
  const checks: ProjectCheck[] = [];
  for (const config of await configsToCheck(session, args, checkFlags))
    checks.push(await checkProject({ ...flags, config }, session.host(flags)));
  const warnings = checks.flatMap((result) => result.warnings);
  const sections = checks.flatMap((result) => result.sections);
  const notes = checks.flatMap((result) => result.notes);
  session.warn(warnings, {});
  const passes = sections.filter(({ isFailure, items }) => !isFailure && items.length === 0);
  const showsPasses = flags.report === 'markdown' || flags.report === 'junit';
  await printReport(session, showsPasses ? sections : sections.filter((section) => !passes.includes(section)), flags);
  for (const { title } of showsPasses ? [] : passes) session.summarize('ok', [title], flags);
  session.note(notes, flags);
}

async function init(session: Session, argument: string | undefined, flags: InitOptions): Promise<void> {
  const { files, io } = session;
  const file = await newConfigFile(files, flags);
  const input =
    (await session.piped(argument)) ??
    (await readInput(files, io.cwd, argument === undefined ? undefined : { file: argument }, io));
  session.warn(input.source.warnings, flags);
  const written = await writeStarterConfig(file, input, files, flags);
  session.summarize(
    input.source.name,
    [`wrote ${written.map((path) => files.nameOf(path)).join(' and ')}. Read the config, then run \`oas-tool run\`.`],
    flags,
  );
}

export const PROJECT_COMMANDS: readonly CommandSpec[] = [
  {
    name: 'init',
    summary: 'Write a config that suits an export',
    example: 'openapi.json',
    configure: (command, session) =>
      command
        .argument('[input]', 'the export, or - for stdin (default: stdin or openapi.json)')
        .option('--client', 'add the steps that prepare the document for a client generator')
        .action((argument: string | undefined, flags: InitOptions) => init(session, argument, flags)),
  },
  {
    name: 'run',
    summary: 'Build every output of the config',
    example: '--strict',
    configure: (command, session) =>
      withStrictAndQuiet(command)
        .option('--verbose', "print the steps' notes also for the outputs that are up to date")
        .option('--watch', 'build again when the export, the config or a file that it names changes')
        .action((flags: RunFlags) => (flags.watch ? watch : run)(session, flags)),
  },
  {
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
  },
];
