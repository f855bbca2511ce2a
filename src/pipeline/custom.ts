// Users write decorators in ordinary JavaScript. This keeps the promises for them as far as it can.

import { OasError } from '../error.js';
import type { OpenApiDocument } from '../openapi/types.js';
import { deepCopy, mapList, withEntries } from '../value/edit.js';
import {
  asDict,
  asList,
  child,
  type Dict,
  type Entry,
  equal,
  isContainer,
  isDict,
  isList,
  isNumber,
  keysOf,
  Numeral,
  type Value,
} from '../value/value.js';
import { type Context, type Decorator, type Definition, defineDecorator, type Step } from './decorator.js';
import type { OptionSpecs, Options } from './options.js';

/** A change in place would go unseen by the writer and reach the other outputs, so it is made to fail. */
function freeze(value: Value): void {
  if (!isContainer(value) || Object.isFrozen(value)) return;
  Object.freeze(value);
  for (const member of Object.values(value)) freeze(member);
}

/** Gives back to `after` what copying loses: the identity of equal parts, long numbers and the order of status codes. */
function restored(before: Value | undefined, after: Value): Value {
  if (before === after) return after;
  if (isNumber(after)) {
    if (isNumber(before) && Number(before) === Number(after)) return before;
    return after instanceof Numeral ? after : Number(after);
  }
  if (isList(after)) {
    const old = asList(before);
    const known = new Set(old);
    const items = mapList(after, (item, i) => (known.has(item) ? item : restored(old[i], item)));
    return items.length === old.length && items.every((item, i) => item === old[i]) ? old : items;
  }
  return isDict(after) ? restoredDict(asDict(before), after) : after;
}

function restoredDict(before: Dict, after: Dict): Dict {
  const wasSorted = keysOf(before).join() !== Object.keys(before).join();
  const keys = new Set([...(wasSorted ? keysOf(before) : []), ...keysOf(after)]);
  const entries = [...keys].flatMap((key): Entry[] => {
    const value = child(after, key);
    return value === undefined ? [] : [[key, restored(child(before, key), value)]];
  });
  return withEntries(before, entries);
}

function resultOf(step: string, document: Dict, returned: unknown): Dict {
  if (!isDict(returned)) throw new OasError(`${step} returned no document.`);
  return asDict(restored(document, returned));
}

/** A step that a program wrote by hand may change its document in place. Then a copy stands for what that was before. */
export async function applyHandWritten(
  step: Step,
  document: Dict,
  context: Context,
): Promise<[before: Dict, after: Dict]> {
  const copy = asDict(deepCopy(document));
  const returned = await step.apply(document, context);
  const before = equal(copy, document) ? document : copy;
  return [before, resultOf(step.name, before, returned)];
}

interface CustomDefinition<S extends OptionSpecs> extends Partial<Omit<Definition<S>, 'apply' | 'author'>> {
  readonly name: string;
  /** Returns a changed copy of the document, which is frozen. */
  apply(document: OpenApiDocument, options: Options<S>, context: Context): Dict | Promise<Dict>;
}

/** Makes a decorator of your own, for a program or for the config's `plugins`. */
export function defineCustomDecorator<const S extends OptionSpecs = Record<never, never>>(
  definition: CustomDefinition<S>,
): Decorator<S> {
  return defineDecorator({
    summary: '',
    options: {} as S,
    ...definition,
    author: 'plugin',
    async apply(document, options, context) {
      freeze(document);
      let result: unknown;
      try {
        result = await definition.apply(document as OpenApiDocument, options, context);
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
