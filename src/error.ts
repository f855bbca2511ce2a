/** A problem the user can fix. Its message names the cause, the place and what to do next. */
export class OasError extends Error {
  override readonly name = 'OasError';
  /** The lines that follow the message's sentence. Any other line break in it comes from a user's text. */
  readonly details: readonly string[];

  constructor(message?: string, options?: { readonly cause?: unknown; readonly details?: readonly string[] }) {
    super([message, ...(options?.details ?? [])].join('\n'), options);
    this.details = options?.details ?? [];
  }

  /** The message without its details. */
  get summary(): string {
    return this.message.slice(0, this.message.length - ['', ...this.details].join('\n').length);
  }
}

/** The words of a system error, without its code and the call that failed. */
export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message.replace(/^E[A-Z]+: (.*?), \w+(?: '.*)?$/s, '$1') : String(error);

/** For `catch`: gives a problem of the user's as a value, and lets a bug through. */
export function asOasError(error: unknown): OasError {
  if (error instanceof OasError) return error;
  throw error;
}
