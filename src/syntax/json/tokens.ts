// The tokens of JSON. Patterns find them, since a pattern is fast at once and a loop only after it has been compiled.
import { TextError } from '../parsed.js';

const SPACE = /[ \t\r\n]*/y;
const SEPARATOR = /[ \t\r\n,]*/y;
/** All that a string may hold as it is: no quote, backslash or control character. */
const CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** Where the pattern's match at `from` ends, or -1. */
export function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function unexpected(text: string, at: number, wanted: string): TextError {
  if (at >= text.trimEnd().length)
    return new TextError('the JSON ends too early: the file is truncated. Export it again.', at);
  return new TextError(`invalid JSON: expected ${wanted}, found ${JSON.stringify(text[at])}.`, at);
}

export const skipSpace = (text: string, from: number): number => matchEnd(SPACE, text, from);
/** Passes the space and the comma before a member, in text that is known to be valid. */
export const skipSeparator = (text: string, from: number): number => matchEnd(SEPARATOR, text, from);

export function scalarEnd(text: string, start: number): number {
  if (text[start] !== '"') {
    const end = matchEnd(LITERAL, text, start);
    if (end < 0) throw unexpected(text, start, 'a value');
    return end;
  }
  for (let at = start + 1; ; ) {
    const stop = matchEnd(CHARACTERS, text, at);
    if (text[stop] === '"') return stop + 1;
    if (text[stop] !== '\\') throw unexpected(text, stop, 'a closing quote');
    at = matchEnd(ESCAPE, text, stop);
    if (at < 0) throw unexpected(text, stop + 1, 'an escape');
  }
}

function stringAt(text: string, start: number, end: number): string {
  const raw = text.slice(start + 1, end - 1);
  return raw.includes('\\') ? JSON.parse(text.slice(start, end)) : raw;
}

/** The key that begins at `start`, where it ends, and where its value starts. */
export function keyAt(text: string, start: number): { key: string; keyEnd: number; valueStart: number } {
  if (text[start] !== '"') throw unexpected(text, start, 'a key in double quotes');
  const keyEnd = scalarEnd(text, start);
  const colon = skipSpace(text, keyEnd);
  if (text[colon] !== ':') throw unexpected(text, colon, '":"');
  return { key: stringAt(text, start, keyEnd), keyEnd, valueStart: skipSpace(text, colon + 1) };
}
