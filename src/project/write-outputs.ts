import { setImmediate } from 'node:timers/promises';
import { writeFiles } from '../io/write-files.js';
import { countsNote } from '../pipeline/result.js';
import type { Build } from './build.js';

export interface WrittenOutput {
  /** Absolute. */
  readonly file: string;
  readonly name: string;
  /** False if the file had these bytes already. */
  readonly written: boolean;
  /** The counts against the export first, then what each step has to say. */
  readonly notes: readonly string[];
}

/** Writes all the outputs or none. */
export async function writeOutputs(...builds: readonly Build[]): Promise<WrittenOutput[]> {
  const outputs = builds.flatMap(({ source, outputs: own }) => own.map((output) => ({ ...output, source })));
  // A signal that came during the build gets its turn first.
  await setImmediate();
  const changed = writeFiles(outputs);
  return outputs.map(({ file, name, source, document, notes }, index) => ({
    file,
    name,
    written: changed[index] === true,
    notes: [countsNote(source.document, document), ...notes.slice(1)],
  }));
}
