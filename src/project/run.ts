import { requireConfig } from '../config/find-config.js';
import { DiskFiles, type Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { operationsOf } from '../openapi/operations/operations.js';
import type { Context, Environment } from '../pipeline/context.js';
import type { Section } from '../report/report.js';
import { groupBy } from '../value/group-by.js';
import { type Build, type Built, buildConfig, refuseOverwrites, warningsOf } from './build.js';
import { refuseWarnings } from './strict.js';
import { undecidedIn, undecidedNotes } from './undecided.js';
import { type WrittenOutput, writeOutputs } from './write-outputs.js';

export interface RunOptions {
  /** The config's file. By default, the nearest one from the current folder upward. */
  readonly config?: string;
  /** Fail on a warning, and write nothing. */
  readonly strict?: boolean;
}

/** A document with all the files that it is written to. */
export interface OutputSummary {
  readonly files: readonly WrittenOutput[];
  readonly operations: { readonly kept: number; readonly exported: number };
}

interface ProjectRun {
  /** One for each file. None if an output is invalid. */
  readonly outputs: readonly WrittenOutput[];
  readonly summaries: readonly OutputSummary[];
  /** With `validate` in the config, the outputs that failed it. */
  readonly invalid: readonly Section[];
  /** What waits for a decision. It is news also where no output has changed. */
  readonly undecided: readonly string[];
  /** Of the steps for every output. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

async function invalidAmong(outputs: readonly Built[]): Promise<Section[]> {
  const { outputValidation } = await import('./validation.js');
  const validations = await Promise.all(outputs.map(outputValidation));
  return validations.filter(({ isFailure }) => isFailure);
}

function summariesOf(builds: readonly Build[], written: readonly WrittenOutput[]): OutputSummary[] {
  return builds.flatMap(({ source, outputs }) =>
    Array.from(groupBy(outputs, ({ outputName }) => outputName).values(), (renderings) => ({
      files: written.filter(({ file }) => renderings.some((rendering) => rendering.file === file)),
      operations: {
        kept: operationsOf((renderings[0] as Built).document).length,
        exported: operationsOf(source.document).length,
      },
    })),
  );
}

interface Manner extends Pick<Context, 'isQuiet'>, Pick<Environment, 'verbosity'> {
  readonly files?: Files;
}

/** Builds the outputs of each config, and then writes all of them or none. Without a name, the nearest config is meant. */
export async function runProjects(
  names: readonly (string | undefined)[],
  { strict }: Pick<RunOptions, 'strict'>,
  host: Host,
  { files = new DiskFiles(host.cwd), ...manner }: Manner = {},
): Promise<ProjectRun> {
  const builds: Build[] = [];
  const invalid: Section[] = [];
  const undecided: string[] = [];
  for (const name of names) {
    const config = await (await requireConfig(files, name)).whole(host.env);
    const built = await buildConfig({ ...config, ...manner }, files, host);
    const waiting = undecidedIn(built.outputs, config.folder, files).flatMap((one) => undecidedNotes(one, name));
    undecided.push(...waiting);
    // A warning that a request lacks something may only mean that nobody has decided on it yet.
    refuseWarnings(warningsOf(built), strict || config.strict, waiting);
    if (config.validate) invalid.push(...(await invalidAmong(built.outputs)));
    builds.push(built);
  }
  // A config whose input is another one's output would be built from the old file.
  if (builds.length > 1)
    refuseOverwrites({
      outputs: builds.flatMap(({ outputs }) => outputs),
      sources: new Map(builds.flatMap(({ sources }) => [...sources])),
    });
  const outputs = invalid.length > 0 ? [] : await writeOutputs(...builds);
  return {
    outputs,
    summaries: summariesOf(builds, outputs),
    invalid,
    undecided,
    notes: builds.flatMap(({ shared }) => shared.notes),
    warnings: builds.flatMap(warningsOf),
  };
}
