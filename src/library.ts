// The functions for programs. Like the commands, each is one run of what the layers below do.

import { resolve } from 'node:path';
import { documentOf } from './api-platform/read.js';
import { requireConfig } from './config/find-config.js';
import { type Change, publicChange } from './diff/change.js';
import { OasError } from './error.js';
import { DiskFiles } from './io/files.js';
import type { Host } from './io/host.js';
import type { Step } from './pipeline/decorator.js';
import type { Outcome } from './pipeline/result.js';
import { finish } from './pipeline/result.js';
import { runSteps } from './pipeline/run.js';
import { type CheckOptions, checkProject } from './project/check.js';
import { environmentIn } from './project/environment.js';
import { explainProject } from './project/explain.js';
import { changesSince } from './project/repaired-changes.js';
import { type RunOptions, runProjects } from './project/run.js';
import type { WrittenOutput } from './project/write-outputs.js';
import type { Explanation } from './report/explanation.js';
import { type ReportedChange, reportedChanges } from './report/json.js';
import { suggestion } from './text/spelling.js';
import type { Finding } from './validate/finding.js';
import { validate as findErrors } from './validate/index.js';
import { type Dict, isDict, keysOf, textOf } from './value/value.js';
import { firstStage } from './visibility/stage.js';

interface DecorateOptions {
  /** Reads a file that a step's options name. By default from the disk, relative to the current folder. */
  readonly readFile?: (file: string) => Promise<Uint8Array>;
}

const readFromDisk = (file: string): Promise<Uint8Array> => new DiskFiles(process.cwd()).read(resolve(file));

/** Runs the steps in order. Throws an `OasError` if one gives up, breaks a reference, or brings back what another took out. */
export async function decorate(
  document: Dict,
  steps: readonly Step[],
  { readFile = readFromDisk }: DecorateOptions = {},
): Promise<Outcome> {
  const environment = environmentIn(process.cwd(), readFile);
  const input = firstStage(documentOf(document));
  const result = await finish(input, await runSteps(input, steps, environment));
  return { ...result, document: result.document.root };
}

/** What changed on the wire from `base` to `next`, breaking changes first. */
export const diff = (base: Dict, next: Dict): Change[] =>
  changesSince(documentOf(base), documentOf(next)).map(publicChange);

/** What makes the document invalid, one finding for each cause. */
export const validate = (document: Dict): Promise<Finding[]> => findErrors(documentOf(document));

interface Location {
  /** Where to look for the config, and what file names count from. By default, the current folder. */
  readonly cwd?: string;
}

export interface RunResult {
  /** False if the config has `validate` and an output is invalid. Nothing is written then. */
  readonly ok: boolean;
  readonly outputs: readonly WrittenOutput[];
  /** What makes an output invalid, as in the JSON report. */
  readonly changes: readonly ReportedChange[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface CheckResult {
  /** False where the command gives exit code 1. */
  readonly ok: boolean;
  /** What each output was compared with, and the result, as the text report says it. */
  readonly verdicts: readonly string[];
  /** As in the JSON report. */
  readonly changes: readonly ReportedChange[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A mistyped `against` must not give a check that passes without comparing. */
function hostFor(options: Location, keys: readonly string[]): Host {
  if (!isDict(options)) throw new OasError('the options are an object, such as { config: "oas-tool.config.yaml" }.');
  const unknown = keysOf(options).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new OasError(`"${unknown}" is not an option.${suggestion(unknown, keys)}`);
  return { cwd: resolve(textOf(options.cwd)), env: process.env };
}

const RUN_KEYS = ['config', 'strict', 'cwd'];

/** Builds the outputs of a config and writes them, as `oas-tool run` does. Throws an `OasError` where that exits with 2. */
export async function run(options: RunOptions & Location = {}): Promise<RunResult> {
  const host = hostFor(options, RUN_KEYS);
  const { invalid, outputs, notes, warnings } = await runProjects([options.config], options, host);
  return { ok: invalid.length === 0, changes: reportedChanges(invalid), outputs, notes, warnings };
}

/** Judges the outputs of a config, as `oas-tool check` does. Throws an `OasError` where that exits with 2. */
export async function check(options: CheckOptions & Location = {}): Promise<CheckResult> {
  const host = hostFor(options, [...RUN_KEYS, 'staged', 'against', 'mergeBase', 'accept', 'reason']);
  const { sections, summary: _, ...result } = await checkProject(options, host);
  return {
    ok: sections.every(({ isFailure }) => !isFailure),
    verdicts: sections.map(({ title }) => title),
    changes: reportedChanges(sections),
    ...result,
  };
}

export interface ExplainOptions extends Pick<RunOptions, 'config'>, Location {
  /** The files to explain. By default, all. */
  readonly outputs?: string | readonly string[];
}

/** Says what each step of a config changes, as `oas-tool explain --report json` does. It writes nothing. */
export async function explain(options: ExplainOptions = {}): Promise<Explanation> {
  const host = hostFor(options, ['config', 'outputs', 'cwd']);
  const files = new DiskFiles(host.cwd);
  return explainProject(
    await requireConfig(files, options.config),
    [options.outputs ?? []].flat(),
    files,
    host,
    'changes',
  );
}
