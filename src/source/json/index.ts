import { slotsOf } from '../align.js';
import { patchFlow } from '../flow.js';
import { type Member, offsetIn, type Parsed, type Span } from '../parsed.js';
import { valueAt } from '../pointer.js';
import { lastUpTo } from '../search.js';
import { type Dict, equal, isContainer, isEmpty, isList, Numeral, recordKeyOrder, type Value } from '../value.js';
import { detectStyle, type JsonStyle, printSlot, printString, printValue, spaceOf } from './print.js';
import { type Scan, scan } from './scan.js';
import { keyAt, scalarEnd, skipSpace } from './tokens.js';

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
  const { end, starts, ends } = scanned;
  const json = text.slice(start, end);
  const value = parse(json, scanned);

  const opens = (at: number): boolean => text[at] === '{' || text[at] === '[';
  const nodeAt = (at: number): Span => ({
    start: at,
    end: opens(at) ? (ends[lastUpTo(starts, at)] as number) : scalarEnd(text, at),
  });

  function membersOf(container: Span): Member<Span>[] {
    const members: Member<Span>[] = [];
    if (!opens(container.start)) return members;
    for (let at = skipSpace(text, container.start + 1); at < container.end - 1; ) {
      const entry = text[container.start] === '{' ? keyAt(text, at) : undefined;
      const node = nodeAt(entry?.valueStart ?? at);
      members.push({ start: at, key: entry?.key, keyEnd: entry?.keyEnd ?? at, node });
      at = skipSpace(text, skipSpace(text, node.end) + 1);
    }
    return members;
  }

  let detected: JsonStyle | undefined;
  function rewrite(edited: Value): string {
    detected ??= detectStyle(json);
    const style = detected;
    const marginIn = (lead: string): string | undefined => /\r?\n[ \t]*$/.exec(lead)?.[0];
    const patch = (node: Span, before: Value, after: Value, margin: string | undefined): string => {
      const arePatchable = isContainer(before) && isContainer(after) && isList(before) === isList(after);
      if (before !== after && arePatchable && !isEmpty(before) && !isEmpty(after)) {
        return patchFlow(text, node, membersOf(node), slotsOf(before), slotsOf(after), {
          space: spaceOf(style),
          print: (slot, lead) => printSlot(slot, style, marginIn(lead)),
          patch: (member, old, { key, value: next }, lead) =>
            (key === undefined || key === old.key ? text.slice(member.start, member.keyEnd) : printString(key, style)) +
            text.slice(member.keyEnd, member.node.start) +
            patch(member.node, old.value, next, marginIn(lead)),
        });
      }
      return equal(before, after) ? text.slice(node.start, node.end) : printValue(after, style, margin);
    };
    const [head, tail] = [text.slice(0, start), text.slice(end)];
    const body = patch({ start, end }, value, edited, style.indent ? style.newline : undefined);
    return (head.trim() ? '' : head) + body + (tail.trim() ? (/^\r?\n/.exec(tail)?.[0] ?? '') : tail);
  }

  // A report asks for many places under the same few containers.
  const listed = new Map<number, Member<Span>[]>();
  const listedMembersOf = (container: Span): Member<Span>[] => {
    const members = listed.get(container.start) ?? membersOf(container);
    listed.set(container.start, members);
    return members;
  };

  return { start, end, value, rewrite, offsetOf: (path) => offsetIn({ start, end }, path, listedMembersOf) };
}
