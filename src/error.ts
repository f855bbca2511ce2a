/** A problem the user can fix. Its message names the cause, the place and what to do next. */
export class OasError extends Error {
  override readonly name = 'OasError';
}

/** The words of a system error, without its code and the call that failed. */
export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message.replace(/^E[A-Z]+: (.*?), \w+(?: '.*)?$/s, '$1') : String(error);
