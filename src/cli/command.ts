import type { Command } from 'commander';
import type { Session } from './session.js';

export interface CommandSpec {
  readonly name: string;
  readonly summary: string;
  /** Arguments for the example in the help. */
  readonly example: string;
  /** Adds its arguments, its flags and its action. */
  configure(command: Command, session: Session): unknown;
}

export function addCommand(
  program: Command,
  { name, summary, example, configure }: CommandSpec,
  session: Session,
): void {
  const command = program
    .command(name)
    .description(summary)
    .option('--config <file>', 'the config to use (default: the nearest oas-tool.config.yaml)')
    .addHelpText('after', `\nExample:\n  oas-tool ${name} ${example}`.trimEnd());
  configure(command, session);
}
