/** The text of an output, and what its printer has to say. */
export interface Printed {
  readonly text: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Reads a file that the document names. Throws an `OasError` if it is missing, or lies outside the project. */
export type ReadPicture = (path: string) => Promise<Uint8Array>;
