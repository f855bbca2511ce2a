// A short text that matches a regular expression.

/** Tried in this order for a class of characters. */
const CHARACTERS = [...'aA1023456789bcdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ-_.+/:@# '];
const MAX_REPEATS = 256;

/** A group's start or end, a `|`, or one character's pattern; and then its quantifier. */
const TOKEN =
  /(\((?:\?(?:[:=!]|<[=!]|<\w+>))?|\[(?:\\.|[^\]\\])*\]|\\[pP]\{[^}]*\}|\\.|.)(?:([*+?])|\{(\d+)(,\d*)?\})?\??/gsu;

function regExpOf(pattern: string): RegExp | undefined {
  try {
    return new RegExp(pattern, /\\p\{/i.test(pattern) ? 'u' : '');
  } catch {
    return undefined; // PHP has syntax that JavaScript lacks.
  }
}

export const matches = (pattern: string, text: string): boolean => regExpOf(pattern)?.test(text) ?? false;

function characterFor(atom: string): string {
  if (/^([$^]|\\[bB])$/.test(atom)) return '';
  if (!/^(\[|\\\w|\.$)/.test(atom)) return atom.replace(/^\\/, '');
  const expression = regExpOf(atom);
  return CHARACTERS.find((character) => expression?.test(character)) ?? '';
}

/** Takes the first of any alternatives, and repeats an open-ended part `extra` times more than it has to. */
function spelledOut(pattern: string, extra: number): string {
  const enclosing: (typeof group)[] = [];
  let group = { text: '', isDone: false };
  for (const [, atom = '', sign, least, range] of pattern.matchAll(TOKEN)) {
    if (atom.startsWith('(')) {
      enclosing.push(group);
      group = { text: '', isDone: /[=!]$/.test(atom) };
    } else if (atom === '|') group.isDone = true;
    else {
      const text = atom === ')' ? group.text : characterFor(atom);
      if (atom === ')') group = enclosing.pop() ?? group;
      const fewest = Number(least ?? (sign === '*' || sign === '?' ? 0 : 1));
      const isOpenEnded = sign === '*' || sign === '+' || range === ',';
      const most = isOpenEnded ? MAX_REPEATS : Number(range?.slice(1) ?? fewest);
      if (!group.isDone) group.text += text.repeat(Math.min(fewest + extra, most, MAX_REPEATS)).slice(0, MAX_REPEATS);
    }
  }
  return group.text;
}

/** Nothing where the pattern is too intricate. */
export const textMatching = (pattern: string, hasRightLength: (text: string) => boolean): string | undefined =>
  [0, 1, 2, 4, 8, 16, 32]
    .map((extra) => spelledOut(pattern, extra))
    .find((text) => text !== '' && hasRightLength(text) && matches(pattern, text));
