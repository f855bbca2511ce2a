import type { JSONValue } from 'json-p3';
import { OasError, reasonOf } from '../../error.js';
import { MAX_DEPTH } from '../../syntax/parsed.js';
import type { Source } from '../../syntax/source.js';
import { suggestion } from '../../text/spelling.js';
import { withPlainNumbers } from '../../value/plain-numbers.js';
import type { Path } from '../../value/pointer.js';
import { asDict, child, isDict, isList, keysOf, textOf, type Value } from '../../value/value.js';

/** Gives the paths of the nodes that a JSONPath selects. */
type Query = (document: Value) => Path[];

export interface Action {
  /** Its place and its target, for messages. */
  readonly name: () => string;
  readonly target: Query;
  readonly remove: boolean;
  readonly update: Value | undefined;
  readonly copy: Query | undefined;
}

const ACTION_KEYS = ['target', 'description', 'update', 'copy', 'remove'];

/** The actions of an Overlay 1.0 or 1.1 document. A malformed one is refused with its line. */
export async function actionsIn(source: Pick<Source, 'value' | 'placeOf'>): Promise<Action[]> {
  const { JSONPathEnvironment } = await import('json-p3');
  const environment = new JSONPathEnvironment({ maxRecursionDepth: MAX_DEPTH });
  const refusal = (path: Path, problem: string): OasError => new OasError(`${source.placeOf(path)}: ${problem}`);
  const { overlay, info, actions } = asDict(source.value);
  const minor = /^1\.([01])(\.\d+)?$/.exec(textOf(overlay))?.[1];
  if (minor === undefined) throw refusal(['overlay'], 'an overlay starts with `overlay: 1.0.0` or `overlay: 1.1.0`.');
  if (child(info, 'title') === undefined || child(info, 'version') === undefined)
    throw refusal(['info'], 'an overlay needs info, with a title and a version.');
  if (!isList(actions) || actions.length === 0) throw refusal(['actions'], 'an overlay needs a list of actions.');

  const compile = (text: Value | undefined, path: Path): Query => {
    if (typeof text !== 'string') throw refusal(path, `an action's ${path.at(-1)} is a JSONPath, such as $.info.`);
    try {
      const query = environment.compile(text);
      return (document) => query.query(withPlainNumbers(document) as JSONValue).locations();
    } catch (error) {
      throw refusal(path, `"${text}" is not valid JSONPath (RFC 9535): ${reasonOf(error)}`);
    }
  };

  return actions.map((action, index) => {
    const path = ['actions', index];
    if (!isDict(action)) throw refusal(path, 'an action is an object with a target.');
    const unknown = keysOf(action).find((key) => !ACTION_KEYS.includes(key) && !key.startsWith('x-'));
    if (unknown !== undefined)
      throw refusal([...path, unknown], `unknown key "${unknown}".${suggestion(unknown, ACTION_KEYS)}`);
    const { target, update, copy, remove = false } = action;
    if (typeof remove !== 'boolean') throw refusal([...path, 'remove'], 'remove is true or false.');
    if (copy !== undefined && minor === '0') throw refusal([...path, 'copy'], 'copy needs `overlay: 1.1.0`.');
    if (copy !== undefined && update !== undefined && !remove)
      throw refusal(path, 'an action has update or copy, not both.');
    return {
      name: () => `${source.placeOf(path)}: action ${index + 1} (${target})`,
      target: compile(target, [...path, 'target']),
      remove,
      update,
      copy: copy === undefined ? undefined : compile(copy, [...path, 'copy']),
    };
  });
}
