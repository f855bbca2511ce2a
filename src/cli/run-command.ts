import { resolve } from 'node:path';
import { asOasError } from '../error.js';
import type { Files } from '../io/files.js';
import { WatchedFiles } from '../io/watched-files.js';
import { runProjects } from '../project/run.js';
import type { CommandSpec } from './command.js';
import { withStrictAndQuiet, withVerbose } from './flags.js';
import type { CommonFlags, Session } from './session.js';

interface RunFlags extends Omit<CommonFlags, 'config'> {
  readonly config?: readonly string[];
  readonly watch?: boolean;
}

async function run(session: Session, { config, ...flags }: RunFlags, files: Files = session.files): Promise<void> {
  const configs = config ? [...new Map(config.map((name) => [resolve(files.cwd, name), name])).values()] : [undefined];
  const { outputs, invalid, undecided, notes, warnings } = await runProjects(configs, flags, session.host(flags), {
    files,
    isQuiet: flags.quiet,
    verbosity: flags.verbose ? 'details' : 'advice',
  });
  session.warn(warnings, {});
  if (invalid.length > 0) {
    const { render } = await import('../report/index.js');
    session.io.stderr.write(
      `${render(session.pasteableTitles(invalid), 'text', { fromRoot: String, failsOn: [] })}Nothing was written.\n`,
    );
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
