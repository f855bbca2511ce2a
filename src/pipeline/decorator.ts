import type { Source } from '../syntax/source.js';
import { inRun } from '../value/memo.js';
import type { Dict } from '../value/value.js';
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

/** The headings under which the help lists the decorators. */
export type Purpose = 'publish' | 'client' | 'edit';

export interface Definition<S extends OptionSpecs> {
  readonly name: string;
  readonly summary: string;
  /** By default, `edit`. */
  readonly purpose?: Purpose;
  /** Arguments for the example in the help. */
  readonly example?: string;
  readonly options: S;
  /** Returns a new document that shares every untouched part with the old one. */
  apply(document: Dict, options: Options<S>, context: Context): Dict | Promise<Dict>;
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

const definedSteps = new WeakSet<Step>();

/** A step that a program wrote by hand gets no frozen document, and so may change it in place. */
export const mayChangeInPlace = (step: Step): boolean => !definedSteps.has(step);

export function defineDecorator<const S extends OptionSpecs>(definition: Definition<S>): Decorator<S> {
  const configure = (given: GivenOptions<S> = {}): Step => {
    const options = checkOptions(definition.options, given);
    const step: Step = {
      name: definition.name,
      apply: (document, context) => inRun(() => definition.apply(document, options, context)),
    };
    definedSteps.add(step);
    return step;
  };
  return Object.assign(configure, { definition });
}
