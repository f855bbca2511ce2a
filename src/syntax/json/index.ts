import { locator, MAX_VALUES, type Member, occurrences, type Parsed, type Span } from '../parsed.js';
import { check } from './check.js';
import { jsonPatcher } from './patch.js';
import { membersIn, type Scan, scan } from './scan.js';

/** Each value but the root follows a comma or an opening bracket, and so takes at least two characters. */
const mayHaveTooManyValues = (text: string): boolean =>
  text.length > 2 * MAX_VALUES && occurrences(/[,[{]/g, text) >= MAX_VALUES;

function read(text: string, start: number): Scan {
  try {
    if (!mayHaveTooManyValues(text)) return scan(text, start, text.length);
  } catch {
    // Either the document has an error, which the check reports, or other text follows it.
  }
  return scan(text, start, check(text, start));
}

/** Reads the object or list that begins at `start`. Text around it, other than white space, is not written back. */
export function readJson(text: string, start: number): Parsed & Span {
  const scanned = read(text, start);
  const root = { start, end: scanned.end };
  const { value } = scanned;
  const membersOf = (container: Span): Member<Span>[] => membersIn(text, scanned, container);
  let patch: Parsed['rewrite'] | undefined;
  return {
    ...root,
    value,
    offsetOf: locator(root, membersOf),
    rewrite(edited, layout) {
      patch ??= jsonPatcher(text, root, value, membersOf);
      const [head, tail] = [text.slice(0, start), text.slice(root.end)];
      return (
        (head.trim() ? '' : head) + patch(edited, layout) + (tail.trim() ? (/^\r?\n/.exec(tail)?.[0] ?? '') : tail)
      );
    },
  };
}
