import { sizeOf } from '../api-platform/overview.js';
import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { STANDARD_KEYS } from '../openapi/marks/marks.js';
import { brokenReferences, unresolvedReferences } from '../openapi/references/dangling.js';
import { decode } from '../syntax/decode.js';
import { readSource } from '../syntax/source.js';
import { pointerTo } from '../value/pointer.js';
import type { Dict } from '../value/value.js';
import { withMarksHandedOn } from '../visibility/follow.js';
import { markChangeWarnings } from '../visibility/mark-changes.js';
import { chainOf, inputOf, type MarkerEdit, type Revision } from '../visibility/stage.js';
import { applyHandWritten } from './custom.js';
import {
  authorOf,
  type Context,
  type DetachedComponent,
  type Environment,
  type Fragment,
  type Guard,
  type Pipeline,
  type RunContext,
  type Step,
  type Verbosity,
} from './decorator.js';
import { withReattached } from './skipping.js';
import { invalidityWarnings } from './validity.js';
import { type Post, verdictOn } from './verdict.js';

export interface Outcome {
  readonly document: Dict;
  /** What changed: the counts first, then what each step has to say. */
  readonly notes: string[];
  readonly warnings: string[];
}

/** An outcome, inside the tool. */
export interface InternalResult extends Omit<Outcome, 'document'> {
  readonly document: Document;
}

export interface DecorateOptions {
  /** Reads a file that a step's options name. By default from the disk, relative to the current folder. */
  readonly readFile?: (file: string) => Promise<Uint8Array>;
}

function checkReferences(step: Step, before: Document, after: Document): void {
  const [broken] = brokenReferences(before, after);
  if (!broken) return;
  throw new OasError(
    `${step.name} would break a reference: ${pointerTo(broken.path)} needs "${broken.target}". ` +
      'The document must have that target after this step, or else the reference must go.',
  );
}

const COUNTED = ['operations', 'schemas', 'fields', 'parameters'] as const;

export function countsNote(before: Document, after: Document): string {
  const [old, current] = [sizeOf(before), sizeOf(after)];
  return COUNTED.map((kind) => `${old[kind]} → ${current[kind]} ${kind}`).join(', ');
}

export function externalWarnings(document: Document): string[] {
  const targets = unresolvedReferences(document).flatMap(({ external, target }) => (external ? [target] : []));
  return [...new Set(targets)].map((target) => `"${target}" is outside the document: kept as it is, and not followed.`);
}

/** What one step did. `before` and `after` are the same if it changed nothing. */
export interface StepRecord {
  readonly name: string;
  readonly before: Revision;
  readonly after: Revision;
  readonly guards: readonly Guard[];
  readonly notes: readonly string[];
}

/** A document on its way through the steps. Several outputs may each go on from the same stage. */
export interface Stage {
  readonly revision: Revision;
  readonly posts: readonly Post[];
  readonly fragments: readonly Fragment[];
  readonly spares: readonly DetachedComponent[];
  /** Of the steps that led here from the stage before. */
  readonly records: readonly StepRecord[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export const firstStage = (input: Document): Stage => ({
  revision: { document: input },
  posts: [],
  fragments: [],
  spares: [],
  records: [],
  notes: [],
  warnings: [],
});

/** Runs the steps in order. Throws an `OasError` if one gives up, or breaks a reference. */
export async function runSteps(
  stage: Stage,
  steps: readonly Step[],
  { readFile, isQuiet = false, ...environment }: Environment & Pick<Context, 'isQuiet'>,
): Promise<Stage> {
  const records: StepRecord[] = [];
  const warnings: string[] = [];
  let { revision, posts, fragments, spares } = stage;
  for (const step of steps) {
    const guards: Guard[] = [];
    const notes: string[] = [];
    const start = revision;
    let markers: MarkerEdit | undefined;
    const context: RunContext & { readonly pipeline: Pipeline } = {
      isQuiet,
      load: async (file) => readSource(await readFile(file), file),
      readText: async (file) => decode(await readFile(file), file),
      note: (message) => notes.push(message),
      warn: (message) => warnings.push(`${step.name}: ${message}`),
      pipeline: {
        ...environment,
        fragments,
        addFragment(fragment) {
          fragments = [...fragments, fragment];
        },
        revision,
        guards: posts.map(({ guard }) => guard),
        addGuard: (guard) => guards.push(guard),
        spares,
        addSpare({ note, ...spare }) {
          spares = [...spares, { ...spare, note: note && `${step.name}: ${note}` }];
        },
        editsMarkers(edit) {
          markers = edit;
        },
      },
    };
    const author = authorOf(step);
    const input = revision.document;
    const [before, result] = author
      ? [input, input.with(await step.apply(input.root, context))]
      : await applyHandWritten(step, context);
    if (result !== before) {
      const [document, waiting] = withReattached(before, result, spares);
      spares = waiting;
      checkReferences(step, before, document);
      const previous = before === input ? revision : { ...revision, document: before };
      revision = { document, previous, step: step.name, author: author ?? 'plugin', markers };
      const judgedKeys = [...context.pipeline.guards, ...guards].flatMap(({ filter }) => filter?.rule.keys ?? []);
      markChangeWarnings(revision, judgedKeys).forEach(context.warn);
    }
    if (guards.some(({ filter }) => filter)) spares = spares.filter(({ isOrphan }) => !isOrphan);
    posts = [...posts, ...guards.map((guard) => ({ guard, step: step.name, steps: chainOf(revision).length }))];
    records.push({ name: step.name, before: start, after: revision, guards, notes });
  }
  const notes = records.flatMap(({ name, notes: own }) => own.map((note) => `${name}: ${note}`));
  return { revision, posts, fragments, spares, records, notes, warnings };
}

const HANDED_ON =
  'some variants or filters of a marked field now carry its mark, since the result no longer shows that they belong to it.';

/** The result of the last stage. Throws an `OasError` if it holds anything that a step took out. */
export async function finish(
  { revision, posts, spares, notes, warnings }: Stage,
  verbosity?: Verbosity,
): Promise<InternalResult> {
  // No flag is left after a `hide`, as the verdict makes sure.
  const gone = posts.flatMap(({ guard: { filter } }) => (filter && !filter.rule.admits ? filter.rule.keys : []));
  const input = inputOf(revision);
  const document = withMarksHandedOn(
    revision,
    STANDARD_KEYS.filter((key) => !gone.includes(key)),
  );
  const isHandedOn = document !== revision.document;
  const final: Revision = isHandedOn ? { document, previous: revision, step: revision.step, author: 'tool' } : revision;
  const verdict = verdictOn(final, posts);
  return {
    document,
    notes: [
      document === input ? 'nothing changed' : countsNote(input, document),
      ...notes,
      ...spares.flatMap(({ note }) => note ?? []),
      ...verdict.notes,
      ...(isHandedOn && verbosity !== 'advice' ? [HANDED_ON] : []),
    ],
    warnings: [
      ...warnings,
      ...verdict.warnings,
      ...(await invalidityWarnings(revision)),
      ...externalWarnings(document),
    ],
  };
}
