// JSON.parse makes the values. This finds what it hides: places, duplicate keys, key order and number spelling.

import { startsWithDigit } from '../../value/value.js';
import { duplicateKey, MAX_DEPTH, MAX_VALUES, TextError, TOO_DEEP, TOO_MANY } from '../parsed.js';
import { keyAt, scalarEnd, skipSpace, unexpected } from './tokens.js';

/** The way to a value, from the inside out, so that a million deep values share most of theirs. None leads to the root. */
export interface Route {
  readonly holder: Route | undefined;
  readonly step: string | number;
}

export interface Scan {
  readonly end: number;
  /** Where each object and list starts, in ascending order. */
  readonly starts: readonly number[];
  /** Where each of those ends. */
  readonly ends: readonly number[];
  readonly keyOrders: readonly { readonly route: Route | undefined; readonly keys: string[] }[];
  readonly numerals: readonly (Route & { readonly text: string })[];
}

const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** Nearly every entry, taken in one step: a key without escapes, then a string without escapes or an opening bracket. */
const USUAL_ENTRY = /[ \t\r\n]*"[ !#-[\]-\uffff]*": ?(?:"[ !#-[\]-\uffff]*"|[{[])/y;
/** Up to so many keys, a search is faster than a Set. */
const FEW_KEYS = 16;

/** Checks the one object or list that begins at `start`. */
export function scan(text: string, start: number): Scan {
  const starts: number[] = [];
  const ends: number[] = [];
  const keyOrders: Scan['keyOrders'][number][] = [];
  const numerals: Scan['numerals'][number][] = [];
  /** Those of all the open objects, the innermost last. */
  const keys: string[] = [];
  let values = 1;
  let depth = 0;

  function member(holder: Route | undefined, step: string | number, from: number): number {
    const code = text.charCodeAt(from);
    if (code === OPEN_OBJECT || code === OPEN_LIST) return container({ holder, step }, from);
    const end = scalarEnd(text, from);
    if (code !== QUOTE && code <= 0x39) {
      const number = text.slice(from, end);
      if (String(Number(number)) !== number) numerals.push({ holder, step, text: number });
    }
    return end;
  }

  /** The offset of the comma or the closing bracket that must follow a member. */
  function afterMember(end: number, close: number): number {
    if (++values > MAX_VALUES) throw new TextError(TOO_MANY, end);
    if (text.charCodeAt(end) === COMMA) return end;
    const at = skipSpace(text, end);
    if (text.charCodeAt(at) === close || text.charCodeAt(at) === COMMA) return at;
    throw unexpected(text, at, `"," or "${String.fromCharCode(close)}"`);
  }

  function list(route: Route | undefined, from: number): number {
    let at = from;
    for (let index = 0; text.charCodeAt(at) !== CLOSE_LIST; index++) {
      at = skipSpace(text, at + 1);
      if (index > 0 || text.charCodeAt(at) !== CLOSE_LIST) at = afterMember(member(route, index, at), CLOSE_LIST);
    }
    return at + 1;
  }

  function object(route: Route | undefined, from: number): number {
    const firstKey = keys.length;
    let manyKeys: Set<string> | undefined;
    let hasNumericKey = false;
    let at = from;
    for (let index = 0; text.charCodeAt(at) !== CLOSE_OBJECT; index++) {
      USUAL_ENTRY.lastIndex = at + 1;
      const usualEnd = USUAL_ENTRY.test(text) ? USUAL_ENTRY.lastIndex : 0;
      at = usualEnd ? text.indexOf('"', at) : skipSpace(text, at + 1);
      if (index === 0 && text.charCodeAt(at) === CLOSE_OBJECT) break;
      const unusual = usualEnd ? undefined : keyAt(text, at);
      const key = unusual ? unusual.key : text.slice(at + 1, text.indexOf('"', at + 1));

      if (index === FEW_KEYS) manyKeys = new Set(keys.slice(firstKey));
      const isDuplicate = manyKeys ? manyKeys.has(key) : keys.includes(key, firstKey);
      if (isDuplicate) throw new TextError(duplicateKey(key), at);
      keys.push(key);
      manyKeys?.add(key);
      hasNumericKey ||= startsWithDigit(key);

      const isPassed = !unusual && text.charCodeAt(usualEnd - 1) === QUOTE;
      at = afterMember(
        isPassed ? usualEnd : member(route, key, unusual ? unusual.valueStart : usualEnd - 1),
        CLOSE_OBJECT,
      );
    }
    if (hasNumericKey) keyOrders.push({ route, keys: keys.slice(firstKey) });
    while (keys.length > firstKey) keys.pop();
    return at + 1;
  }

  function container(route: Route | undefined, from: number): number {
    if (++depth > MAX_DEPTH) throw new TextError(TOO_DEEP, from);
    const id = starts.push(from) - 1;
    ends.push(from);
    const end = text.charCodeAt(from) === OPEN_OBJECT ? object(route, from) : list(route, from);
    ends[id] = end;
    depth--;
    return end;
  }

  return { end: container(undefined, start), starts, ends, keyOrders, numerals };
}
