// Loading and building every command takes longer than a small job, so a run takes only the one that it names.
import type { Command } from 'commander';
import type { Purpose } from '../pipeline/decorator.js';
import { addCommand, type CommandSpec } from './command.js';
import type { Session } from './session.js';

interface Group {
  /** In the help. */
  readonly heading: string;
  /** Given a name, it may leave out the other commands. */
  load(name?: string): Promise<readonly CommandSpec[]>;
}

const PROJECT_COMMANDS = {
  init: async () => (await import('./init-command.js')).INIT_COMMAND,
  run: async () => (await import('./run-command.js')).RUN_COMMAND,
  check: async () => (await import('./check-command.js')).CHECK_COMMAND,
};

function projectCommands(wanted?: string): Promise<CommandSpec[]> {
  const loaders = Object.entries(PROJECT_COMMANDS).filter(([name]) => wanted === undefined || name === wanted);
  return Promise.all(loaders.map(([, load]) => load()));
}

const decoratorCommands = async (purpose: Purpose): Promise<CommandSpec[]> =>
  (await import('./decorator-commands.js')).decoratorCommands(purpose);

const GROUPS: readonly Group[] = [
  { heading: 'Work with a config:', load: projectCommands },
  { heading: 'Publish part of an API:', load: () => decoratorCommands('publish') },
  { heading: 'Prepare for a client generator:', load: () => decoratorCommands('client') },
  { heading: 'Add, change or remove parts:', load: () => decoratorCommands('edit') },
  { heading: 'Inspect and compare:', load: async () => (await import('./inspect-commands.js')).INSPECT_COMMANDS },
];

/** Adds the command that the first argument names. The help, and the suggestion after a typo, need them all. */
export async function addCommandsFor(name: string | undefined, program: Command, session: Session): Promise<void> {
  if (name === '--version' || name === '-V') return;
  for (const { load } of GROUPS) {
    const spec = (await load(name)).find((other) => other.name === name);
    if (spec) return addCommand(program, spec, session);
  }
  for (const { heading, load } of GROUPS)
    for (const spec of await load()) addCommand(program.commandsGroup(heading), spec, session);
  program.helpCommand('help [command]', 'Show the options of a command');
}
