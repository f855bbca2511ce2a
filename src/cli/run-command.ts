import { resolve } from 'node:path';
import { asOasError } from '../error.js';
import type { Files } from '../io/files.js';
import { WatchedFiles } from '../io/watched-files.js';
import { type OutputSummary, runProjects } from '../project/run.js';
import { count, someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import type { CommandSpec } from './command.js';
import { withStrictAndQuiet, withVerbose } from './flags.js';
import type { CommonFlags, Session } from './session.js';

interface RunFlags extends Omit<CommonFlags, 'config'> {
  readonly config?: readonly string[];
  readonly watch?: boolean;
}

const isWritten = ({ files }: OutputSummary): boolean => files.some(({ written }) => written);

/** The counts come first. A page may have notes that the other files of its output lack. */
const notesOf = ({ files }: OutputSummary): string[] => [...new Set(files.flatMap(({ notes }) => notes))];

function headlineOf(summary: OutputSummary): string {
  const { kept, exported } = summary.operations;
  const operations = kept < exported ? `${kept} of ${count(exported, 'operation')}` : count(kept, 'operation');
  return `${isWritten(summary) ? 'written' : 'up to date'}, ${operations}`;
}

/** Each note of the steps once, after the outputs that it is about. An output goes by its first file that has the note. */
function notesOn(summaries: readonly OutputSummary[]): string[] {
  const said = summaries.flatMap((summary) =>
    notesOf(summary)
      .slice(1)
      .map((note) => ({ name: summary.files.find(({ notes }) => notes.includes(note))?.name ?? '', note })),
  );
  return Array.from(
    groupBy(said, ({ note }) => note),
    ([note, alike]) => `${someOf(alike.map(({ name }) => name))}: ${note}`,
  );
}

async function run(session: Session, { config, ...flags }: RunFlags, files: Files = session.files): Promise<void> {
  const configs = config ? [...new Map(config.map((name) => [resolve(files.cwd, name), name])).values()] : [undefined];
  const { summaries, invalid, undecided, notes, warnings } = await runProjects(configs, flags, session.host(flags), {
    files,
    isQuiet: flags.quiet,
    verbosity: flags.verbose ? 'details' : 'advice',
  });
  session.warn(warnings, {});
  if (invalid.length > 0) {
    const { renderShort } = await import('../report/short.js');
    const lines = renderShort(session.pasteableTitles(invalid), { listsAll: true });
    session.io.stderr.write([...lines, 'Nothing was written.\n'].join('\n'));
    session.exitCode = 1;
    return;
  }
  for (const summary of summaries) {
    const details = flags.verbose ? notesOf(summary) : [];
    session.summarize(summary.files.map(({ name }) => name).join(', '), [headlineOf(summary), ...details], flags);
  }
  // The steps' notes are the same at every run, so they come only with a file that has changed.
  if (flags.verbose) session.note(notes, flags);
  else if (summaries.some(isWritten)) session.note([...new Set(notes), ...notesOn(summaries.filter(isWritten))], flags);
  session.note(undecided, flags);
}

/** An error leaves the outputs as they were, and the next change gets its chance. */
async function watch(session: Session, flags: RunFlags): Promise<void> {
  const { cwd, signal } = session.io;
  while (!signal?.aborted) {
    const files = new WatchedFiles(cwd);
    await run(session, flags, files).catch((error: unknown) => session.fail(asOasError(error)));
    session.note(['watching for changes. Stop with Ctrl-C.'], { quiet: flags.quiet });
    await files.changed(signal);
  }
}

export const RUN_COMMAND: CommandSpec = {
  name: 'run',
  summary: 'Build every output of the config',
  example: '--strict',
  takesManyConfigs: true,
  configure: (command, session) =>
    withVerbose(withStrictAndQuiet(command))
      .option('--watch', 'build again when the export, the config or a file that it names changes')
      .action((flags: RunFlags) => (flags.watch ? watch : run)(session, flags)),
};
