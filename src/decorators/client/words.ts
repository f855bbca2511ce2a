import pluralize from 'pluralize';
import { capitalizedWordsOf, pascalCase } from '../../text/identifiers.js';
import { cached } from '../../value/memo.js';
import { singularOf } from '../rename-operations/names.js';

/** pluralize tries some hundred patterns on each word, and an API repeats a few words very often. */
const singularWord = cached((word: string) => pluralize.singular(word));

/** The same for a word, or for a name of several, in any spelling and with or without a plural's `s`. */
export const stemOf = cached((text: string): string => {
  const bare = text.toLowerCase().replace(/[^a-z\d]/g, '');
  return bare.endsWith('s') ? singularWord(bare) : bare;
});

const wordsIn = cached((name: string): readonly string[] => capitalizedWordsOf(name));

/** Nobody calls one piece of data a datum. */
export const singular = (segment: string, tags: readonly string[] = []): string =>
  /(data|media)$/i.test(segment) ? pascalCase(segment) : singularOf(segment, tags);

export const isPlural = (text: string): boolean => /s$/i.test(text) && singularWord(text) !== text;

/** Joins names, and leaves out of each the words that a later one has: `Order` and `OrderLine` give `OrderLine`. */
export function joined(...names: readonly string[]): string {
  const parts = names.map(wordsIn);
  const stems = parts.map((words) => words.map(stemOf));
  const isSaidLater = (word: string, index: number): boolean =>
    stems.slice(index + 1).some((later) => later.includes(stemOf(word)));
  return parts.flatMap((words, index) => words.filter((word) => !isSaidLater(word, index))).join('');
}

/** The words of a name that the other one lacks. */
export function withoutWordsOf(name: string, other: string): string {
  const stems = wordsIn(other).map(stemOf);
  return wordsIn(name)
    .filter((word) => !stems.includes(stemOf(word)))
    .join('');
}

/** Appends a suffix, unless the name ends in it already. */
export const suffixed = (name: string, suffix: string): string => (name.endsWith(suffix) ? name : name + suffix);

/** By the sound: "a user", "an hour", "an SMS". */
const VOWEL_SOUND = /^(?!u[bcfkrst][aeiou]|uni(?![dmn])|u[ru][il]|eu|one\b)[aeiou]|^h(our|onest|ono|eir)/i;
const SPELLED_WITH_VOWEL_SOUND = /^[FHLMNRSX][B-DF-HJ-NP-TV-Z]+\b/;

/** A plural takes no article, and neither does a word such as "information". */
export function withArticle(phrase: string): string {
  if (/^all\b/.test(phrase) || pluralize.isPlural(wordsIn(phrase).at(-1) ?? '')) return phrase;
  return `${VOWEL_SOUND.test(phrase) || SPELLED_WITH_VOWEL_SOUND.test(phrase) ? 'an' : 'a'} ${phrase}`;
}
