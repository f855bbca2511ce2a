// Loading and building every command takes longer than a small job, so a run takes only the one that it names.
import type { Command } from 'commander';
import { DECORATOR_LOADERS } from '../decorators/index.js';
import type { AnyDecorator, Purpose } from '../pipeline/decorator.js';
import { wrapped } from '../text/wording.js';
import { addCommand, type CommandSpec } from './command.js';
import type { Session } from './session.js';

const PROJECT_COMMANDS = new Map([
  ['init', async () => (await import('./init-command.js')).INIT_COMMAND],
  ['approve', async () => (await import('./approve-command.js')).APPROVE_COMMAND],
  ['run', async () => (await import('./run-command.js')).RUN_COMMAND],
  ['check', async () => (await import('./check-command.js')).CHECK_COMMAND],
  ['migrate', async () => (await import('./migrate-command.js')).MIGRATE_COMMAND],
  ['explain', async () => (await import('./explain-commands.js')).EXPLAIN_COMMAND],
  ['why', async () => (await import('./explain-commands.js')).WHY_COMMAND],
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

/** The help leads with these. */
const MOST_NEEDED = [
  'init',
  'approve',
  'run',
  'explain',
  'check',
  'migrate',
  'split',
  'hide',
  'merge',
  'client',
  'diff',
];

/** Each does a part of what `client` does, so the help gives them one line together. */
const PARTS_OF_CLIENT = [
  'prefer-format',
  'dedupe-schemas',
  'extract-enums',
  'rename-schemas',
  'rename-operations',
  'require-properties',
  'partial-patch',
  'fold-parameters',
];

/** The other commands, as the help lists them. */
const GROUPS = [
  { heading: 'Inspect:', load: async () => [...(await loadAll(PROJECT_COMMANDS)), ...(await inspectCommands())] },
  { heading: 'Keep parts out:', load: () => decoratorCommands('publish') },
  { heading: 'Add, change or remove parts:', load: () => decoratorCommands('edit') },
  { heading: 'Change the form:', load: () => decoratorCommands('client') },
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
  const groups = await Promise.all(GROUPS.map(async ({ heading, load }) => ({ heading, specs: await load() })));
  const all = groups.flatMap(({ specs }) => specs);
  for (const spec of MOST_NEEDED.flatMap((wanted) => all.filter((other) => other.name === wanted)))
    addCommand(program.commandsGroup('Most teams need:'), spec, session);
  // A hidden command is not suggested after a typo, so the parts are hidden only from the help.
  const isHelp = !name || ['help', '--help', '-h'].includes(name);
  for (const { heading, specs } of groups)
    for (const spec of specs.filter((other) => !MOST_NEEDED.includes(other.name)))
      addCommand(program.commandsGroup(heading), spec, session, isHelp && PARTS_OF_CLIENT.includes(spec.name));
  program.commandsGroup('Inspect:').helpCommand('help [command]', 'Show the options of a command');
  program.addHelpText(
    'after',
    `\nParts of what client does:\n${wrapped(PARTS_OF_CLIENT.join(', '), 78)
      .map((line) => `  ${line}`)
      .join('\n')}`,
  );
}
