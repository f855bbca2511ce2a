// The commands that work on a config.

import { dirname, relative, resolve } from 'node:path';
import { CONFIG_NAMES, firstIn, requireConfig } from '../config/find-config.js';
import { starterConfig } from '../config/starter-config.js';
import { OasError } from '../error.js';
import { Repository } from '../io/git.js';
import { writeFiles } from '../io/write-files.js';
import { type Build, build } from '../project/build.js';
import { breakage, invalidity, staleness } from '../project/check.js';
import { readInput } from '../project/input.js';
import { REPORT_FORMATS, render } from '../report/index.js';
import { count } from '../text/wording.js';
import type { CommandSpec } from './command.js';
import { type ReportFlags, reportOption, withStrictAndQuiet } from './flags.js';
import type { CommonFlags, Session } from './session.js';

interface CheckFlags extends ReportFlags {
  readonly staged?: boolean;
  readonly against?: string;
}

const warningsOf = ({ source, shared, outputs }: Build): string[] =>
  [source, shared, ...outputs].flatMap(({ warnings }) => warnings);
const shellWord = (text: string): string => (/^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

async function run(session: Session, flags: CommonFlags): Promise<void> {
  const config = await (await requireConfig(session.files, flags.config)).whole();
  const built = await build(config, session.files);
  session.warn(warningsOf(built), { strict: flags.strict || config.strict });
  if (config.validate) {
    const invalid = (await Promise.all(built.outputs.map(invalidity))).filter((section) => section !== undefined);
    if (invalid.length > 0) {
      session.io.stderr.write(`${render(invalid, 'text')}Nothing was written.\n`);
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

async function check(session: Session, flags: CheckFlags): Promise<void> {
  const { staged, against } = flags;
  const repository = staged || against !== undefined ? await Repository.around(session.io.cwd) : undefined;
  const files = repository && staged ? repository.staged() : session.files;
  const config = await (await requireConfig(files, flags.config)).whole();
  const built = await build(config, files);
  session.warn(warningsOf(built), { strict: flags.strict || config.strict });

  const rebuild = flags.config === undefined ? 'oas-tool run' : `oas-tool run --config ${shellWord(flags.config)}`;
  const verdicts = [];
  for (const output of built.outputs) {
    verdicts.push(
      await staleness(output, files, staged ? `${rebuild} && git add -- ${shellWord(output.name)}` : rebuild),
    );
    if (repository && against !== undefined)
      verdicts.push(await breakage(output, repository, against, config.accepted));
    if (config.validate) verdicts.push(await invalidity(output));
  }
  const failures = verdicts.filter((section) => section !== undefined);
  session.io.stdout.write(render(failures, flags.report));
  if (failures.length > 0) session.exitCode = 1;
  else session.summarize(built.source.name, [`${count(built.outputs.length, 'output')} up to date`], flags);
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
      withStrictAndQuiet(command)
        .option('--staged', "judge the files in git's index")
        .option('--against <revision>', 'also fail on breaking changes since a git revision')
        .addOption(reportOption(REPORT_FORMATS))
        .action((flags: CheckFlags) => check(session, flags)),
  },
];
