import { resolve } from 'node:path';
import { OasError } from '../error.js';
import { DiskFiles } from '../io/files.js';
import { countsOf } from '../openapi/overview.js';
import { brokenReferences, unresolvedReferences } from '../openapi/references/dangling.js';
import { readSource } from '../syntax/source.js';
import { pointerTo } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import type { Step } from './decorator.js';

export interface Outcome {
  readonly document: Dict;
  /** What changed: the counts first, then what each step has to say. */
  readonly notes: string[];
  readonly warnings: string[];
}

export interface Surroundings {
  /** Reads a file that a step's options name. By default from the disk, relative to the current folder. */
  readonly readFile?: (file: string) => Promise<Uint8Array>;
}

const readFromDisk = (file: string): Promise<Uint8Array> => new DiskFiles(process.cwd()).read(resolve(file));

function checkReferences(step: Step, before: Dict, after: Dict): void {
  const [broken] = after === before ? [] : brokenReferences(before, after);
  if (!broken) return;
  throw new OasError(
    `${step.name} would break a reference: ${pointerTo(broken.path)} needs "${broken.target}". ` +
      'Keep that target, or remove the reference first.',
  );
}

function countsNote(before: Dict, after: Dict): string {
  if (after === before) return 'nothing changed';
  const [old, current] = [countsOf(before), countsOf(after)];
  return `${old.operations} → ${current.operations} operations, ${old.schemas} → ${current.schemas} schemas`;
}

export function externalWarnings(document: Dict): string[] {
  const targets = unresolvedReferences(document).flatMap(({ external, target }) => (external ? [target] : []));
  return [...new Set(targets)].map((target) => `"${target}" is outside the document: kept as it is, and not followed.`);
}

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export async function decorate(
  input: Dict,
  steps: readonly Step[],
  { readFile = readFromDisk }: Surroundings = {},
): Promise<Outcome> {
  const notes: string[] = [];
  const warnings: string[] = [];
  let document = input;
  for (const step of steps) {
    const before = document;
    document = await step.apply(before, {
      load: async (file) => readSource(await readFile(file), file),
      note: (message) => notes.push(`${step.name}: ${message}`),
      warn: (message) => warnings.push(`${step.name}: ${message}`),
    });
    checkReferences(step, before, document);
  }
  return {
    document,
    notes: [countsNote(input, document), ...notes],
    warnings: [...warnings, ...externalWarnings(document)],
  };
}
