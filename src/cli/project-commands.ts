// The commands that work on a config.

import { resolve } from 'node:path';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import { Repository } from '../io/git.js';
import type { Host } from '../io/host.js';
import { WatchedFiles } from '../io/watched-files.js';
import { type CheckOptions, checkProject } from '../project/check.js';
import { type InitOptions, newConfigFile, writeStarterConfig } from '../project/init.js';
import { readInput } from '../project/input.js';
import { runProject } from '../project/run.js';
import { render } from '../report/index.js';
import { inNewRun } from '../value/memo.js';
import type { CommandSpec } from './command.js';
import { withStrictAndQuiet } from './flags.js';
import { printReport, type ReportFlags, withReportFlags } from './reports.js';
import type { CommonFlags, Session } from './session.js';

type CheckFlags = ReportFlags & CheckOptions;

async function run(session: Session, flags: CommonFlags, files: Files = session.files): Promise<void> {
  const { outputs, invalid, notes, warnings } = await runProject(flags, session.host(flags), files);
  session.warn(warnings, {});
  if (invalid.length > 0) {
    session.io.stderr.write(`${render(invalid, 'text', { fromRoot: String, failsOn: [] })}Nothing was written.\n`);
    session.exitCode = 1;
    return;
  }
  session.note(notes, flags);
  for (const {
    name,
    written,
    notes: [counts, ...details],
  } of outputs)
    session.summarize(name, [`${written ? 'written' : 'up to date'}: ${counts}`, ...details], flags);
}

/** An error leaves the outputs as they were, and the next change gets its chance. */
async function watch(session: Session, flags: CommonFlags): Promise<void> {
  const { cwd, signal } = session.io;
  while (!signal?.aborted) {
    const files = new WatchedFiles(cwd);
    await inNewRun(() => run(session, flags, files)).catch((error: unknown) => session.fail(asOasError(error)));
    session.note(['watching for changes. Stop with Ctrl-C.'], flags);
    await files.changed(signal);
  }
}

async function isRevision({ cwd, env }: Host, name: string): Promise<boolean> {
  const repository = await Repository.around(cwd, env);
  return !((await repository.treeOf(name).catch(asOasError)) instanceof OasError);
}

async function check(session: Session, files: readonly string[], flags: CheckFlags): Promise<void> {
  // `check main`, meant as `--against main`, must not pass without comparing. A staged file may have been deleted.
  for (const name of files) {
    if (await session.files.has(resolve(session.io.cwd, name))) continue;
    if (!flags.staged || (await isRevision(session.host(flags), name)))
      throw new OasError(
        `there is no file "${name}". check judges the outputs of the config; a revision goes after --against.`,
      );
  }
  const { sections, notes, warnings } = await checkProject(flags, session.host(flags));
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
        .option('--watch', 'build again when the export, the config or a file that it names changes')
        .action((flags: CommonFlags & { watch?: boolean }) => (flags.watch ? watch : run)(session, flags)),
  },
  {
    name: 'check',
    summary: "Fail if the config's outputs are stale, and write nothing",
    example: '--staged',
    configure: (command, session) =>
      withReportFlags(withStrictAndQuiet(command))
        .argument('[files...]', 'ignored: lint-staged and lefthook append the staged files')
        .option('--staged', 'check the files that are staged in git')
        .option('--against <revision>', 'also fail on breaking changes since a git revision')
        .option('--merge-base', 'compare with the commit at which this branch left that revision')
        .option('--accept', "record today's breaking changes in the config")
        .action((files: string[], flags: CheckFlags) => check(session, files, flags)),
  },
];
