import { OasError } from '../error.js';
import { type Migration, migrationBetween } from '../migrate/index.js';
import { printComment } from '../migrate/print.js';
import { count } from '../text/wording.js';
import type { CommandSpec } from './command.js';
import type { Session } from './session.js';

function printMigration({ steps, remainder }: Migration, plain: string, decorated: string): string {
  const block = steps.length > 0 ? `steps:\n${steps.join('')}` : 'steps: []\n';
  if (remainder.length > 0)
    return (
      printComment(`Incomplete: these steps leave ${count(remainder.length, 'difference')} from ${decorated}.`) + block
    );
  return (steps.length > 0 ? '' : printComment(`Nothing is missing: ${plain} agrees with ${decorated}.`)) + block;
}

async function migrate(session: Session, plainFile: string, decoratedFile: string): Promise<void> {
  if (plainFile === '-' && decoratedFile === '-') throw new OasError('only one side can come from stdin.');
  const { source: plain } = await session.input(plainFile, {});
  const { source: decorated } = await session.input(decoratedFile, {});
  session.warn([...plain.warnings, ...decorated.warnings], {});
  const migration = await migrationBetween(plain.document, decorated.document);
  session.io.stdout.write(printMigration(migration, plain.name, decorated.name));
  session.note(migration.notes, {});
  if (migration.remainder.length === 0) return;
  const details = migration.remainder.map(({ pointer, message }) => `${message}, at ${pointer}`);
  session.summarize(decorated.name, [`no step was found for ${count(details.length, 'difference')}`, ...details], {});
  session.exitCode = 1;
}

export const MIGRATE_COMMAND: CommandSpec = {
  name: 'migrate',
  summary: 'Write the steps that replace your PHP classes',
  example: 'openapi.json with-classes.json',
  configure: (command, session) =>
    command
      .argument('<plain>', "the export without your classes, or a config's output; - for stdin")
      .argument('<decorated>', 'the export with your classes')
      .action((plain: string, decorated: string) => migrate(session, plain, decorated)),
};
