// The commands that work on a config.

import { dirname, relative, resolve } from 'node:path';
import { CONFIG_NAMES, firstIn, requireConfig } from '../config/find-config.js';
import { starterConfig } from '../config/starter-config.js';
import { OasError } from '../error.js';
import { writeFiles } from '../io/write-files.js';
import { build, reread, warningsOf } from '../project/build.js';
import { type CheckOptions, checkProject } from '../project/check.js';
import { validationSection } from '../project/findings.js';
import { readInput } from '../project/input.js';
import { render } from '../report/index.js';
import type { CommandSpec } from './command.js';
import { withStrictAndQuiet } from './flags.js';
import { printReport, type ReportFlags, withReportFlags } from './reports.js';
import type { CommonFlags, Session } from './session.js';

type CheckFlags = ReportFlags & CheckOptions;

async function run(session: Session, flags: CommonFlags): Promise<void> {
  const config = await (await requireConfig(session.files, flags.config)).whole();
  const built = await build(config, session.files);
  session.warn(warningsOf(built), { strict: flags.strict || config.strict });
  if (config.validate) {
    const sections = await Promise.all(built.outputs.map(async (output) => validationSection(await reread(output))));
    const invalid = sections.filter(({ isFailure }) => isFailure);
    if (invalid.length > 0) {
      session.io.stderr.write(`${render(invalid, 'text', { fromRoot: String, failsOn: [] })}Nothing was written.\n`);
      session.exitCode = 1;
      return;
    }
  }
  const written = writeFiles(built.outputs);
  if (built.shared.notes.length > 0)
    session.summarize(built.source.name, ['for every output', ...built.shared.notes], flags);
  for (const [index, { name, notes }] of built.outputs.entries()) {
    session.summarize(`${name} (${written[index] ? 'written' : 'up to date'})`, notes, flags);
  }
}

async function check(session: Session, files: readonly string[], flags: CheckFlags): Promise<void> {
  // `check main`, meant as `--against main`, must not pass without comparing.
  for (const name of flags.staged ? [] : files) {
    if (!(await session.files.has(resolve(session.io.cwd, name))))
      throw new OasError(
        `there is no file "${name}". check judges the outputs of the config; a revision goes after --against.`,
      );
  }
  const { sections, notes, warnings } = await checkProject(flags, session.io);
  session.warn(warnings, {});
  const passes = sections.filter(({ isFailure, items }) => !isFailure && items.length === 0);
  const showsPasses = flags.report === 'markdown' || flags.report === 'junit';
  await printReport(session, showsPasses ? sections : sections.filter((section) => !passes.includes(section)), flags);
  for (const { title } of showsPasses ? [] : passes) session.summarize('ok', [title], flags);
  session.note(notes, flags);
}

async function init(session: Session, argument: string | undefined, flags: CommonFlags): Promise<void> {
  const { files, io } = session;
  const file = resolve(io.cwd, flags.config ?? CONFIG_NAMES[0]);
  const folder = dirname(file);
  const existing = (await files.has(file))
    ? file
    : flags.config === undefined && (await firstIn(files, folder, CONFIG_NAMES));
  if (existing) throw new OasError(`${files.nameOf(existing)} exists already. Edit it, or move it away first.`);
  const { source, file: inputFile = '' } = await readInput(
    files,
    io.cwd,
    argument === undefined ? undefined : { file: argument },
  );
  session.warn(source.warnings, flags);
  writeFiles([{ file, text: await starterConfig(source, relative(folder, inputFile)) }]);
  session.summarize(source.name, [`wrote ${files.nameOf(file)}. Read it, then run \`oas-tool run\`.`], flags);
}

export const PROJECT_COMMANDS: readonly CommandSpec[] = [
  {
    name: 'init',
    summary: 'Write a config that suits an export',
    example: 'openapi.json',
    configure: (command, session) =>
      command
        .argument('[input]', 'the export (default: openapi.json)')
        .action((argument: string | undefined, flags: CommonFlags) => init(session, argument, flags)),
  },
  {
    name: 'run',
    summary: 'Build every output of the config',
    example: '--strict',
    configure: (command, session) => withStrictAndQuiet(command).action((flags: CommonFlags) => run(session, flags)),
  },
  {
    name: 'check',
    summary: "Fail if the config's outputs are stale, and write nothing",
    example: '--staged',
    configure: (command, session) =>
      withReportFlags(withStrictAndQuiet(command))
        .argument('[files...]', 'ignored: lint-staged and lefthook append the staged files')
        .option('--staged', "judge the files in git's index")
        .option('--against <revision>', 'also fail on breaking changes since a git revision')
        .option('--merge-base', 'compare with the commit at which this branch left that revision')
        .option('--accept', "record today's breaking changes in the config")
        .action((files: string[], flags: CheckFlags) => check(session, files, flags)),
  },
];
