import { setImmediate } from 'node:timers/promises';
import { requireConfig } from '../config/find-config.js';
import { DiskFiles, type Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { writeFiles } from '../io/write-files.js';
import { countsNote } from '../pipeline/run.js';
import type { Section } from '../report/report.js';
import { type Build, buildConfig, reread, warningsOf } from './build.js';
import { validationSection } from './findings.js';
import { refuseWarnings } from './strict.js';

export interface RunOptions {
  /** The config's file. By default, the nearest one from the current folder upward. */
  readonly config?: string;
  /** Fail on a warning, and write nothing. */
  readonly strict?: boolean;
}

export interface WrittenOutput {
  /** Absolute. */
  readonly file: string;
  readonly name: string;
  /** False if the file had these bytes already. */
  readonly written: boolean;
  /** The counts against the export first, then what each step has to say. */
  readonly notes: readonly string[];
}

export interface ProjectRun {
  /** None if an output is invalid. */
  readonly outputs: readonly WrittenOutput[];
  /** With `validate` in the config, the outputs that failed it. */
  readonly invalid: readonly Section[];
  /** Of the steps for every output. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Writes all the outputs or none. */
export async function writeOutputs({ source, outputs }: Build): Promise<WrittenOutput[]> {
  // A signal that came during the build gets its turn first.
  await setImmediate();
  const changed = writeFiles(outputs);
  return outputs.map(({ file, name, document, notes }, index) => ({
    file,
    name,
    written: changed[index] === true,
    notes: [countsNote(source.value, document), ...notes.slice(1)],
  }));
}

/** Builds the config's outputs and writes them. */
export async function runProject(
  options: RunOptions,
  host: Host,
  files: Files = new DiskFiles(host.cwd),
): Promise<ProjectRun> {
  const config = await (await requireConfig(files, options.config)).whole(host.env);
  const built = await buildConfig(config, files, host);
  const warnings = warningsOf(built);
  refuseWarnings(warnings, options.strict || config.strict);
  const validations = await Promise.all(
    (config.validate ? built.outputs : []).map(async (output) => validationSection(await reread(output))),
  );
  const invalid = validations.filter(({ isFailure }) => isFailure);
  return { outputs: invalid.length > 0 ? [] : await writeOutputs(built), invalid, notes: built.shared.notes, warnings };
}
