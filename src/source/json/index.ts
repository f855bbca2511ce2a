import type { Parsed } from '../parsed.js';
import { type Path, valueAt } from '../pointer.js';
import { child, type Dict, isDict, keysOf, recordKeyOrder, type Value } from '../value.js';
import { Patcher } from './patch.js';
import { print } from './print.js';
import { type Scan, scan } from './scan.js';
import { DEFAULT_STYLE } from './style.js';
import type { Tape } from './tape.js';

export interface ParsedJson extends Parsed {
  /** The offset after the value. The caller judges whatever follows it. */
  readonly end: number;
}

/** Reads the JSON value at `from`. Other text around it is left out of what `rewrite` returns. */
export function readJson(text: string, from: number): ParsedJson {
  const scanned = scan(text, from);
  const { tape } = scanned;
  const [start, end] = [tape.start(0), tape.end(0)];
  const value = restore(JSON.parse(text.slice(start, end)), scanned);
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const leading = before.trim() ? '' : before;
  const trailing = after.trim() ? (/^\r?\n/.exec(after)?.[0] ?? '') : after;
  const patcher = new Patcher(text, tape);
  return {
    value,
    end,
    offsetOf: (path) => offsetOf(tape, value, path),
    rewrite: (edited) => leading + patcher.patch(0, value, edited, '') + trailing,
  };
}

export const printJson = (value: Value): string => `${print(value, DEFAULT_STYLE)}\n`;

/** Puts back what JSON.parse lost, while nobody else holds the value. */
function restore(root: Value, { numerals, keyOrders }: Scan): Value {
  for (const { path, keys } of keyOrders) recordKeyOrder(valueAt(root, path) as Dict, keys);
  for (const { path, numeral } of numerals) {
    const key = path.at(-1);
    if (key === undefined) return numeral;
    (valueAt(root, path.slice(0, -1)) as Record<string, Value>)[key] = numeral;
  }
  return root;
}

function offsetOf(tape: Tape, root: Value, path: Path): number {
  let node = 0;
  let parent = root;
  for (const key of path) {
    const value = child(parent, key);
    if (value === undefined) break;
    node = tape.children(node)[isDict(parent) ? keysOf(parent).indexOf(String(key)) : Number(key)] as number;
    parent = value;
  }
  return tape.head(node);
}
