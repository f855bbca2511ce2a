// JSON.parse makes the values. This finds what it hides: places, duplicate keys, key order and number spelling.
import { duplicateKey, MAX_DEPTH, MAX_VALUES, TextError, TOO_DEEP, TOO_MANY } from '../parsed.js';
import type { Path } from '../pointer.js';

export interface Scan {
  readonly end: number;
  /** The end of each object and list, by its start. */
  readonly ends: ReadonlyMap<number, number>;
  readonly keyOrders: readonly { readonly path: Path; readonly keys: string[] }[];
  readonly numerals: readonly { readonly path: Path; readonly text: string }[];
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

function unexpected(text: string, at: number, wanted: string): TextError {
  if (at >= text.trimEnd().length)
    return new TextError('the JSON ends too early: the file is truncated. Export it again.', at);
  return new TextError(`invalid JSON: expected ${wanted}, found ${JSON.stringify(text[at])}.`, at);
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) break;
    at++;
  }
  return at;
}

function stringEnd(text: string, start: number): number {
  for (let at = start + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === BACKSLASH) {
      ESCAPE.lastIndex = at++;
      if (!ESCAPE.test(text)) throw unexpected(text, at, 'an escape');
    } else if (!(code >= 0x20)) throw unexpected(text, at, 'a closing quote');
  }
}

export function scalarEnd(text: string, start: number): number {
  if (text.charCodeAt(start) === QUOTE) return stringEnd(text, start);
  LITERAL.lastIndex = start;
  if (!LITERAL.test(text)) throw unexpected(text, start, 'a value');
  return LITERAL.lastIndex;
}

export function stringAt(text: string, start: number, end: number): string {
  const raw = text.slice(start + 1, end - 1);
  return raw.includes('\\') ? JSON.parse(text.slice(start, end)) : raw;
}

/** Checks the one value that begins at `start`. */
export function scan(text: string, start: number): Scan {
  const ends = new Map<number, number>();
  const keyOrders: { path: Path; keys: string[] }[] = [];
  const numerals: { path: Path; text: string }[] = [];
  const path: (string | number)[] = [];
  let values = 0;

  function value(from: number): number {
    if (++values > MAX_VALUES) throw new TextError(TOO_MANY, from);
    const code = text.charCodeAt(from);
    if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (path.length >= MAX_DEPTH) throw new TextError(TOO_DEEP, from);
      const end = code === OPEN_OBJECT ? object(from) : list(from);
      ends.set(from, end);
      return end;
    }
    const end = scalarEnd(text, from);
    if (code !== QUOTE && code <= 0x39) {
      const number = text.slice(from, end);
      if (String(Number(number)) !== number) numerals.push({ path: [...path], text: number });
    }
    return end;
  }

  function member(step: string | number, from: number): number {
    path.push(step);
    const end = value(from);
    path.pop();
    return skipSpace(text, end);
  }

  function list(from: number): number {
    let at = skipSpace(text, from + 1);
    if (text.charCodeAt(at) === CLOSE_LIST) return at + 1;
    for (let index = 0; ; index++) {
      at = member(index, at);
      if (text.charCodeAt(at) === CLOSE_LIST) return at + 1;
      if (text.charCodeAt(at) !== COMMA) throw unexpected(text, at, '"," or "]"');
      at = skipSpace(text, at + 1);
    }
  }

  function object(from: number): number {
    let at = skipSpace(text, from + 1);
    if (text.charCodeAt(at) === CLOSE_OBJECT) return at + 1;
    const keys = new Set<string>();
    let hasNumericKey = false;
    for (;;) {
      if (text.charCodeAt(at) !== QUOTE) throw unexpected(text, at, 'a key in double quotes');
      const keyEnd = stringEnd(text, at);
      const key = stringAt(text, at, keyEnd);
      if (keys.size === keys.add(key).size) throw new TextError(duplicateKey(key), at);
      hasNumericKey ||= key >= '0' && key < ':';
      at = skipSpace(text, keyEnd);
      if (text.charCodeAt(at) !== COLON) throw unexpected(text, at, '":"');
      at = member(key, skipSpace(text, at + 1));
      if (text.charCodeAt(at) === CLOSE_OBJECT) break;
      if (text.charCodeAt(at) !== COMMA) throw unexpected(text, at, '"," or "}"');
      at = skipSpace(text, at + 1);
    }
    if (hasNumericKey) keyOrders.push({ path: [...path], keys: [...keys] });
    return at + 1;
  }

  return { end: value(start), ends, keyOrders, numerals };
}
