import { locator, type Member, type Parsed, type Span } from '../parsed.js';
import { valueAt } from '../pointer.js';
import { type Dict, Numeral, recordKeyOrder, type Value } from '../value.js';
import { membersIn } from './members.js';
import { jsonPatcher } from './patch.js';
import { type Scan, scan } from './scan.js';

function parse(json: string, { keyOrders, numerals }: Scan): Value {
  const root: Value = JSON.parse(json);
  for (const { path, keys } of keyOrders) recordKeyOrder(valueAt(root, path) as Dict, keys);
  for (const { path, text } of numerals) {
    const holder = valueAt(root, path.slice(0, -1)) as Record<string, Value>;
    holder[path.at(-1) as string] = new Numeral(Number(text), text);
  }
  return root;
}

/** Reads the object or list that begins at `start`. Text around it, other than white space, is not written back. */
export function readJson(text: string, start: number): Parsed & Span {
  const scanned = scan(text, start);
  const root = { start, end: scanned.end };
  const value = parse(text.slice(start, root.end), scanned);
  const membersOf = (container: Span): Member<Span>[] => membersIn(text, scanned, container);
  let patch: ((edited: Value) => string) | undefined;
  return {
    ...root,
    value,
    offsetOf: locator(root, membersOf),
    rewrite(edited) {
      patch ??= jsonPatcher(text, root, value, membersOf);
      const [head, tail] = [text.slice(0, start), text.slice(root.end)];
      return (head.trim() ? '' : head) + patch(edited) + (tail.trim() ? (/^\r?\n/.exec(tail)?.[0] ?? '') : tail);
    },
  };
}
