import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { withMarksHandedOn } from '../openapi/marks/follow.js';
import { remarkingWarnings } from '../openapi/marks/remarking.js';
import { inputOf, type MarkerEdit, type Revision } from '../openapi/marks/revision.js';
import { countsOf } from '../openapi/overview.js';
import { brokenReferences, unresolvedReferences } from '../openapi/references/dangling.js';
import { decode } from '../syntax/decode.js';
import { readSource } from '../syntax/source.js';
import { pointerTo } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import { applyHandWritten } from './custom.js';
import {
  authorOf,
  type Context,
  type Environment,
  type Fragment,
  type Guard,
  type Pipeline,
  type RunContext,
  type Step,
} from './decorator.js';
import { leaksAddedBy, type OpenLeak, openLeaksAfter, refuseLeaks } from './guards.js';
import { invalidityWarnings } from './validity.js';

export interface Outcome {
  readonly document: Dict;
  /** What changed: the counts first, then what each step has to say. */
  readonly notes: string[];
  readonly warnings: string[];
}

/** An outcome, inside the tool. */
export interface Finished extends Omit<Outcome, 'document'> {
  readonly document: Document;
}

export interface Surroundings {
  /** Reads a file that a step's options name. By default from the disk, relative to the current folder. */
  readonly readFile?: (file: string) => Promise<Uint8Array>;
}

function checkReferences(step: Step, before: Document, after: Document): void {
  const [broken] = brokenReferences(before, after);
  if (!broken) return;
  throw new OasError(
    `${step.name} would break a reference: ${pointerTo(broken.path)} needs "${broken.target}". ` +
      'Keep that target, or remove the reference first.',
  );
}

export function countsNote(before: Document, after: Document): string {
  const [old, current] = [countsOf(before), countsOf(after)];
  return `${old.operations} → ${current.operations} operations, ${old.schemas} → ${current.schemas} schemas`;
}

export function externalWarnings(document: Document): string[] {
  const targets = unresolvedReferences(document).flatMap(({ external, target }) => (external ? [target] : []));
  return [...new Set(targets)].map((target) => `"${target}" is outside the document: kept as it is, and not followed.`);
}

/** A document on its way through the steps. Several outputs may each go on from the same stage. */
export interface Stage {
  readonly revision: Revision;
  readonly guards: readonly Guard[];
  readonly fragments: readonly Fragment[];
  readonly leaks: readonly OpenLeak[];
  /** Of the steps that led here from the stage before. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export const firstStage = (input: Document): Stage => ({
  revision: { document: input },
  guards: [],
  fragments: [],
  leaks: [],
  notes: [],
  warnings: [],
});

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export async function runSteps(
  stage: Stage,
  steps: readonly Step[],
  { readFile, isQuiet = false, ...environment }: Environment & Pick<Context, 'isQuiet'>,
): Promise<Stage> {
  const notes: string[] = [];
  const warnings: string[] = [];
  let { revision, guards, fragments, leaks } = stage;
  for (const step of steps) {
    const earlierGuards = guards;
    let markers: MarkerEdit | undefined;
    const context: RunContext & { readonly pipeline: Pipeline } = {
      isQuiet,
      load: async (file) => readSource(await readFile(file), file),
      readText: async (file) => decode(await readFile(file), file),
      note: (message) => notes.push(`${step.name}: ${message}`),
      warn: (message) => warnings.push(`${step.name}: ${message}`),
      pipeline: {
        ...environment,
        fragments,
        addFragment(fragment) {
          fragments = [...fragments, fragment];
        },
        revision,
        guards,
        addGuard(guard) {
          guards = [...guards, guard];
        },
        editsMarkers(edit) {
          markers = edit;
        },
      },
    };
    const author = authorOf(step);
    const input = revision.document;
    const [before, document] = author
      ? [input, input.with(await step.apply(input.root, context))]
      : await applyHandWritten(step, context);
    if (document === before) continue;
    checkReferences(step, before, document);
    const previous = before === input ? revision : { ...revision, document: before };
    revision = { document, previous, step: step.name, author: author ?? 'plugin', markers };
    remarkingWarnings(
      revision,
      guards.flatMap(({ keys = [] }) => keys),
    ).forEach(context.warn);
    const added = leaksAddedBy(revision, earlierGuards);
    for (const { path, problem, remedy } of added)
      if (remedy === 'warn') context.warn(`adds ${pointerTo(path)}, ${problem}`);
    leaks = openLeaksAfter(revision, leaks, added);
  }
  return { revision, guards, fragments, leaks, notes, warnings };
}

/** The result of the last stage. Throws an `OasError` if it holds anything that a step took out. */
export async function finish({ revision, guards, leaks, notes, warnings }: Stage): Promise<Finished> {
  refuseLeaks(leaks);
  const [input, document] = [inputOf(revision), withMarksHandedOn(revision)];
  const advice = guards.flatMap((guard) => guard.conclude({ ...revision, document }));
  if (document !== revision.document)
    advice.push(
      'some variants or filters of a marked field now carry its mark, since the result no longer shows that they belong to it.',
    );
  return {
    document,
    notes: [document === input ? 'nothing changed' : countsNote(input, document), ...notes, ...new Set(advice)],
    warnings: [...warnings, ...(await invalidityWarnings(revision)), ...externalWarnings(document)],
  };
}
