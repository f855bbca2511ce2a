// The functions for programs. Like the commands, each is one run of what the layers below do.
import { resolve } from 'node:path';
import { type Change, publicChange } from './diff/change.js';
import { changesBetween } from './diff/index.js';
import { DiskFiles } from './io/files.js';
import type { Step } from './pipeline/decorator.js';
import { decorate as decorateWith, type Outcome, type Surroundings } from './pipeline/run.js';
import type { Finding } from './validate/finding.js';
import { validate as findErrors } from './validate/index.js';
import { inNewRun } from './value/memo.js';
import type { Dict } from './value/value.js';

const readFromDisk = (file: string): Promise<Uint8Array> => new DiskFiles(process.cwd()).read(resolve(file));

/** Runs the steps in order. Throws an `OasError` if one gives up, breaks a reference, or brings back what another took out. */
export const decorate = (
  document: Dict,
  steps: readonly Step[],
  { readFile = readFromDisk }: Surroundings = {},
): Promise<Outcome> => inNewRun(() => decorateWith(document, steps, { readFile }));

/** What changed on the wire from `base` to `next`, breaking changes first. */
export const diff = (base: Dict, next: Dict): Change[] => inNewRun(() => changesBetween(base, next).map(publicChange));

/** What makes the document invalid, one finding for each cause. */
export const validate = (document: Dict): Promise<Finding[]> => inNewRun(() => findErrors(document));
