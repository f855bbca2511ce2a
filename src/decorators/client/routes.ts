// Reads a route as a verb and its nouns. Only the operation itself counts, so that a new one renames no other.

import { isMachineMade } from '../../api-platform/authorship.js';
import { type Operation, tagsOf } from '../../openapi/operations/operations.js';
import { capitalizedWordsOf, pascalCase, wordsOf } from '../../text/identifiers.js';
import { asDict, child, entriesOf, isEmpty } from '../../value/value.js';
import { isVariable, READING, VERBS, WRITING } from '../rename-operations/names.js';
import { spellsResource } from './paths.js';
import { isPlural, singular } from './words.js';

const MODIFIER = /^(bulk|batch|mass|force|soft|hard)$/i;
/** Links in e-mails and redirects act on a GET. */
const ON_GET = /^(get|list|fetch|show|log(in|out)|sign(in|out)|authorize|confirm|activate|unsubscribe)$/;
/** `DELETE /books/{id}/lock` does not lock. */
const ON_DELETE = /^(delete|remove|clear|purge|cancel|revoke|detach|leave|reset|logout|signout|dis.*|un.*)$/;
/** `rename-operations` has fewer verbs, and its names stay. */
const MORE_WRITING = new Set(
  `abort acknowledge anonymize buy capture claim deliver demote deny deploy dismiss escalate finalize flush forget grant hide
  impersonate install invalidate like process promote rate reactivate recalculate redeem regenerate reindex release replace request
  reserve restart return revert rollback rotate save schedule sell setup ship signout transfer translate trigger unarchive unban
  uninstall unlike unlink void vote withdraw`.split(/\s+/),
);

function isVerbFor(method: string, word: string): boolean {
  if (method === 'get') return READING.has(word) || ON_GET.test(word);
  const isKnown = WRITING.has(word) || READING.has(word) || MORE_WRITING.has(word);
  return isKnown && (method === 'delete' ? ON_DELETE.test(word) : Object.hasOwn(VERBS, method));
}

export const isModifier = (word: string): boolean => MODIFIER.test(word);

/** Whether a word may start the name of an operation with any method. */
export const isVerb = (word: string): boolean => isModifier(word) || isVerbFor('get', word) || isVerbFor('post', word);

export interface ResourceRoute {
  /** With its modifier: `list`, `publish`, `bulkDelete`. */
  readonly verb: string;
  /** The verb is the path's own, and not the method's. */
  readonly isAction: boolean;
  readonly nouns: readonly string[];
}

interface RouteAction {
  readonly verb: string;
  /** The other words of its segment. */
  readonly object: string;
  readonly index: number;
}

/** `reset-password` and `password-reset` are actions. A segment that spells the resource is a noun. */
function actionAt(operation: Operation, segments: readonly string[], index: number): RouteAction | undefined {
  const [segment = '', next] = [segments[index], segments[index + 1]];
  const words = capitalizedWordsOf(segment).filter((word) => !isModifier(word));
  const isCompound = words.length > 1;
  const isResource = (isCompound || isVariable(next)) && spellsResource(operation, segment);
  if (isVariable(segment) || isResource || (isCompound && isPlural(segment) && isVariable(next))) return undefined;
  const [first = '', last = ''] = [words[0]?.toLowerCase(), words.at(-1)?.toLowerCase()];
  if (isVerbFor(operation.method, first)) return { verb: first, object: words.slice(1).join(''), index };
  const endsInVerb = (READING.has(last) || WRITING.has(last)) && isVerbFor(operation.method, last) && !isVariable(next);
  return endsInVerb ? { verb: last, object: words.slice(0, -1).join(''), index } : undefined;
}

/** In `/signout/all` and `/books/export/csv`, the last segment only qualifies the action. */
function actionIn(operation: Operation, segments: readonly string[]): RouteAction | undefined {
  const last = segments.findLastIndex((segment) => !isVariable(segment));
  return (
    actionAt(operation, segments, last) ??
    (isPlural(segments[last] ?? '') ? undefined : actionAt(operation, segments, last - 1))
  );
}

/** One word that does not end as a noun does: `remind`, but not `reminder`. */
const MAY_BE_VERB = /^[a-z]+(?<!er|ion|ment|[ae]nce|ing|al|[^s]s)$/;

/** No list has all verbs. A POST on an item that takes nothing, returns nothing and creates nothing can only act on it. */
function commandIn(operation: Operation, segments: readonly string[]): RouteAction | undefined {
  const { method, node } = operation;
  const [verb = '', index] = [segments.at(-1), segments.length - 1];
  const answers = entriesOf(asDict(node.responses)).filter(([status]) => status.startsWith('2'));
  const isBare =
    !node.requestBody &&
    answers.every(([status, answer]) => status !== '201' && isEmpty(asDict(child(answer, 'content'))));
  const isCommand = method === 'post' && isBare && isMachineMade(operation) && isVariable(segments[index - 1]);
  return isCommand && MAY_BE_VERB.test(verb) && !spellsResource(operation, verb)
    ? { verb, object: '', index }
    : undefined;
}

/** `/books/search` is about many books, and `/books/publish` about one. */
const isAboutMany = ({ verb, object }: RouteAction): boolean =>
  object === 'All' || (object === '' && (READING.has(verb) || verb === 'import' || verb === 'list'));

export function routeOf(
  operation: Operation,
  all: readonly string[],
  isList: boolean,
  findsCommands: boolean,
): ResourceRoute {
  const { method } = operation;
  const modifies = (segment: string, index: number): boolean =>
    isModifier(segment) && !isVariable(all[index + 1]) && !spellsResource(operation, segment);
  const segments = all.filter((segment, index) => !modifies(segment, index));
  const action = actionIn(operation, segments) ?? (findsCommands ? commandIn(operation, segments) : undefined);
  const modifier = [...all.filter(modifies), ...capitalizedWordsOf(segments[action?.index ?? -1] ?? '')].find(
    isModifier,
  );

  function isAboutOne(index: number): boolean {
    const next = segments[index + 1];
    if (next === undefined) return method === 'post' && !action && !modifier;
    if (isVariable(next)) return !isList || segments.slice(index + 1).some((later) => !isVariable(later));
    if (action?.index === index + 1) return !modifier && !isAboutMany(action);
    // `/books/latest` lists books, and `/books/reviews` the reviews of one.
    return !isList || isPlural(next);
  }

  function nounAt(segment: string, index: number): string {
    const [previous, next] = [segments[index - 1], segments[index + 1]];
    if (isVariable(segment)) return previous === undefined || isVariable(previous) ? `By${pascalCase(segment)}` : '';
    if (index === action?.index) return action.object;
    if (/^by[-_A-Z]/.test(segment)) return pascalCase(segment);
    if (previous !== undefined && next === `{${segment}}`) return `By${pascalCase(segment)}`;
    return isAboutOne(index) ? singular(segment, tagsOf(operation)) : pascalCase(segment);
  }

  const verb = action?.verb ?? (isList ? 'list' : (VERBS[method] ?? wordsOf(method).join('')));
  return {
    verb: modifier ? modifier.toLowerCase() + pascalCase(verb) : verb,
    isAction: action !== undefined,
    nouns: segments.map(nounAt).filter(Boolean),
  };
}
