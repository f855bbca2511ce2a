import { OasError } from '../error.js';
import { countsOf } from '../openapi/overview.js';
import { brokenReferences, unresolvedReferences } from '../openapi/references/dangling.js';
import { readSource } from '../syntax/source.js';
import { forgetMemos } from '../value/memo.js';
import { pointerTo } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import type { Context, Step } from './decorator.js';
import { mayChangeInPlace } from './decorator.js';
import { type Guard, refuseLeaks, type Sighting, sightingsIn, withGuarding } from './guards.js';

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

function checkReferences(step: Step, before: Dict, after: Dict): void {
  const [broken] = after === before ? [] : brokenReferences(before, after);
  if (!broken) return;
  throw new OasError(
    `${step.name} would break a reference: ${pointerTo(broken.path)} needs "${broken.target}". ` +
      'Keep that target, or remove the reference first.',
  );
}

export function countsNote(before: Dict, after: Dict): string {
  const [old, current] = [countsOf(before), countsOf(after)];
  return `${old.operations} → ${current.operations} operations, ${old.schemas} → ${current.schemas} schemas`;
}

export function externalWarnings(document: Dict): string[] {
  const targets = unresolvedReferences(document).flatMap(({ external, target }) => (external ? [target] : []));
  return [...new Set(targets)].map((target) => `"${target}" is outside the document: kept as it is, and not followed.`);
}

/** A document on its way through the steps. Several outputs may each go on from the same stage. */
export interface Stage {
  readonly input: Dict;
  readonly document: Dict;
  readonly guards: readonly { readonly step: string; readonly guard: Guard }[];
  readonly leaks: readonly Sighting[];
  /** Of the steps that led here from the stage before. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export const firstStage = (input: Dict): Stage => ({
  input,
  document: input,
  guards: [],
  leaks: [],
  notes: [],
  warnings: [],
});

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export async function runSteps(
  stage: Stage,
  steps: readonly Step[],
  { readFile, isQuiet = false }: Required<Surroundings> & Pick<Context, 'isQuiet'>,
): Promise<Stage> {
  const notes: string[] = [];
  const warnings: string[] = [];
  const guards = [...stage.guards];
  let { input, document, leaks } = stage;
  for (const step of steps) {
    const before = document;
    const active = guards.map(({ guard }) => guard);
    const context: Context = {
      isQuiet,
      load: async (file) => readSource(await readFile(file), file),
      note: (message) => notes.push(`${step.name}: ${message}`),
      warn: (message) => warnings.push(`${step.name}: ${message}`),
    };
    const add = (guard: Guard): unknown => guards.push({ step: step.name, guard });
    document = await step.apply(before, withGuarding(context, { input, guards: active, add }));
    if (mayChangeInPlace(step)) forgetMemos();
    checkReferences(step, before, document);
    if (document !== before || mayChangeInPlace(step)) leaks = sightingsIn(document, active, step.name, leaks);
  }
  return { input, document, guards, leaks, notes, warnings };
}

/** The result of the last stage. Throws an `OasError` if it holds anything that a step took out. */
export function finish({ input, document, guards, leaks, notes, warnings }: Stage): Outcome {
  refuseLeaks(leaks);
  const advice = guards.flatMap(({ step, guard }) => guard.advice?.(document).map((note) => `${step}: ${note}`) ?? []);
  return {
    document,
    notes: [document === input ? 'nothing changed' : countsNote(input, document), ...notes, ...new Set(advice)],
    warnings: [...warnings, ...externalWarnings(document)],
  };
}
