import { duplicateKey, MAX_DEPTH, MAX_VALUES, TextError, TOO_DEEP, TOO_MANY } from '../parsed.js';
import { keyAt, scalarEnd, skipSpace, unexpected } from './tokens.js';

/** Throws the first error in the object or list that begins at `start`, or returns its end. It builds no values. */
export function check(text: string, start: number): number {
  let values = 1;

  function valueEnd(from: number, depth: number): number {
    if (text[from] !== '{' && text[from] !== '[') return scalarEnd(text, from);
    if (depth > MAX_DEPTH) throw new TextError(TOO_DEEP, from);
    const keys = text[from] === '{' ? new Set<string>() : undefined;
    const close = keys ? '}' : ']';
    let at = skipSpace(text, from + 1);
    if (text[at] === close) return at + 1;
    for (;;) {
      if (keys) {
        const { key, valueStart } = keyAt(text, at);
        if (keys.has(key)) throw new TextError(duplicateKey(key), at);
        keys.add(key);
        at = valueStart;
      }
      at = valueEnd(at, depth + 1);
      if (++values > MAX_VALUES) throw new TextError(TOO_MANY, at);
      at = skipSpace(text, at);
      if (text[at] === close) return at + 1;
      if (text[at] !== ',') throw unexpected(text, at, `"," or "${close}"`);
      at = skipSpace(text, at + 1);
    }
  }

  return valueEnd(start, 1);
}
