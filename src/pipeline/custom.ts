// Users write steps in ordinary JavaScript. This keeps the promises for them as far as it can.

import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import type { OpenApiDocument } from '../openapi/types.js';
import { MAX_DEPTH, TOO_DEEP } from '../syntax/parsed.js';
import { deepCopy } from '../value/edit.js';
import { type Path, pointerTo } from '../value/pointer.js';
import { asDict, type Dict, equal, isContainer, isDict, type Value } from '../value/value.js';
import type { Stage } from '../visibility/stage.js';
import { stagesTo } from '../visibility/stage.js';
import type { Context, StepContext } from './context.js';
import { withStage } from './context.js';
import type { AnyDecorator } from './decorator.js';
import { type Decorator, type Definition, decoratorFor, type Step, withApply } from './decorator.js';
import type { OptionSpecs, Options } from './options.js';
import { restored } from './restore.js';

/** A change in place would go unseen by the writer and reach the other outputs, so it is made to fail. */
function freeze(value: Value): void {
  if (!isContainer(value) || Object.isFrozen(value)) return;
  Object.freeze(value);
  for (const member of Object.values(value)) freeze(member);
}

/** What JavaScript has and JSON lacks. A promise is a forgotten `await`. */
const FOREIGN_KINDS = [Function, Promise, Map, Set, Date];

/** Why no JSON or YAML can hold what a step returned. The document's own parts are frozen, and need no look. */
function problemIn(value: unknown, path: Path): string | undefined {
  if (path.length > MAX_DEPTH) return `contains itself, or is ${TOO_DEEP}`;
  const kind = FOREIGN_KINDS.find((other) => value instanceof other);
  if (kind) return `has a ${kind.name} at ${pointerTo(path)}. Use plain objects, lists, texts and numbers.`;
  if (!isContainer(value) || Object.isFrozen(value)) return undefined;
  if (Array.isArray(value) && value.includes(undefined)) return `has undefined in the list at ${pointerTo(path)}.`;
  for (const [key, member] of Object.entries(value)) {
    const problem = typeof member === 'string' ? undefined : problemIn(member, [...path, key]);
    if (problem) return problem;
  }
  return undefined;
}

function resultOf(step: string, document: Dict, returned: unknown): Dict {
  if (!isDict(returned)) throw new OasError(`${step} returned no document.`);
  const problem = problemIn(returned, []);
  if (problem) throw new OasError(`${step} returned a document that ${problem}`);
  return asDict(restored(document, returned));
}

/**
 * A step that a program wrote by hand may change its document in place. Then a copy stands for what that was before.
 * A guard compares with earlier stages, which share their parts with this one, so under a guard the step gets a copy.
 */
export async function applyHandWritten(step: Step, context: StepContext): Promise<[before: Stage, after: Document]> {
  const { stage } = context;
  const original = stage.document;
  const copy = original.with(asDict(deepCopy(original.root)));
  const [given, kept] = stagesTo(stage).some(({ guards }) => guards.length > 0) ? [copy, original] : [original, copy];
  // The built-in steps that it applies must not rely on what is known of the one that it may change.
  const safe = kept === original ? stage : { ...stage, document: kept };
  const returned = await step.apply(given.root, withStage(context, safe));
  const before = equal(kept.root, original.root) ? stage : safe;
  return [before, before.document.with(resultOf(step.name, before.document.root, returned))];
}

type PluginContext = Context & Pick<StepContext, 'readText'>;

interface CustomDefinition<S extends OptionSpecs>
  extends Partial<Omit<Definition<S>, 'apply' | 'author' | 'withholds'>> {
  readonly name: string;
  /** Returns a changed copy of the document, which is frozen. */
  apply(document: OpenApiDocument, options: Options<S>, context: PluginContext): Dict | Promise<Dict>;
}

const GETS_COPY = Symbol.for('oas-tool.getsCopy');

/** Code that is not in strict mode can write to a frozen object without an error, and without an effect. So it gets a copy. */
export function workingOnCopies(decorator: AnyDecorator): AnyDecorator {
  const configure = (options?: never): Step => {
    const step = decorator(options);
    return withApply(step, (document, context) => step.apply(document, Object.assign({ [GETS_COPY]: true }, context)));
  };
  return Object.assign(configure, { definition: decorator.definition });
}

/** Makes a decorator of your own, for a program or for the config's `plugins`. */
export function defineCustomDecorator<const S extends OptionSpecs = Record<never, never>>(
  definition: CustomDefinition<S>,
): Decorator<S> {
  return decoratorFor({
    summary: '',
    options: {} as S,
    ...definition,
    author: 'plugin',
    async apply(document, options, context) {
      const given = GETS_COPY in context ? deepCopy(document) : document;
      if (given === document) freeze(document);
      let result: unknown;
      try {
        result = await definition.apply(given as OpenApiDocument, options, context as PluginContext);
      } catch (cause) {
        if (cause instanceof OasError) throw cause;
        const isMutation = cause instanceof TypeError && /read only|not extensible|Cannot delete/.test(cause.message);
        const hint = isMutation ? '. The document is frozen: return a changed copy.' : '';
        throw new OasError(`${definition.name} failed: ${cause instanceof Error ? cause.message : cause}${hint}`, {
          cause,
        });
      }
      return resultOf(definition.name, document, result);
    },
  });
}
