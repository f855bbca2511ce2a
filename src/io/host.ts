/** Where a command or a library call runs. */
export interface Host {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Stops an export command that is still running. */
  readonly signal?: AbortSignal;
  /** Is told that the export command has started, and returns what to do when it ends. */
  onExport?(command: readonly string[]): () => void;
  /** Gets what the export command says on stderr although it succeeds. */
  onExportMessages?(lines: readonly string[]): void;
}

/** How the user starts the tool. A package manager has found it in the project, where the shell would not. */
export const commandOn = ({ env }: Pick<Host, 'env'>): string =>
  env.npm_config_user_agent ? 'npx --no oas-tool' : 'oas-tool';
