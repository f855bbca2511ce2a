// What a step is given besides the document and its options.

import { documentOf } from '../api-platform/read.js';
import { OasError } from '../error.js';
import { Document } from '../openapi/document.js';
import { decode } from '../syntax/decode.js';
import { readSource, type Source } from '../syntax/source.js';
import type { Variables } from '../text/placeholders.js';
import type { Dict } from '../value/value.js';
import { firstStage, nextStage, type Stage, stagesTo } from '../visibility/stage.js';
import { History } from './history.js';

/** How a step speaks. It never prints; to give up, it throws an `OasError`. */
export interface Context {
  /** Says what changed. */
  note(message: string): void;
  /** True where notes are not shown, as in `check`. A step may then skip work that only a note needs. */
  readonly isQuiet?: boolean;
  /** Says what the user may not have meant. `--strict` fails on it. */
  warn(message: string): void;
  /** Reads a JSON or YAML file that an option names, relative to the config or the current folder. */
  load(file: string): Promise<Source>;
}

/** Which notes the user wants: only those that ask for something, also those that say what changed, or every detail. */
export type Verbosity = 'advice' | 'changes' | 'details';

/** What the steps of a run take from outside the document. Files count from the config's folder. */
export interface Environment extends Pick<Context, 'isQuiet'> {
  readonly variables: Variables;
  readonly inputFile?: string;
  /** By default, `details`. */
  readonly verbosity?: Verbosity;
  /** The outputs are validated after the steps, so no step needs to say whether its result is valid. */
  readonly validatesOutputs?: boolean;
  /** In an output with `each`, what `{tag}` stands for. */
  readonly stem?: string;
  readFile(file: string): Promise<Uint8Array>;
  /** `approve` has its own way to read an approvals file, since it also starts one. */
  readApprovals?(file: string): Promise<Uint8Array>;
  /** Reads a file that a `$ref` names, unless it lies outside the project. */
  readReferenced(file: string): Promise<Uint8Array>;
}

/** The context of a built-in step. Only `Context` and `readText` are promised to plugins. */
export interface StepContext extends Context, Environment, Pick<Stage, 'fragments' | 'detached'> {
  /** Reads a text file, as `load` reads JSON or YAML. */
  readText(file: string): Promise<string>;
  /** The step's input. A decorator asks `history` instead. */
  readonly stage: Stage;
  readonly history: History;
  /** What the step's own stage will hold. The step adds to it. */
  readonly next: { [List in 'guards' | 'notes' | 'warnings' | 'fragments' | 'detached']: Stage[List][number][] } & {
    markEdit?: Stage['markEdit'];
    withholds?: boolean;
  };
}

const refuseFile = (): Promise<never> => Promise.reject(new OasError('this step reads files only inside `decorate`.'));

/** For steps that take nothing from outside the document. */
export const NO_ENVIRONMENT: Environment = { variables: new Map(), readFile: refuseFile, readReferenced: refuseFile };

export const withStage = (context: Omit<StepContext, 'stage' | 'history'>, stage: Stage): StepContext => ({
  ...context,
  stage,
  history: new History(stage),
});

export function contextAt(stage: Stage, environment: Environment): StepContext {
  const { readFile } = environment;
  const next: StepContext['next'] = { guards: [], notes: [], warnings: [], fragments: [], detached: [] };
  const context: Omit<StepContext, 'stage' | 'history'> = {
    ...environment,
    next,
    fragments: stagesTo(stage).flatMap(({ fragments }) => fragments),
    detached: stage.detached,
    note: (message) => void next.notes.push(message),
    warn: (message) => void next.warnings.push(message),
    load: async (file) => readSource(await readFile(file), file),
    readText: async (file) => decode(await readFile(file), file),
  };
  return withStage(context, stage);
}

export const isInRun = (context: Context): context is StepContext => 'stage' in context && 'history' in context;

/** A program may apply a built-in step outside any run, and a plugin may apply one to a document of its own. */
export function contextFor(root: Dict, given: Context): StepContext {
  if (!isInRun(given)) {
    const context = contextAt(firstStage(documentOf(root)), { ...NO_ENVIRONMENT, isQuiet: given.isQuiet });
    return {
      ...context,
      note: (text) => given.note(text),
      warn: (text) => given.warn(text),
      load: (file) => given.load(file),
    };
  }
  const { root: known, run } = given.stage.document;
  return known === root ? given : withStage(given, nextStage(given.stage, Document.of(root, run.fileName), 'plugin'));
}

/** A note that asks nothing of the user, and that the summary of a run therefore leaves out. */
export function noteChange(context: StepContext, message: string): void {
  if (context.verbosity !== 'advice') context.note(message);
}
