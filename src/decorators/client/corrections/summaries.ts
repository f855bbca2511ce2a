// API Platform describes every POST as a creation, and says so twice. A client shows that text as the function's tooltip.

import { isStockSummary } from '../../../api-platform/authorship.js';
import type { Document } from '../../../openapi/document.js';
import { editOperations } from '../../../openapi/operations/edit.js';
import { keyOf } from '../../../openapi/operations/operations.js';
import { capitalized, capitalizedWordsOf } from '../../../text/identifiers.js';
import { set, without } from '../../../value/edit.js';
import { textOf } from '../../../value/value.js';
import type { NamedOperation } from '../operation-names.js';
import { isModifier, isVerb } from '../routes.js';
import { joined, stemOf, withArticle } from '../words.js';

/** Words that a name runs together or cuts short. */
const PHRASES = new Map([
  ['login', 'log in'],
  ['logout', 'log out'],
  ['signin', 'sign in'],
  ['signout', 'sign out'],
  ['signup', 'sign up'],
  ['setup', 'set up'],
  ['me', 'the current user'],
]);

/** An acronym keeps its capitals. */
const wordsIn = (name: string): string[] =>
  capitalizedWordsOf(name.replace(/([A-Z])([A-Z][a-z]{2})/g, '$1 $2')).map((word) =>
    /^[A-Z][^A-Z]*$/.test(word) ? word.toLowerCase() : word,
  );

/** An id such as `confirm_http` or `bookDetails` is no sentence, and `cancel` lacks its object. Then the route speaks. */
function sentenceNameOf({ name, verb, nouns, operation }: NamedOperation): string {
  const [first = '', ...others] = wordsIn(name);
  // No list has all the verbs for actions, so any word but the resource counts as one.
  const isAction = operation.method !== 'get' && !stemOf(nouns[0] ?? '').startsWith(stemOf(first));
  const isSentence = !/[\W_]/.test(name) && (isVerb(first) || isAction) && (others.length > 0 || PHRASES.has(first));
  return isSentence ? name : verb + joined(...nouns);
}

/** `listGroupsOfUser` gives "List groups of a user". */
function summaryOf(operation: NamedOperation): string {
  const words = wordsIn(sentenceNameOf(operation));
  const verb = words.splice(0, isModifier(words[0] ?? '') ? 2 : 1);
  // What follows `by` or `via` is a key or a method, and takes no article.
  const [subject = '', ...means] = words.join(' ').split(/ ?\b(?=(?:by|via) )/);
  const objects = subject
    .split(/ ?\b(of|for|from|to|in|with)\b ?/)
    .map((part, index) => (index % 2 === 1 || part === '' ? part : (PHRASES.get(part) ?? withArticle(part))));
  return capitalized(
    [...verb.map((word) => PHRASES.get(word) ?? word), ...objects, ...means].filter(Boolean).join(' '),
  );
}

export const withPlainSummaries = (document: Document, operations: ReadonlyMap<string, NamedOperation>): Document =>
  editOperations(document, (operation) => {
    const { node, section } = operation;
    const named = operations.get(keyOf(operation));
    const hasStockDescription = isStockSummary(textOf(node.description));
    const needsSummary = node.summary ? isStockSummary(textOf(node.summary)) : hasStockDescription;
    // A webhook's name says when it is sent, and not what it does.
    const summary = needsSummary && named && section === 'paths' ? summaryOf(named) : node.summary;
    return set(hasStockDescription && summary ? without(node, 'description') : node, 'summary', summary);
  });
