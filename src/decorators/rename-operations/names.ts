// A name comes from its own operation alone, so that a new operation never renames another.
import pluralize from 'pluralize';
import { isMachineMade } from '../../api-platform/authorship.js';
import { type Operation, tagsOf } from '../../openapi/operations/operations.js';
import { capitalized, pascalCase, wordsOf } from '../../text/identifiers.js';
import { bareSpelling } from '../../text/spelling.js';
import { textOf } from '../../value/value.js';

export const VERBS: Readonly<Record<string, string>> = { post: 'create', put: 'replace', patch: 'update' };

/** Verbs that may end the path of a GET. Words that are as often nouns, such as order or review, are in neither list. */
export const READING = new Set(
  'autocomplete calculate check compare count download export find lookup ping preview search suggest validate verify'.split(
    ' ',
  ),
);
export const WRITING = new Set(
  `accept activate add apply approve archive assign attach authenticate authorize ban bind block cancel change checkout clear clone
  close complete confirm connect convert copy create deactivate decline delete detach disable disconnect duplicate edit enable execute
  finish follow forgot generate import invite join leave lock login logout mark merge move notify pause pay publish purge refresh refund
  register reject remove rename renew reopen reorder resend reset resolve restore resume retry revoke run send set share sign signin
  signup start stop submit subscribe suspend sync toggle unassign unbind unblock unfollow unlock unpublish unsubscribe update upload`.split(
    /\s+/,
  ),
);

export const isVariable = (segment: string | undefined): boolean => segment?.startsWith('{') ?? false;

function segmentsOf(path: string): string[] {
  const segments = path
    .replace(/\{\._format\}|\.\{_format\}/, '')
    .split('/')
    .filter((segment) => wordsOf(segment).length > 0);
  while (segments.length > 1 && /^(api|v\d+(\.\d+)*)$/i.test(segments[0] ?? '')) segments.shift();
  return segments;
}

export function singularOf(segment: string, tags: readonly string[]): string {
  const noun = pascalCase(segment);
  const tag = tags
    .map(pascalCase)
    .find((name) => pluralize.isSingular(name) && bareSpelling(pluralize.plural(name)) === bareSpelling(noun));
  return tag ?? pluralize.singular(noun);
}

function isListing(operation: Operation, last: string): boolean {
  const id = textOf(operation.node.operationId);
  if (isMachineMade(operation))
    return /(_collection|Collection)$/.test(id) || (/_subresource/.test(id) && pluralize.isPlural(last));
  return !isVariable(last) && (/^list[A-Z]/.test(id) || (pluralize.isPlural(last) && !pluralize.isSingular(last)));
}

function nameIn(operation: Operation, isList: boolean): string {
  const { method } = operation;
  const segments = segmentsOf(operation.path);
  const lastIndex = segments.findLastIndex((segment) => !isVariable(segment));
  const [first = '', ...restOfLast] = wordsOf((segments[lastIndex] ?? '').replace(/([a-z])([A-Z])/g, '$1 $2'));
  const verb = first.toLowerCase();
  const leads =
    method === 'get' ? READING.has(verb) : Object.hasOwn(VERBS, method) && (WRITING.has(verb) || READING.has(verb));

  const nouns = segments.map((segment, index) => {
    const next = segments[index + 1];
    if (isVariable(segment)) return index === 0 || isVariable(segments[index - 1]) ? `By${pascalCase(segment)}` : '';
    if (index === lastIndex && leads) return restOfLast.map(capitalized).join('');
    if (/^by[-_A-Z]/.test(segment) || (index === lastIndex && isList)) return pascalCase(segment);
    const isOne =
      isVariable(next) ||
      (next === undefined && method === 'post') ||
      (!isList && /^by[-_A-Z]/.test(next ?? '')) ||
      (leads && index + 1 === lastIndex && (restOfLast.length > 0 || !(READING.has(verb) || verb === 'import')));
    return isOne ? singularOf(segment, tagsOf(operation)) : pascalCase(segment);
  });
  return (leads ? verb : isList ? 'list' : (VERBS[method] ?? wordsOf(method).join(''))) + nouns.join('');
}

export function nameOf(operation: Operation): string {
  const { section, method, path, node } = operation;
  if (section !== 'paths') return `on${pascalCase(path)}${method === 'post' ? '' : pascalCase(method)}`;
  const single = nameIn(operation, false);
  // An earlier run knew from the old id that this is not a list.
  if (method !== 'get' || node.operationId === single) return single;
  const list = nameIn(operation, true);
  return node.operationId === list || isListing(operation, segmentsOf(path).at(-1) ?? '') ? list : single;
}
