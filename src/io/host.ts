import { commandFor, type Launch } from './launch.js';

/** Where a command or a library call runs. */
export interface Host {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** A library call has none. */
  readonly launch?: Launch;
  /** Stops an export command that is still running. */
  readonly signal?: AbortSignal;
  /** Is told that the export command has started, and returns what to do when it ends. */
  onExport?(command: readonly string[]): () => void;
  /** Gets what the export command says on stderr although it succeeds. */
  onExportMessages?(lines: readonly string[]): void;
}

/** How the user starts the tool. */
export const commandOn = ({ launch, cwd, env }: Host): string => commandFor(launch, cwd, env);

/** Advice names a command in backticks, which must run when it is pasted. */
export const pasteable = (text: string, host: Host): string =>
  text.replace(/(?<=`)oas-tool(?= [a-z])/g, () => commandOn(host));
