import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Session } from './session.js';

export interface CommandSpec {
  readonly name: string;
  readonly summary: string;
  /** Arguments for the example in the help. */
  readonly example: string;
  /** Whether `--config` may be repeated, which makes its value a list. */
  readonly takesManyConfigs?: boolean;
  /** Adds its arguments, its flags and its action. */
  configure(command: Command, session: Session): unknown;
}

/** For a flag whose second value would silently replace the first. */
export function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier === undefined || earlier === value) return value;
  throw new InvalidArgumentError(`"${earlier}" is given too. Run the command once for each.`);
}

function configOption(takesMany: boolean): Option {
  const usual = 'default: the nearest oas-tool.config.yaml';
  if (!takesMany) return new Option('--config <file>', `the config to use (${usual})`).argParser(onlyOnce);
  const collect = (file: string, earlier: string[] = []): string[] => [...earlier, file];
  return new Option('--config <file>', `a config to use (repeatable, ${usual})`).argParser(collect);
}

export function addCommand(
  program: Command,
  { name, summary, example, takesManyConfigs = false, configure }: CommandSpec,
  session: Session,
  isHidden = false,
): void {
  const command = program
    .command(name, { hidden: isHidden })
    .description(summary)
    .addOption(configOption(takesManyConfigs))
    .addHelpText('after', `\nExample:\n  oas-tool ${name} ${example}`.trimEnd());
  configure(command, session);
}
