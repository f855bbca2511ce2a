// A decorator is the definition of a step. Giving it options makes a step.

import type { Document } from '../openapi/document.js';
import type { Dict } from '../value/value.js';
import type { Author } from '../visibility/stage.js';
import { type Context, contextFor, isInRun, type StepContext } from './context.js';
import { checkOptions, type GivenOptions, type OptionSpecs, type Options } from './options.js';

/** The headings under which the help lists the decorators. */
export type Purpose = 'publish' | 'client' | 'edit';

/** A program or a plugin works on a plain value, and a built-in step on a `Document` with a `StepContext`. */
export interface Definition<S extends OptionSpecs, Input = Dict, Given = Context> {
  readonly name: string;
  readonly summary: string;
  /** By default, `edit`. */
  readonly purpose?: Purpose;
  /** Arguments for the example in the help. */
  readonly example?: string;
  readonly options: S;
  /** Whether it is there to keep parts from the readers. `check` then names what its output newly shows. */
  readonly withholds?: boolean;
  /** Who writes what it adds. By default, the tool itself. */
  readonly author?: Author;
  /** Returns a new document that shares every untouched part with the old one. */
  apply(document: Input, options: Options<S>, context: Given): Input | Promise<Input>;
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

/** The step with another function, which takes over the author that the old one carries. */
export const withApply = (step: Step, apply: Step['apply']): Step => ({
  ...step,
  apply: Object.assign(apply, step.apply),
});

export function decoratorFor<S extends OptionSpecs>(definition: Definition<S>): Decorator<S> {
  const { name, author = 'tool' } = definition;
  const configure = (given: GivenOptions<S> = {}): Step => {
    const options = checkOptions(definition.options, given);
    const apply: Step['apply'] = (document, context) => definition.apply(document, options, context);
    return { name, apply: Object.assign(apply, { author }) };
  };
  return Object.assign(configure, { definition });
}

export const defineDecorator = <const S extends OptionSpecs>(
  builtIn: Definition<S, Document, StepContext>,
): Decorator<S> =>
  decoratorFor({
    ...builtIn,
    apply(root, options, given) {
      const context = contextFor(root, given);
      context.next.withholds ||= builtIn.withholds;
      const done = (document: Document): Dict => {
        // Outside a run no verdict follows, so this result is the published one.
        const guards = isInRun(given) ? [] : context.next.guards;
        for (const { message } of guards.flatMap(({ operationWarnings = [] }) => operationWarnings))
          given.warn(message);
        return document.root;
      };
      const result = builtIn.apply(context.stage.document, options, context);
      return result instanceof Promise ? result.then(done) : done(result);
    },
  });
