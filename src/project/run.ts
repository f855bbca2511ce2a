import { requireConfig } from '../config/find-config.js';
import { DiskFiles, type Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import type { Section } from '../report/report.js';
import { type Built, buildConfig, warningsOf } from './build.js';
import { refuseWarnings } from './strict.js';
import { type WrittenOutput, writeOutputs } from './write-outputs.js';

export interface RunOptions {
  /** The config's file. By default, the nearest one from the current folder upward. */
  readonly config?: string;
  /** Fail on a warning, and write nothing. */
  readonly strict?: boolean;
}

interface ProjectRun {
  /** None if an output is invalid. */
  readonly outputs: readonly WrittenOutput[];
  /** With `validate` in the config, the outputs that failed it. */
  readonly invalid: readonly Section[];
  /** Of the steps for every output. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

async function invalidAmong(outputs: readonly Built[]): Promise<Section[]> {
  const { outputValidation } = await import('./validation.js');
  const validations = await Promise.all(outputs.map(outputValidation));
  return validations.filter(({ isFailure }) => isFailure);
}

/** Builds the config's outputs and writes them. */
export async function runProject(
  options: RunOptions,
  host: Host,
  { files = new DiskFiles(host.cwd), isQuiet }: { readonly files?: Files; readonly isQuiet?: boolean } = {},
): Promise<ProjectRun> {
  const config = await (await requireConfig(files, options.config)).whole(host.env);
  const built = await buildConfig({ ...config, isQuiet }, files, host);
  const warnings = warningsOf(built);
  refuseWarnings(warnings, options.strict || config.strict);
  const invalid = config.validate ? await invalidAmong(built.outputs) : [];
  return { outputs: invalid.length > 0 ? [] : await writeOutputs(built), invalid, notes: built.shared.notes, warnings };
}
