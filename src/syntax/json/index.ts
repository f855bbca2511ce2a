import { type Dict, Numeral, recordKeyOrder, type Value } from '../../value/value.js';
import { locator, type Member, type Parsed, type Span } from '../parsed.js';
import { membersIn } from './members.js';
import { jsonPatcher } from './patch.js';
import { type Route, type Scan, scan } from './scan.js';

function parse(json: string, { keyOrders, numerals }: Scan): Value {
  const root: Value = JSON.parse(json);
  const at = (route: Route | undefined): Value => (route ? ((at(route.holder) as Dict)[route.step] as Value) : root);
  for (const { route, keys } of keyOrders) recordKeyOrder(at(route) as Dict, keys);
  for (const { holder, step, text } of numerals)
    (at(holder) as Record<string, Value>)[step] = new Numeral(Number(text), text);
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
