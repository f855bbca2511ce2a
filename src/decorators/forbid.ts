import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { count } from '../text/wording.js';
import { pointerTo } from '../value/pointer.js';
import { isContainer, isList, textOf, type Value } from '../value/value.js';
import type { Leak } from '../visibility/stage.js';

/** Letter case, the way an accent is encoded, and the kind and amount of white space do not count. */
const folded = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

/** Whether the pieces between a glob's stars occur in the text, in their order. */
function occursIn(text: string, pieces: readonly string[]): boolean {
  let from = 0;
  return pieces.every((piece) => {
    const at = text.indexOf(piece, from);
    from = at + piece.length;
    return at >= 0;
  });
}

/** Words that were probably meant as several texts: `payroll,iban`. */
const WORD_LIST = /^[\p{L}*][^\s,|]*(?:[,|] *[\p{L}*][^\s,|]*)+$/u;

function patternsFor(glob: string): { pieces: string[]; label: string }[] {
  const piecesOf = (text: string): string[] => folded(text).split('*');
  if (!WORD_LIST.test(glob)) return [{ pieces: piecesOf(glob), label: `"${glob}"` }];
  return glob.split(/[,|] */).map((word) => ({ pieces: piecesOf(word), label: `"${word}", from the list "${glob}"` }));
}

function occurrences(document: Document, globs: readonly string[]): Leak[] {
  const patterns = globs.flatMap(patternsFor);
  const found: Leak[] = [];
  const path: string[] = [];
  const check = (text: string, where: string): void => {
    // The ends of a text count as spaces, so that ` pay ` finds the word wherever it stands.
    const haystack = folded(` ${text} `);
    for (const { pieces, label } of patterns)
      if (occursIn(haystack, pieces))
        found.push({ path: [...path], problem: `whose ${where} has the forbidden text ${label}.`, remedy: 'refuse' });
  };
  const search = (value: Value): void => {
    if (!isContainer(value)) check(textOf(value), 'value');
    else {
      for (const [key, member] of Object.entries(value)) {
        path.push(key);
        if (!isList(value)) check(key, 'key');
        search(member);
        path.pop();
      }
    }
  };
  search(document.root);
  return found;
}

export const forbid = defineDecorator({
  name: 'forbid',
  purpose: 'publish',
  summary: 'Stop if a text occurs anywhere in the document',
  example: "--text payroll --text '*.internal.example.com'",
  options: {
    text: {
      type: 'list',
      required: true,
      placeholder: 'glob',
      description: 'a text that no key or value may contain, in any letter case',
    },
  },
  apply(document, { text: globs }, context) {
    if (globs.some((glob) => /^[*\s]*$/.test(glob))) throw new OasError('--text is empty. Give the text to look for.');
    const found = occurrences(document, globs);
    if (found.length > 0) {
      throw new OasError(
        `forbidden text is in ${count(found.length, 'place')}. Reword it, or hide it in a step before this one:`,
        {
          details: found.map(({ path, problem }) => `${pointerTo(path)}, ${problem}`),
        },
      );
    }
    context.next.guards.push({
      leaksIn: (later) => (later.document === document ? [] : occurrences(later.document, globs)),
    });
    return document;
  },
});
