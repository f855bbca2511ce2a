/** A problem the user can fix. Its message names the cause, the place and what to do next. */
export class OasError extends Error {
  override readonly name = 'OasError';
}
