import { documentOf } from '../api-platform/read.js';
import { OasError } from '../error.js';
import { Document } from '../openapi/document.js';
import type { Placed } from '../openapi/schemas/parts.js';
import type { Source } from '../syntax/source.js';
import type { Variables } from '../text/placeholders.js';
import type { Path } from '../value/pointer.js';
import type { Dict, Value } from '../value/value.js';
import type { OperationWarning } from '../visibility/operation-warnings.js';
import type { Rejections, VisibilityRule } from '../visibility/rule.js';
import type { Author, MarkerEdit, Revision } from '../visibility/stage.js';
import { checkOptions, type GivenOptions, type OptionSpecs, type Options } from './options.js';

/** How a decorator speaks. It never prints; to give up, it throws an `OasError`. */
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

export interface Leak {
  readonly path: Path;
  /** What is wrong with the place, to follow its pointer in a sentence. */
  readonly problem: string;
  /** A fragment's step leaves out what it may `skip`. From any other step, that is refused too. */
  readonly remedy: 'skip' | 'refuse' | 'warn';
  /** A component or a tag that is a leak only if the result does not use it. */
  readonly isFineIfUsed?: boolean;
}

/** What a step leaves behind to judge the result of the later ones. */
export interface Guard {
  /** The parts that a revision must not have. */
  leaksIn?(revision: Revision): Leak[];
  /** What only a `split` or a `hide` knows. */
  readonly filter?: {
    readonly rule: VisibilityRule;
    readonly rejectedIn: Rejections;
    /** The removed parts that one step has added again. */
    broughtBackBy(revision: Revision): Leak[];
  };
  /** Warnings, each of which counts only if the part at its place is published. */
  readonly caveats?: readonly OperationWarning[];
  notesOn?(result: Document): string[];
}

/** A component that a step has left out, and that a later step may still refer to. */
export interface DetachedComponent extends Placed {
  /** What to say if none does. */
  readonly note: string | undefined;
  /** An edit left it unused. It does not outlast a filter, which could not have judged it. */
  readonly isOrphan?: boolean;
}

/** A fragment or an overlay, and the file that held it. For one in the config, that is `.`. */
export interface Fragment {
  readonly file: string;
  readonly value: Value;
}

/** Which notes the user wants: only those that ask for something, also those that say what changed, or every detail. */
export type Verbosity = 'advice' | 'changes' | 'details';

/** What the steps of a run take from outside the document. Files count from the config's folder. */
export interface Environment {
  readonly variables: Variables;
  readonly inputFile: string | undefined;
  /** By default, `details`. */
  readonly verbosity?: Verbosity;
  /** The outputs are validated after the steps, so no step needs to say whether its result is valid. */
  readonly validatesOutputs?: boolean;
  readFile(file: string): Promise<Uint8Array>;
  /** Reads a file that a `$ref` names, unless it lies outside the project. */
  readReferenced(file: string): Promise<Uint8Array>;
}

/** What the runner shares with the built-in steps. It is no part of the plugins' interface. */
export interface Pipeline extends Omit<Environment, 'readFile'> {
  /** Those that the earlier steps have read. */
  readonly fragments: readonly Fragment[];
  addFragment(fragment: Fragment): void;
  /** The step's input, and how it came about. A decorator asks `historyOf` instead. */
  readonly revision: Revision;
  readonly guards: readonly Guard[];
  addGuard(guard: Guard): void;
  readonly spares: readonly DetachedComponent[];
  addSpare(spare: DetachedComponent): void;
  /** Says that the step edits the markers on purpose. The runner then judges added ones, and hands no stripped one on. */
  editsMarkers(edit: MarkerEdit): void;
}

/** What the runner gives a step. A program that applies a step by itself may give a plain `Context`. */
export interface RunContext extends Context {
  /** Reads a text file, as `load` reads JSON or YAML. */
  readText(file: string): Promise<string>;
}

export interface StepContext extends Context {
  readonly pipeline?: Pipeline;
}

const refuseFile = (): Promise<never> => Promise.reject(new OasError('bundle reads files only inside `decorate`.'));

/** For steps that take nothing from outside the document. */
export const NO_ENVIRONMENT: Environment = {
  variables: new Map(),
  inputFile: undefined,
  readFile: refuseFile,
  readReferenced: refuseFile,
};

const NO_PIPELINE: Omit<Pipeline, 'revision' | 'addGuard'> = {
  ...NO_ENVIRONMENT,
  fragments: [],
  guards: [],
  spares: [],
  addFragment() {},
  addSpare() {},
  editsMarkers() {},
};

/** A program may apply a step by itself, with no pipeline, and a plugin may apply one to a document of its own. */
export function pipelineOf(context: StepContext, document: Document): Pipeline {
  const { pipeline } = context;
  if (!pipeline) {
    const addGuard = ({ caveats = [] }: Guard): void => {
      for (const { message } of caveats) context.warn(message);
    };
    return { ...NO_PIPELINE, revision: { document }, addGuard };
  }
  if (pipeline.revision.document === document) return pipeline;
  return { ...pipeline, revision: { document, previous: pipeline.revision, author: 'plugin' } };
}

/** A note that asks nothing of the user, and that the summary of a run therefore leaves out. */
export function noteChange(context: StepContext, message: string): void {
  if (context.pipeline?.verbosity !== 'advice') context.note(message);
}

/** The headings under which the help lists the decorators. */
export type Purpose = 'publish' | 'client' | 'edit';

/** `Input` is the plain value for a program or a plugin, and a `Document` for a built-in step. */
export interface Definition<S extends OptionSpecs, Input = Dict> {
  readonly name: string;
  readonly summary: string;
  /** By default, `edit`. */
  readonly purpose?: Purpose;
  /** Arguments for the example in the help. */
  readonly example?: string;
  readonly options: S;
  /** Who writes what it adds. By default, the tool itself. */
  readonly author?: Author;
  /** Returns a new document that shares every untouched part with the old one. */
  apply(document: Input, options: Options<S>, context: Context): Input | Promise<Input>;
}

/** A decorator with its options chosen. */
export interface Step {
  readonly name: string;
  apply(document: Dict, context: Context): Dict | Promise<Dict>;
}

export interface Decorator<S extends OptionSpecs = OptionSpecs> {
  (options?: GivenOptions<S>): Step;
  readonly definition: Definition<S>;
}

/** Any decorator, for code that learns its options at run time. */
export interface AnyDecorator {
  (options?: never): Step;
  readonly definition: Omit<Definition<OptionSpecs>, 'apply'>;
}

/** Nothing for a step that a program wrote by hand, also one that spreads a defined step and replaces its `apply`. */
export const authorOf = ({ apply }: Step): Author | undefined => (apply as { author?: Author }).author;

export function decoratorFor<S extends OptionSpecs>(definition: Definition<S>): Decorator<S> {
  const { name, author = 'tool' } = definition;
  const configure = (given: GivenOptions<S> = {}): Step => {
    const options = checkOptions(definition.options, given);
    const apply: Step['apply'] = (document, context) => definition.apply(document, options, context);
    return { name, apply: Object.assign(apply, { author }) };
  };
  return Object.assign(configure, { definition });
}

/** The runner's document, with all that is known of it, unless a program or a plugin brings its own. */
function documentIn({ pipeline }: StepContext, root: Dict): Document {
  const current = pipeline?.revision.document;
  if (!current) return documentOf(root);
  return current.root === root ? current : Document.of(root, current.run.fileName);
}

export const defineDecorator = <const S extends OptionSpecs>(builtIn: Definition<S, Document>): Decorator<S> =>
  decoratorFor({
    ...builtIn,
    apply(root, options, context) {
      const result = builtIn.apply(documentIn(context, root), options, context);
      return result instanceof Promise ? result.then((document) => document.root) : result.root;
    },
  });
