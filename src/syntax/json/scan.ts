// JSON.parse makes the value. This follows that value through the text, and finds what JSON.parse hides: places, key
// order, number spelling and duplicate keys.
import { Numeral, recordKeyOrder, startsWithDigit, type Value } from '../../value/value.js';
import { lastUpTo } from '../binary-search.js';
import { MAX_DEPTH, type Member, type Span } from '../parsed.js';
import { keyAt, matchEnd, scalarEnd, skipSeparator } from './tokens.js';

export interface Scan {
  readonly value: Value;
  readonly end: number;
  /** Where each object and list starts, in ascending order. */
  readonly starts: readonly number[];
  /** Where each of those ends. */
  readonly ends: readonly number[];
}

type Container = Record<string | number, unknown>;

/** Nearly every entry, in one step: a key without escapes, and its value unless that is an object or a list. */
const USUAL_ENTRY = /[\s,]*"[^"\\]*": ?(?:"[^"\\]*"|true|false|(?=[{[]))/y;
const CLOSER = /\s*[\]}]/y;
const MISMATCH = 'The JSON text does not match its parsed value.';

const isNested = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/**
 * Reads the object or list that fills the text from `start` to `end`. It throws for any error in it, but only `check`
 * can word the error.
 *
 * Each member of the value passes one member of the text. An object with a duplicate key has more members in the text
 * than in the value, so its closing bracket is not where it is expected.
 */
export function scan(text: string, start: number, end: number): Scan {
  const starts: number[] = [];
  const ends: number[] = [];

  function passScalar(parent: Container, step: string | number, from: number): number {
    const value = parent[step];
    const to = scalarEnd(text, from);
    if (typeof value === 'number' && String(value) !== text.slice(from, to))
      parent[step] = new Numeral(value, text.slice(from, to));
    return to;
  }

  /** JavaScript moves keys such as `404` to the front and sorts them, so only the text has their order. */
  function passReorderedEntries(dict: Container, from: number, depth: number): number {
    let at = from;
    const keys = Object.keys(dict).map(() => {
      const { key, valueStart } = keyAt(text, skipSeparator(text, at));
      const value = dict[key];
      at = isNested(value) ? passContainer(value, valueStart, depth + 1) : passScalar(dict, key, valueStart);
      return key;
    });
    recordKeyOrder(dict as Record<string, Value>, keys);
    return at;
  }

  // This is one function because V8 takes several times as long to compile functions that call each other.
  function passContainer(container: Container, from: number, depth: number): number {
    if (depth > MAX_DEPTH || text[from] !== (Array.isArray(container) ? '[' : '{')) throw new Error(MISMATCH);
    const id = starts.push(from) - 1;
    ends.push(from);
    let at = from + 1;
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        const item = container[index];
        at = skipSeparator(text, at);
        at = isNested(item) ? passContainer(item, at, depth + 1) : passScalar(container, index, at);
      }
    } else {
      for (const key in container) {
        if (at === from + 1 && startsWithDigit(key)) {
          at = passReorderedEntries(container, at, depth);
          break;
        }
        const value = container[key];
        const usualEnd = matchEnd(USUAL_ENTRY, text, at);
        at = usualEnd < 0 ? keyAt(text, skipSeparator(text, at)).valueStart : usualEnd;
        if (isNested(value)) at = passContainer(value, at, depth + 1);
        else if (usualEnd < 0) at = passScalar(container, key, at);
      }
    }
    at = matchEnd(CLOSER, text, at);
    if (at < 0) throw new Error(MISMATCH);
    ends[id] = at;
    return at;
  }

  const value = JSON.parse(text.slice(start, end));
  return { value, end: passContainer(value, start, 1), starts, ends };
}

/** Finds the members of an object or a list only when they are asked for, which most never are. */
export function membersIn(text: string, { starts, ends }: Scan, container: Span): Member<Span>[] {
  const opens = (at: number): boolean => text[at] === '{' || text[at] === '[';
  const members: Member<Span>[] = [];
  if (!opens(container.start)) return members;
  for (let at = skipSeparator(text, container.start + 1); at < container.end - 1; ) {
    const entry = text[container.start] === '{' ? keyAt(text, at) : undefined;
    const start = entry?.valueStart ?? at;
    const end = opens(start) ? (ends[lastUpTo(starts, start)] as number) : scalarEnd(text, start);
    members.push({ start: at, key: entry?.key, keyEnd: entry?.keyEnd ?? at, node: { start, end } });
    at = skipSeparator(text, end);
  }
  return members;
}
