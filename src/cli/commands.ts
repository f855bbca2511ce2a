// Loading and building every command takes longer than a small job, so a run takes only the one that it names.
import type { Command } from 'commander';
import { DECORATOR_LOADERS } from '../decorators/index.js';
import type { AnyDecorator, Purpose } from '../pipeline/decorator.js';
import { addCommand, type CommandSpec } from './command.js';
import type { Session } from './session.js';

const PROJECT_COMMANDS = new Map([
  ['init', async () => (await import('./init-command.js')).INIT_COMMAND],
  ['run', async () => (await import('./run-command.js')).RUN_COMMAND],
  ['check', async () => (await import('./check-command.js')).CHECK_COMMAND],
]);

const loadAll = <Loaded>(loaders: ReadonlyMap<string, () => Promise<Loaded>>): Promise<Loaded[]> =>
  Promise.all(Array.from(loaders.values(), (load) => load()));

const decoratorCommand = async (decorator: AnyDecorator): Promise<CommandSpec> =>
  (await import('./decorator-commands.js')).commandFor(decorator);

async function decoratorCommands(purpose: Purpose): Promise<CommandSpec[]> {
  const decorators = await loadAll(DECORATOR_LOADERS);
  const inGroup = decorators.filter(({ definition }) => (definition.purpose ?? 'edit') === purpose);
  return Promise.all(inGroup.map(decoratorCommand));
}

const inspectCommands = async (): Promise<readonly CommandSpec[]> =>
  (await import('./inspect-commands.js')).INSPECT_COMMANDS;

/** As the help lists them. */
const GROUPS = [
  { heading: 'Work with a config:', load: () => loadAll(PROJECT_COMMANDS) },
  { heading: 'Publish part of an API:', load: () => decoratorCommands('publish') },
  { heading: 'Prepare for a client generator:', load: () => decoratorCommands('client') },
  { heading: 'Add, change or remove parts:', load: () => decoratorCommands('edit') },
  { heading: 'Inspect and compare:', load: inspectCommands },
];

async function commandNamed(name: string): Promise<CommandSpec | undefined> {
  const loadCommand = PROJECT_COMMANDS.get(name);
  if (loadCommand) return loadCommand();
  const loadDecorator = DECORATOR_LOADERS.get(name);
  if (loadDecorator) return decoratorCommand(await loadDecorator());
  return (await inspectCommands()).find((spec) => spec.name === name);
}

/** Adds the command that the first argument names. The help, and the suggestion after a typo, need them all. */
export async function addCommandsFor(name: string | undefined, program: Command, session: Session): Promise<void> {
  if (name === '--version' || name === '-V') return;
  const named = name && (await commandNamed(name));
  if (named) return addCommand(program, named, session);
  for (const { heading, load } of GROUPS)
    for (const spec of await load()) addCommand(program.commandsGroup(heading), spec, session);
  program.helpCommand('help [command]', 'Show the options of a command');
}
